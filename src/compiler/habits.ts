// What people type from the habit of other languages and tools, and what subline calls it.

/** Names, each with subline's own. */
export const HABITS: Readonly<Record<string, string | undefined>> = Object.assign(Object.create(null), {
  ...allMeaning("text", "fg foreground color colour"),
  ...allMeaning("bg", "background"),
  ...allMeaning("bright-black", "gray grey dark-gray dark-grey darkgray"),
  ...allMeaning("magenta", "purple violet"),
  ...allMeaning("bright-magenta", "bright-purple pink"),
  ...allMeaning("gradient", "linear-gradient"),
  ...allMeaning("lighter", "lighten brighten"),
  ...allMeaning("darker", "darken"),
  ...allMeaning("dim", "dimmed faint"),
  ...allMeaning("reverse", "inverted inverse invert"),
  ...allMeaning("strike", "strikethrough"),
  ...allMeaning("cwd", "pwd"),
  ...allMeaning("dir", "path folder"),
  ...allMeaning("user", "username whoami"),
  ...allMeaning("git-branch", "branch"),
  ...allMeaning("exit-code", "status"),
  ...allMeaning("time", "date now"),
  ...allMeaning("length", "len size"),
  ...allMeaning("stdout", "exec run cmd command system sh"),
  ...allMeaning("eq", "equals equal"),
  ...allMeaning("upper", "uppercase"),
  ...allMeaning("lower", "lowercase"),
  ...allMeaning("starts", "starts-with startswith startsWith"),
  ...allMeaning("ends", "ends-with endswith endsWith"),
});

function allMeaning(answer: string, words: string): Record<string, string> {
  return Object.fromEntries(words.split(" ").map((word) => [word, answer]));
}

/** Words that stand for a form, and not for another name. */
export const FORMS: Readonly<Record<string, string | undefined>> = Object.assign(Object.create(null), {
  ...allMeaning('write "else if"', "elif elsif elseif"),
  ...allMeaning("a body goes in braces: if test { … } else { … }", "then fi end endif do done"),
  ...allMeaning("a value prints itself, so write just the value", "print echo printf puts return"),
  ...allMeaning("write let name = value", "var const set local export"),
  ...allMeaning("write def name { … }", "function fn func fun"),
  ...allMeaning('write include "git"', "import source require use"),
  ...allMeaning('the only loop is for: for part in pieces(dir, "/") { part }', "while foreach"),
  ...allMeaning("write if !test", "unless"),
  ...allMeaning("write a != b", "ne neq -ne"),
  ...allMeaning("write a == b", "is -eq"),
  ...allMeaning("write a >= b", "ge gte -ge"),
  ...allMeaning("write a <= b", "le lte -le"),
  ...allMeaning("write a > b", "-gt"),
  ...allMeaning("write a < b", "-lt"),
  ...allMeaning('write "\\n"', "newline line-break line_break"),
  ...allMeaning('write _ or " "', "space"),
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
    const left = name.slice(0, index);
    const right = name.slice(index + 1);
    if ((left === "" || isValue(left)) && (right === "" || isValue(right)))
      return `${MINUS}: ${left || "a"} - ${right || "b"}`;
  }
  return undefined;
}
