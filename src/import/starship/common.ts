// Options that many of starship's modules share.
import { compileRegex } from "../../../vm/builtins/patterns";
import { all, any, call, type Expression, expression, lookup, not, type Test } from "../tree/build";
import type { Options } from "./options";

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

export const isSet = (name: string): Expression => call("is-set", name);

/** Whether one of `detect_env_vars` is set, and whether one with a `!` is. */
export function variablesSet(options: Options): { wanted: Test; barred: Test; allows: Test } {
  const names = options.list("detect_env_vars");
  const plain = names.filter((name) => name[0] !== "!");
  const wanted = any(...plain.map(isSet));
  const barred = any(...names.filter((name) => name[0] === "!").map((name) => isSet(name.slice(1))));
  return { wanted, barred, allows: all(not(barred), plain.length === 0 || wanted) };
}

export const aliased = (value: Expression, pairs: readonly [string, string][]): Expression =>
  lookup(value, pairs, value);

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
