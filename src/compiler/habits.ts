// What people type from the habit of other languages and tools, and what subline calls it.

/** Names, each with subline's own. */
export const HABITS: Readonly<Record<string, string | undefined>> = Object.assign(Object.create(null), {
  ...same("text", "fg foreground color colour"),
  ...same("bg", "background"),
  ...same("bright-black", "gray grey dark-gray dark-grey darkgray"),
  ...same("magenta", "purple violet"),
  ...same("bright-magenta", "bright-purple pink"),
  ...same("dim", "dimmed faint"),
  ...same("reverse", "inverted inverse invert"),
  ...same("strike", "strikethrough"),
  ...same("cwd", "pwd"),
  ...same("dir", "path folder"),
  ...same("user", "username whoami"),
  ...same("git-branch", "branch"),
  ...same("exit-code", "status"),
  ...same("time", "date now"),
  ...same("length", "len size"),
  ...same("stdout", "exec run cmd command system sh"),
  ...same("eq", "equals equal"),
  ...same("upper", "uppercase"),
  ...same("lower", "lowercase"),
  ...same("starts", "starts-with startswith startsWith"),
  ...same("ends", "ends-with endswith endsWith"),
});

function same(answer: string, words: string): Record<string, string> {
  return Object.fromEntries(words.split(" ").map((word) => [word, answer]));
}

/** Words that stand for a form, and not for another name. */
export const FORMS: Readonly<Record<string, string | undefined>> = Object.assign(Object.create(null), {
  ...same('write "else if"', "elif elsif elseif"),
  ...same("a body goes in braces: if test { … } else { … }", "then fi end endif do done"),
  ...same("a value prints itself, so write just the value", "print echo printf puts return"),
  ...same("write let name = value", "var const set local export"),
  ...same("write def name { … }", "function fn func fun"),
  ...same('write include "git"', "import source require use"),
  ...same('the only loop is for: for part in pieces(dir, "/") { part }', "while foreach"),
  ...same("write if !test", "unless"),
  ...same("write a != b", "ne neq -ne"),
  ...same("write a == b", "is -eq"),
  ...same("write a >= b", "ge gte -ge"),
  ...same("write a <= b", "le lte -le"),
  ...same("write a > b", "-gt"),
  ...same("write a < b", "-lt"),
  ...same('write "\\n"', "newline line-break line_break"),
  ...same('write _ or " "', "space"),
});

/** Builtins that other languages write as words between or before their values. */
export const WORD_OPERATORS: Readonly<Record<string, string | undefined>> = Object.assign(Object.create(null), {
  and: "write a && b",
  or: "write a || b",
  not: "write !a",
  eq: "write a == b",
  lt: "write a < b",
  gt: "write a > b",
  mod: "write a % b",
});

/** What makes a regular expression invalid though another tool takes it, and the advice. */
export const REGEX_HABITS: readonly (readonly [RegExp, string])[] = [
  [/\(\?P</, "a named group is (?<name>…)"],
  [/\(\?[a-z]*i[a-z]*\)/, "to ignore case, match in lower(text)"],
  [/^\*/, "any text is .* and a star itself is \\\\*"],
];

export const EQUALS = "to compare two values, write a == b; to name one, let name = value";
export const MINUS = "a minus has a space on each side";

const FOREIGN_SIGNS: readonly (readonly [RegExp, string])[] = [
  [/\/[/*]/y, 'a comment starts with "# "'],
  [/&(?!&)/y, "write a && b; text to print goes in double quotes"],
  [/\|(?!\|)/y, "write a || b; text to print goes in double quotes"],
  [/[=!]==|<>/y, "write a == b, or a != b"],
  [/[=!]~/y, 'write match(text, "regex")'],
  [/\?/y, "write if test a else b; text to print goes in double quotes"],
  [/;/y, "statements need nothing between them"],
  [/`|\$\(/y, 'to run a command, write stdout("date", "+%H")'],
];

/** The message for another language's sign at that place, or null. */
export function foreignSignAt(text: string, at: number): string | null {
  if ("(){}[],".includes(text[at])) return null;
  for (const [pattern, advice] of FOREIGN_SIGNS) {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found !== null) return `there is no "${found[0]}": ${advice}`;
  }
  return null;
}

/** For an unknown name such as `n-1` or `-n`, if it reads as a subtraction. */
export function forgottenSpaces(name: string, isKnown: (name: string) => boolean): string | undefined {
  const isValue = (part: string): boolean => /^\d+$/.test(part) || isKnown(part);
  if (name === "-") return "a minus stands between two values; text to print goes in double quotes";
  for (const { index } of name.slice(0, 100).matchAll(/-/g)) {
    const [left, right] = [name.slice(0, index), name.slice(index + 1)];
    if ((left === "" || isValue(left)) && (right === "" || isValue(right)))
      return `${MINUS}: ${left || "a"} - ${right || "b"}`;
  }
  return undefined;
}
