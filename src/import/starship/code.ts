// Small pieces of subline source: tests, calls and blocks. A test that is known while translating is a boolean.
import { quote } from "../write";
import type { Options } from "./options";

export type Test = string | boolean;

function joined(word: "and" | "or", tests: readonly Test[]): Test {
  const decisive = word === "or";
  const open = [...new Set(tests.filter((test) => typeof test === "string"))];
  if (tests.includes(decisive)) return decisive;
  return open.length === 0 ? !decisive : open.length === 1 ? open[0] : `${word}(${open.join(", ")})`;
}

export const all = (...tests: Test[]): Test => joined("and", tests);
export const any = (...tests: Test[]): Test => joined("or", tests);
export const not = (test: Test): Test => (typeof test === "boolean" ? !test : `not(${test})`);

/** A call whose arguments are all text. */
export const call = (name: string, ...texts: readonly string[]): string => `${name}(${texts.map(quote).join(", ")})`;
export const isOneOf = (value: string, texts: readonly string[]): Test =>
  any(...texts.map((text) => `eq(${value}, ${quote(text)})`));
/** The value, or nothing if the test fails. */
export const provided = (test: Test, value: string): string =>
  test === true ? value : test === false ? '""' : `if ${test} ${value} else ""`;

const LINE = 100;

/** As many statements to a line as fit. */
export function sequence(statements: readonly string[]): string {
  let [out, room] = ["", LINE];
  for (const statement of statements.filter((each) => each !== "")) {
    const isAlone = statement.includes("\n") || /^(?:let|def) /.test(statement);
    const breaks = isAlone || statement.length > room;
    out += (out === "" ? "" : breaks ? "\n" : " ") + statement;
    room = isAlone || statement.endsWith('\\n"') ? 0 : (breaks ? LINE : room) - statement.length - 1;
  }
  return out;
}

export const block = (body: string): string =>
  body.includes("\n") || body.length > LINE - 20
    ? `{\n    ${body.replaceAll("\n", "\n    ")}\n}`
    : body === ""
      ? "{}"
      : `{ ${body} }`;

/** The first body whose test holds. */
export function branches(cases: readonly (readonly [Test, string])[]): string {
  const possible = cases.filter(([test]) => test !== false);
  const end = possible.findIndex(([test]) => test === true);
  const last = end < 0 ? "" : possible[end][1];
  const tested = end < 0 ? possible : possible.slice(0, end);
  while (tested.at(-1)?.[1] === last) tested.pop();
  if (tested.length === 0) return last;
  const chain = tested.map(([test, body]) => `if ${test} ${block(body)}`);
  if (last !== "") chain.push(block(last));
  return chain.join(chain.join().length > LINE ? "\nelse " : " else ");
}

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

/** Whether one of `detect_env_vars` is set, and whether one with a `!` is. */
export function variablesSet(options: Options): { wanted: Test; barred: Test; allows: Test } {
  const names = options.list("detect_env_vars");
  const plain = names.filter((name) => name[0] !== "!");
  const wanted = any(...plain.map((name) => call("is-set", name)));
  const barred = any(...names.filter((name) => name[0] === "!").map((name) => call("is-set", name.slice(1))));
  return { wanted, barred, allows: all(not(barred), plain.length === 0 || wanted) };
}

export function aliased(value: string, pairs: readonly (readonly [string, string])[]): string {
  return pairs.length === 0 ? value : `lookup(${value}, ${pairs.flat().map(quote).join(", ")}, ${value})`;
}

const NO_LIMIT = 60_000;

export function truncated(value: string, options: Options): string {
  const length = options.number("truncation_length");
  return length <= 0 || length > NO_LIMIT
    ? value
    : `starship-cut(${value}, ${length}, ${quote(options.text("truncation_symbol"))})`;
}

/** A Rust regular expression as a literal. One that JavaScript cannot read matches nothing. */
export function regex(pattern: string): string {
  const source = pattern.replaceAll("(?P<", "(?<").replace(/^(\^?)\(\?i\)(.*)$/s, "$1(?i:$2)");
  try {
    return new RegExp(source) && quote(source);
  } catch {
    return '"(?!)"';
  }
}
