// Zsh's own commands, as far as prompts use them.
import { all, any, call, type Test, withNamed } from "../../tree/build";
import { opposite } from "../../tree/logic";
import { UNSTYLED } from "../../tree/simplify";
import {
  asValue,
  chosen,
  constant,
  data,
  eachPiece,
  filledData,
  isFilled,
  type Text,
  typed,
  Untranslatable,
} from "../../tree/text";
import { quotedPattern } from "../patterns";
import { parseQuoted } from "../syntax/parser";
import { unescaped } from "../syntax/words";
import { tested } from "./commands";
import { escaped, sum } from "./expand";
import { known } from "./parameters";
import { isProgram } from "./programs";
import { array, type Result, type Shell } from "./shell";
import { isNonZero } from "./sums";
import { setStyle, vcsInfo } from "./vcs-info";

export const printing = (output: Text, ok: Test = true): Result => ({ output, ok });
export const line = (whole: Text): Text => [...whole, ...typed("\n")];
const nothing = (): Result => printing([]);
const withBackslashes = (whole: Text): Text => eachPiece(whole, (content) => typed(unescaped(content)));

/** The letters of the leading options, and the other arguments. */
export function optionsIn(args: readonly Text[], pattern = /^-[a-zA-Z]+$/): [string, Text[]] {
  const count = [...args, []].findIndex((arg) => !pattern.test(constant(arg) ?? ""));
  const rest = args.slice(count);
  return [
    args.slice(0, count).map(constant).join(""),
    /^--?$/.test(constant(rest[0] ?? []) ?? "") ? rest.slice(1) : rest,
  ];
}

function print(shell: Shell, [options, words]: [string, Text[]]): Result {
  if (/[^-nrEePl]/.test(options)) throw new Untranslatable(`print ${options}`);
  const spaced = words.flatMap((word, i) => (i === 0 ? word : [...typed(options.includes("l") ? "\n" : " "), ...word]));
  const plain = /[rE]/.test(options) ? spaced : withBackslashes(spaced);
  const whole = options.includes("P") ? escaped(shell, plain, UNSTYLED) : plain;
  return printing(options.includes("n") ? whole : line(whole));
}

function printf(_: Shell, args: readonly Text[]): Result {
  const [options, [format = [], ...values]] = optionsIn(args);
  if (options !== "") throw new Untranslatable(`printf ${options}`);
  const field = (spec: string): Text => {
    if (spec === "%%") return typed("%");
    const [, flag, columns] = /^%([-0]?)(\d*)[sdib]$/.exec(spec) ?? [];
    if (columns === undefined) throw new Untranslatable(`printf ${spec}`);
    const value = spec.endsWith("b") ? withBackslashes(values.shift() ?? []) : (values.shift() ?? []);
    const pad = call(flag === "-" ? "pad-right" : "pad-left", asValue(value), Number(columns));
    return columns === "" ? value : data(withNamed(pad, { with: flag === "0" ? "0" : undefined }));
  };
  const output = eachPiece(format, (content) =>
    content.split(/(%[-\d.]*.)/).flatMap((part, i) => (i % 2 === 0 ? typed(unescaped(part)) : field(part))),
  );
  if (values.length > 0) throw new Untranslatable("printf with more values than fields");
  return printing(output);
}

function test(args: readonly Text[]): Test {
  const words = args.map(constant);
  const joint = words.findLastIndex((word, i) => i > 0 && (word === "-o" || word === "-a"));
  if (joint > 0) return (words[joint] === "-o" ? any : all)(test(args.slice(0, joint)), test(args.slice(joint + 1)));
  if (words[0] === "!") return opposite(test(args.slice(1)));
  if (args.length < 2) return isFilled(args[0] ?? []);
  if (args.length === 2) return tested(known(args[0], "a test"), args[1]);
  const isEquality = /^[=!]?=$/.test(words[1] ?? "");
  return tested(
    known(args[1], "a test"),
    args[0],
    isEquality ? eachPiece(args[2], (content) => typed(quotedPattern(content))) : args[2],
  );
}

function whence(shell: Shell, args: readonly Text[]): Result {
  const name = known(optionsIn(args)[1][0] ?? [], "a command");
  const isThere = shell.session.functions.has(name) || isProgram(shell, name);
  return printing(isThere ? line(typed(name)) : [], isThere);
}

function leave(shell: Shell, [code]: readonly Text[]): Result {
  shell.state.hasReturned = true;
  return printing([], code === undefined ? shell.ok : opposite(isNonZero(code)));
}

const MOVES: Readonly<Record<string, string | undefined>> = {
  UP: "A",
  DO: "B",
  RI: "C",
  LE: "D",
  cuu: "A",
  cud: "B",
  cuf: "C",
  cub: "D",
};

/** `tput`, `echoti` and `echotc`, for a terminal like xterm. */
export function capability(_: Shell, args: readonly Text[]): Result {
  const [name, n] = args.map((arg) => known(arg, "a colour"));
  const fixed = {
    bold: "1",
    sgr0: "0",
    smul: "4",
    rmul: "24",
    smso: "7",
    rmso: "27",
    rev: "7",
    dim: "2",
    setaf: `38;5;${n}`,
    setab: `48;5;${n}`,
  }[name];
  if (fixed !== undefined) return printing(typed(`\x1b[${fixed}m`));
  if (MOVES[name] !== undefined) return printing(typed(`\x1b[${n}${MOVES[name]}`));
  if (name === "cols" || name === "colors")
    return printing(line(name === "cols" ? data(call("columns")) : typed("256")));
  throw new Untranslatable(`the terminal's ${name}`);
}

export const BUILTINS: Readonly<Record<string, (shell: Shell, args: readonly Text[]) => Result>> = {
  ...Object.fromEntries(
    ": true emulate setopt unsetopt autoload zmodload add-zsh-hook".split(" ").map((name) => [name, nothing]),
  ),
  ...Object.fromEntries(["which", "whence", "type", "command", "hash"].map((name) => [name, whence])),
  false: () => printing([], false),
  echo: (shell, args) => print(shell, optionsIn(args, /^-[neE]+$/)),
  print: (shell, args) => print(shell, optionsIn(args)),
  printf,
  test: (_, args) => printing([], test(args)),
  "[": (_, args) => printing([], test(args.slice(0, -1))),
  return: leave,
  exit: leave,
  pwd: () => printing(line(data(call("cwd")))),
  jobs: () => printing(chosen(call("jobs"), line(filledData(call("made-up-lines", call("jobs")))))),
  echoti: capability,
  echotc: capability,
  let: (shell, args) => printing([], isNonZero(sum(shell, parseQuoted(known(args.at(-1) ?? [], "a sum"))))),
  unset(shell, args) {
    for (const name of optionsIn(args)[1]) shell.set(known(name, "a name"), undefined);
    return nothing();
  },
  zstyle(shell, args) {
    const [options, [pattern, name, ...values]] = optionsIn(args);
    if (options !== "" || name === undefined) throw new Untranslatable(`zstyle ${options}`);
    setStyle(shell, known(pattern, "a style"), known(name, "a style"), array(values));
    return nothing();
  },
  vcs_info: vcsInfo,
};
