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
import { call, withNamed } from "../../tree/build";
import { isNumber } from "../../tree/kinds";
import { opposite } from "../../tree/logic";
import { UNSTYLED } from "../../tree/simplify";
import { MARKUP } from "../patterns";
import { parseQuoted } from "../syntax/parser";
import { unescaped } from "../syntax/words";
import { sum } from "./expand";
import { listed } from "./listings";
import { capability, line, optionsIn, printing } from "./output";
import { array, escaped, isProgram, type Result, type Shell } from "./shell";
import { isNonZero } from "./sums";
import { test } from "./tests";
import { setStyle, vcsInfo } from "./vcs-info";

const nothing = (): Result => printing([]);
const withBackslashes = (subject: Text): Text => eachPiece(subject, (content) => literal(unescaped(content)));

/** Whether the argument at that position has no quotes, and so is left out where it is empty. */
type MayVanish = (at: number) => boolean;

function print(shell: Shell, args: readonly Text[], mayVanish: MayVanish, pattern?: RegExp): Result {
  const [options, words] = optionsIn(args, pattern);
  if (/[^-nrEePl]/.test(options)) throw new Untranslatable(`print ${options}`);
  const spaced = joinedWith(words, literal(options.includes("l") ? "\n" : " "), (at) =>
    mayVanish(at + args.length - words.length),
  );
  const plain = /[rE]/.test(options) ? spaced : withBackslashes(spaced);
  const output = options.includes("P") ? escaped(shell, plain, UNSTYLED) : plain;
  return printing(options.includes("n") ? output : line(output));
}

function checkedInteger(subject: Text): Text {
  if (!/^-?[1-9]\d*$|^0$/.test(constant(subject) ?? "") && !isNumber(asValue(subject)))
    throw new Untranslatable("printf %d of text");
  return subject;
}

function printf(_: Shell, args: readonly Text[]): Result {
  const [options, [format = [], ...values]] = optionsIn(args);
  if (options !== "") throw new Untranslatable(`printf ${options}`);
  known(format, "a format");
  const field = (spec: string): Text => {
    if (spec === "%%") return literal("%");
    const [, flag, columns] = /^%([-0]?)(\d*)[sdib]$/.exec(spec) ?? [];
    if (columns === undefined) throw new Untranslatable(`printf ${spec}`);
    const argument = values.shift() ?? [];
    let value = argument;
    if (spec.endsWith("b")) value = withBackslashes(argument);
    else if (!spec.endsWith("s")) value = checkedInteger(argument);
    if (columns === "") return value;
    if (hasMarkup(value, MARKUP)) throw new Untranslatable("padding text with escapes");
    const pad = call(flag === "-" ? "pad-right" : "pad-left", asValue(value), Number(columns));
    return runtimeValue(withNamed(pad, { with: flag === "0" ? "0" : undefined }));
  };
  const output = eachPiece(format, (content) =>
    content.split(/(%[-\d.]*.)/).flatMap((part, i) => (i % 2 === 0 ? literal(unescaped(part)) : field(part))),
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
function setOptions(_: Shell, args: readonly Text[]): Result {
  const harmless =
    /^(?:[-+]\w+|zsh|(?:no)?(?:local\w+|extendedglob|prompt(?:subst|percent|cr|sp)|xtrace|warn\w+|typesetsilent))$|^no(?:shwordsplit|ksharrays)$/;
  const unsupported = args
    .map((arg) => known(arg, "an option"))
    .find((word) => !harmless.test(word.toLowerCase().replaceAll("_", "")));
  if (unsupported !== undefined) throw new Untranslatable(`the option ${unsupported}`);
  return nothing();
}

export const BUILTINS: Readonly<Record<string, (shell: Shell, args: readonly Text[], mayVanish: MayVanish) => Result>> =
  {
    ...Object.fromEntries(": true autoload zmodload add-zsh-hook".split(" ").map((name) => [name, nothing])),
    ...Object.fromEntries(["emulate", "setopt", "unsetopt"].map((name) => [name, setOptions])),
    ...Object.fromEntries(["which", "whence", "type", "command", "hash"].map((name) => [name, whence])),
    false: () => printing([], false),
    echo: (shell, args, mayVanish) => print(shell, args, mayVanish, /^-[neE]+$/),
    print,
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
    let: (shell, args) => printing([], isNonZero(sum(shell, parseQuoted(known(args.at(-1) ?? [], "a sum"))))),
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
