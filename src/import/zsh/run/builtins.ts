// Zsh's own commands, as far as prompts use them.

import { call, withNamed } from "../../tree/build";
import { opposite } from "../../tree/logic";
import { UNSTYLED } from "../../tree/simplify";
import {
  asValue,
  chosen,
  data,
  eachPiece,
  filledData,
  joined,
  known,
  type Text,
  typed,
  Untranslatable,
} from "../../tree/text";
import { parseQuoted } from "../syntax/parser";
import { unescaped } from "../syntax/words";
import { isBareArgument, sum } from "./expand";
import { capability, line, optionsIn, printing } from "./output";
import { array, escaped, isProgram, type Result, type Shell } from "./shell";
import { isNonZero } from "./sums";
import { test } from "./tests";
import { setStyle, vcsInfo } from "./vcs-info";

const nothing = (): Result => printing([]);
const withBackslashes = (whole: Text): Text => eachPiece(whole, (content) => typed(unescaped(content)));

function print(shell: Shell, [options, words]: [string, Text[]]): Result {
  if (/[^-nrEePl]/.test(options)) throw new Untranslatable(`print ${options}`);
  const spaced = joined(words, typed(options.includes("l") ? "\n" : " "), isBareArgument);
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

function whence(shell: Shell, args: readonly Text[]): Result {
  const name = known(optionsIn(args)[1][0] ?? [], "a command");
  const isThere = shell.session.functions.has(name) || isProgram(shell, name);
  return printing(isThere ? line(typed(name)) : [], isThere);
}

function leave(shell: Shell, [code]: readonly Text[]): Result {
  shell.state.hasReturned = true;
  return printing([], code === undefined ? shell.ok : opposite(isNonZero(code)));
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
