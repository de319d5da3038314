// Zsh's own commands, as far as prompts use them.

import { hasMarkup } from "../../evaluate/changes";
import {
  asValue,
  constant,
  eachPiece,
  fact,
  joinedWith,
  known,
  literal,
  opaque,
  runtimeValue,
  type Text,
  unknowable,
} from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import { call } from "../../tree/build";
import { opposite } from "../../tree/logic";
import { UNSTYLED } from "../../tree/simplify";
import { MARKUP } from "../patterns";
import { unescaped } from "../syntax/words";
import { EXTENDED_GLOB } from "./expand";
import { listed } from "./listings";
import { capability, line, optionsIn, printing } from "./output";
import { array, escaped, isProgram, type Result, type Shell, scalar } from "./shell";
import { isNonZero, numberValue } from "./sums";
import { test } from "./tests";
import { setStyle, vcsInfo } from "./vcs-info";

const nothing = (): Result => printing([]);

/** The backslashes that each command reads as `$'…'` does. `echo` and `printf` leave an unknown one alone. */
const BACKSLASHES = {
  echo: /\\(?:0[0-7]{1,3}|x[0-7][\da-fA-F]|[uU][\da-fA-F]|[^\dxuUcCE'"])/g,
  print: /\\(?:[01][0-7]{2}(?!\d)|x[0-7][\da-fA-F]|[uU][\da-fA-F]|[abeEfnrtv\\'"])/g,
  printf: /\\(?:[01][0-7]{2}(?!\d)|x[0-7][\da-fA-F]|[uU][\da-fA-F]|[^\dxuUcCE'"%])/g,
};

function withBackslashes(subject: Text, command: keyof typeof BACKSLASHES): Text {
  return eachPiece(subject, (content) => {
    const other = /\\./s.exec(content.replace(BACKSLASHES[command], ""))?.[0];
    if (other !== undefined) throw new Untranslatable(`${other} in ${command}`);
    return literal(unescaped(content));
  });
}

/** Whether the argument at that position has no quotes, and so is left out where it is empty. */
type MayVanish = (at: number) => boolean;

function print(shell: Shell, args: readonly Text[], mayVanish: MayVanish, command: "echo" | "print"): Result {
  const [options, words] = command === "echo" ? optionsIn(args, /^-[neE]+$/, /^-$/) : optionsIn(args);
  if ((command === "echo" ? /E.*e/ : /[^-nrPl]/).test(options)) throw new Untranslatable(`${command} ${options}`);
  const spaced = joinedWith(words, literal(options.includes("l") ? "\n" : " "), (at) =>
    mayVanish(at + args.length - words.length),
  );
  const plain = /[rE]/.test(options) ? spaced : withBackslashes(spaced, command);
  if (options.includes("P") && shell.session.options.has("promptsubst") && hasMarkup(plain, /\$[\w{([]|`/))
    throw new Untranslatable("print -P of an expansion");
  const output = options.includes("P") ? escaped(shell, plain, UNSTYLED) : plain;
  return printing(options.includes("n") ? output : line(output));
}

function printf(_: Shell, args: readonly Text[]): Result {
  const [options, [format = [], ...values]] = optionsIn(args);
  if (options !== "") throw new Untranslatable(`printf ${options}`);
  known(format, "a format");
  const field = (spec: string): Text => {
    if (spec === "%%") return literal("%");
    const [, flag, columns] = /^%([-0]?)(\d{0,3})[sdib]$/.exec(spec) ?? [];
    if (columns === undefined) throw new Untranslatable(`printf ${spec}`);
    const argument = values.shift() ?? [];
    let value = argument;
    const isInteger = /[di]$/.test(spec);
    if (spec.endsWith("b")) value = withBackslashes(argument, "echo");
    else if (isInteger) value = runtimeValue(numberValue(argument));
    if (columns === "") return value;
    if (hasMarkup(value, MARKUP)) throw new Untranslatable("padding text with escapes");
    if (flag === "0" && isInteger) return fact("zsh-with-zeros", asValue(value), Number(columns));
    const padding = fact("zsh-padding", asValue(value), Number(columns));
    return flag === "-" ? [...value, ...padding] : [...padding, ...value];
  };
  const output = eachPiece(format, (content) =>
    content
      .split(/(%[-\d.]*.?)/)
      .flatMap((part, i) => (i % 2 === 0 ? withBackslashes(literal(part), "printf") : field(part))),
  );
  if (values.length > 0) throw new Untranslatable("printf with more values than fields");
  return printing(output);
}

function whence(shell: Shell, args: readonly Text[]): Result {
  const [, operands] = optionsIn(args);
  const name = known(operands[0] ?? [], "a command");
  const isThere = shell.session.functions.has(name) || Object.hasOwn(BUILTINS, name) || isProgram(shell, name);
  return printing(isThere ? line(opaque(`where ${name} is`)) : unknowable("a message"), isThere);
}

function leave(shell: Shell, [code]: readonly Text[]): Result {
  shell.progress.hasReturned = true;
  return printing([], code === undefined ? shell.ok : opposite(isNonZero(code)));
}

/** Accepts only the options that leave the meaning of code as it is. */
function setOptions(shell: Shell, args: readonly Text[], command: string): Result {
  const harmless =
    /^(?:[-+]\w+|zsh|(?:no)?(?:local\w+|extendedglob|prompt(?:subst|percent|cr|sp)|xtrace|warn\w+|typesetsilent))$|^no(?:shwordsplit|ksharrays)$/;
  const unsupported = args
    .map((arg) => known(arg, "an option"))
    .find((word) => !harmless.test(word.toLowerCase().replaceAll("_", "")));
  if (unsupported !== undefined) throw new Untranslatable(`the option ${unsupported}`);
  const words = args.map(constant).join(" ").toLowerCase().replaceAll("_", "");
  if (command === "emulate" || words.includes("extendedglob")) {
    const isOn = command !== "unsetopt" && /(?<!no|\+o )extendedglob/.test(words);
    shell.local(EXTENDED_GLOB, scalar(literal(isOn ? "on" : "off")));
  }
  return nothing();
}

export const BUILTINS: Readonly<Record<string, (shell: Shell, args: readonly Text[], mayVanish: MayVanish) => Result>> =
  {
    ...Object.fromEntries(": true autoload zmodload add-zsh-hook".split(" ").map((name) => [name, nothing])),
    ...Object.fromEntries(
      ["emulate", "setopt", "unsetopt"].map((name) => [
        name,
        (shell: Shell, args: readonly Text[]) => setOptions(shell, args, name),
      ]),
    ),
    ...Object.fromEntries(["which", "whence", "type", "command", "hash"].map((name) => [name, whence])),
    false: () => printing([], false),
    echo: (shell, args, mayVanish) => print(shell, args, mayVanish, "echo"),
    print: (shell, args, mayVanish) => print(shell, args, mayVanish, "print"),
    printf,
    test: (shell, args, mayVanish) => printing([], test(shell, args, mayVanish)),
    "[": (shell, args, mayVanish) => printing([], test(shell, args.slice(0, -1), mayVanish)),
    return: leave,
    exit(shell, args) {
      if (shell.frames.length > 0) throw new Untranslatable("exit in a function");
      return leave(shell, args);
    },
    pwd: (_, args) => printing(args.length === 0 ? line(fact("cwd")) : unknowable("this use of pwd")),
    jobs: (_, args) =>
      printing(
        args.length === 0 || args.map(constant).join() === "-l"
          ? listed(call("jobs"), "the list of jobs", { count: call("jobs") })
          : unknowable("this use of jobs"),
      ),
    echoti: capability,
    echotc: capability,
    unset(shell, args) {
      const [, names] = optionsIn(args);
      for (const name of names) shell.set(known(name, "a name"), undefined);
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
