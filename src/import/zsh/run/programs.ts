// What the programs that themes call would print, from subline's own facts.
import { call, type Expression, keyOf, same } from "../../tree/build";
import { changed } from "../../tree/changes";
import { decide } from "../../tree/simplify";
import {
  asValue,
  chosen,
  constant,
  data,
  eachForm,
  isFilled,
  known,
  type Text,
  trimmed,
  typed,
  Untranslatable,
} from "../../tree/text";
import { checked, matchesRegex, quotedRegex, replacedByRegex, withClasses } from "../patterns";
import { git } from "./git";
import { lengthOf, modified } from "./operations";
import { capability, line, optionsIn, printing } from "./output";
import { isProgram, type Result, type Shell } from "./shell";

/** From grep's or sed's spelling. Groups are kept only where they are used. */
function regexFrom(source: string, isExtended: boolean, keepsGroups: boolean): string {
  const extended = isExtended
    ? source
    : source.replace(/\\?[(){}|+?]/g, (own) => (own.length === 2 ? own[1] : `\\${own}`));
  return checked(withClasses(extended).replace(/\\.|\(/g, (own) => (own === "(" && !keepsGroups ? "(?:" : own)));
}

const lines = (whole: Text): Text => chosen(isFilled(whole), line(whole));
const linesIn = (value: Expression): Expression => call("pieces", value, "\n");
const countOf = (value: Expression): Expression =>
  value.kind === "call" && value.name === "made-up-lines" ? value.args[0].value : call("count", linesIn(value));
const lineCount = (whole: Text): Text =>
  eachForm(whole, (form) => (form.length === 0 ? typed("0") : data(countOf(asValue(form)))), chosen);

/** Each gets its input without the last newline. Null for a use that it does not know. */
type Filter = (options: string, args: string[], input: Text) => Result | null;

const FILTERS: Readonly<Record<string, Filter>> = {
  cat: (options, args, input) => (options === "" && args.length === 0 ? printing(lines(input)) : null),
  grep(options, [pattern, ...files], input) {
    if (/[^-qEFce]/.test(options) || pattern === undefined || files.length > 0) return null;
    const regex = options.includes("F") ? quotedRegex(pattern) : regexFrom(pattern, options.includes("E"), false);
    // These take any text, but empty input has no line to match.
    const takesAll = regex === "." || regex === ".*";
    const found = takesAll ? input : data(call("zsh-lines-matching", asValue(input), regex));
    const ok = takesAll ? isFilled(input) : matchesRegex(input, regex);
    return printing(
      options.includes("q") ? [] : options.includes("c") ? line(lineCount(found)) : chosen(ok, line(found)),
      ok,
    );
  },
  wc: (options, args, input) =>
    args.length > 0 ? null : printing(line(options === "-l" ? lineCount(input) : lengthOf(lines(input)))),
  sed(options, [script = "", ...files], input) {
    const [, mark, pattern, put, flags] = /^s(.)((?:\\.|(?!\1).)*)\1((?:\\.|(?!\1).)*)\1(g?)$/.exec(script) ?? [];
    if (mark === undefined || files.length > 0 || /[^-eEr]/.test(options)) return null;
    const template = put.replace(/\\(\d)|\\(.)|[&$]/g, (own, group, char) =>
      group ? `\${${group}}` : (char ?? (own === "&" ? "$0" : "$$")),
    );
    return printing(
      lines(replacedByRegex(input, regexFrom(pattern, /[Er]/.test(options), true), typed(template), flags === "g")),
    );
  },
  cut(options, args, input) {
    const [, mark, n] = /^-d ?(.) -f ?(\d+)$/.exec([options, ...args].join(" ").trim()) ?? [];
    if (mark === undefined) return null;
    return printing(
      lines(
        changed(
          input,
          (own) => own.split(mark)[Number(n) - 1] ?? "",
          (value) => call("split", value, mark, Number(n)),
        ),
      ),
    );
  },
  tr(options, [chars], input) {
    if (options !== "-d" || chars === undefined) return null;
    return printing(replacedByRegex(lines(input), checked(withClasses(`[${chars}]`)), [], true));
  },
  ...Object.fromEntries(
    ["head", "tail"].map((name): [string, Filter] => [
      name,
      (options, args, input) => {
        const n = [options, ...args].join("").replace(/^-n?/, "");
        if (n === "+2" && name === "tail") return printing(lines(data(call("zsh-later-lines", asValue(input)))));
        return n === "1"
          ? printing(
              chosen(isFilled(input), line(data(call(name === "head" ? "first" : "last", linesIn(asValue(input)))))),
            )
          : null;
      },
    ]),
  ),
};

function fromFacts(shell: Shell, name: string, args: readonly Text[], input: Text): Result | null {
  const words = args.map(constant).join(" ");
  const fact = (value: Expression): Result => printing(line(data(value)));
  if (name === "git") return git(args);
  if (
    name === "sed" &&
    same(input, line(data(call("cwd")))) &&
    /"s.\^?".*"HOME".*"\W~\Wg?"/.test(keyOf(decide(args.at(-1) ?? [])))
  )
    return fact(call("dir"));
  if (name === "tput") return capability(shell, args);
  if ((name === "basename" || name === "dirname") && args.length === 1)
    return printing(line(modified(args[0], name === "basename" ? ":t" : ":h")));
  if (name === "whoami" || `${name} ${words}` === "id -un") return fact(call("user"));
  if (`${name} ${words}` === "id -u") return printing(line(shell.text("UID")));
  if (name === "hostname") return fact(call(words === "-s" ? "host" : "hostname"));
  if (name === "date" && args.length === 1 && words.startsWith("+")) return fact(call("time", words.slice(1)));
  if (name === "cat" && args.length === 1) return fact(call("read", asValue(args[0])));
  return null;
}

export function runProgram(shell: Shell, name: string, args: readonly Text[], input: Text): Result {
  const filtered = (): Result | null => {
    const [options, rest] = optionsIn(args.filter((arg) => !/^--(?:colou?r|exclude-dir)=/.test(constant(arg) ?? "")));
    return FILTERS[name](
      options,
      rest.map((arg) => known(arg, `an argument of ${name}`)),
      trimmed(input, /\n$/),
    );
  };
  const result = fromFacts(shell, name, args, input) ?? (Object.hasOwn(FILTERS, name) ? filtered() : null);
  if (result !== null) return result;
  const isZshsOwn =
    /^(?:\.|cd|eval|read|set|shift|source|break|continue|dirs|zle|zformat|zstat|strftime|getopts|fc|history|trap)$/.test(
      name,
    );
  if (isZshsOwn || name.includes("/") || isProgram(shell, name)) throw new Untranslatable(`the command ${name}`);
  return printing([], false);
}
