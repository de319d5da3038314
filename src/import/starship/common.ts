// Options that many of starship's modules share.
import { compileRegex } from "../../../vm/builtins/patterns";
import type { Call } from "../../compiler/syntax";
import {
  all,
  any,
  call,
  type Expression,
  expression,
  firstOf,
  lookup,
  not,
  type Statement,
  type Test,
  type Value,
  withNamed,
} from "../tree/build";
import { rewritten } from "../tree/rewrite";
import { parametersOf } from "./definitions";
import type { Options } from "./options";

export const DETECT_KEYS = ["detect_files", "detect_folders", "detect_extensions"];

/** Whether the working directory holds what the module looks for. */
export function detected(options: Options): Test {
  const spelled = (key: string, before: string, after: string): string[] =>
    options
      .list(key)
      .filter((name) => name !== "" && !name.includes("*") && !name.includes("/"))
      .map((name) => (name[0] === "!" ? `!${before}${name.slice(1)}${after}` : before + name + after));
  const patterns = [
    ...spelled("detect_files", "", ""),
    ...spelled("detect_folders", "", "/"),
    ...spelled("detect_extensions", "*.", ""),
  ];
  return patterns.length > 0 && call("detect", ...patterns);
}

/** Undefined while the module looks for the usual files, which the library knows. */
export const detectedIfChanged = (options: Options): Test | undefined =>
  DETECT_KEYS.some((key) => options.isChanged(key)) ? detected(options) : undefined;

export const isSet = (name: string): Call => call("is-set", name);

/** Whether one of `detect_env_vars` is set, whether one with a `!` is, and what follows from both. */
export function variablesSet(options: Options): { wanted: Test; barred: Test; allows: Test } {
  const names = options.list("detect_env_vars");
  const plain = names.filter((name) => name[0] !== "!");
  const wanted = any(...plain.map(isSet));
  const barred = any(...names.filter((name) => name[0] === "!").map((name) => isSet(name.slice(1))));
  return { wanted, barred, allows: all(not(barred), plain.length === 0 || wanted) };
}

/** Undefined while the options that the parameter stands for are the usual ones. */
function argumentFor(parameter: string, options: Options): Value | undefined {
  if (parameter === "detected") return detectedIfChanged(options);
  const key = { variables: "detect_env_vars", report: "commands" }[parameter] ?? parameter.replaceAll("-", "_");
  if (!options.isChanged(key)) return undefined;
  if (parameter === "variables") return variablesSet(options).allows;
  if (parameter === "report") return firstOf(...options.lists(key).map((argv) => call("tool-output", ...argv)));
  return options.setting(key) ?? call("list", ...options.list(key));
}

/** Each call of a library's `def` gets the changed options that it has a parameter for, and no argument yet. */
export function withOptions(body: readonly Statement[], options: Options): readonly Statement[] {
  const completed = (tree: Expression): Expression => {
    if (tree.kind !== "call") return tree;
    const open = parametersOf(tree).filter((name) => !tree.args.some(({ key }) => key === name));
    return withNamed(tree, Object.fromEntries(open.map((name) => [name, argumentFor(name, options)])));
  };
  return rewritten(body, { value: completed });
}

/** `key` is the option that holds the table of other names. */
export const aliased =
  (value: Expression, key: string) =>
  (options: Options): Expression =>
    lookup(value, options.pairs(key), value);

const NO_LIMIT = 60_000;

export function truncated(value: Expression, options: Options): Expression {
  const length = options.number("truncation_length");
  return length <= 0 || length > NO_LIMIT
    ? value
    : call("starship-cut", value, length, options.text("truncation_symbol"));
}

/** From a Rust regular expression. One that JavaScript cannot read matches nothing. */
export function regex(pattern: string): Expression {
  const source = pattern.replaceAll("(?P<", "(?<").replace(/^(\^?)\(\?i\)(.*)$/s, "$1(?i:$2)");
  return expression(compileRegex(source) === null ? "(?!)" : source);
}
