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
  ...same("write if not(test)", "unless"),
  ...same("write not(eq(a, b))", "ne neq"),
  ...same("write not(lt(a, b))", "ge gte"),
  ...same("write not(gt(a, b))", "le lte"),
  ...same('write "\\n"', "newline line-break line_break"),
  ...same('write _ or " "', "space"),
});

/** Longer ones come first. */
const OPERATORS: readonly (readonly [string, string])[] = [
  ["==", "write eq(a, b)"],
  ["!=", "write not(eq(a, b))"],
  [">=", "write not(lt(a, b))"],
  ["<=", "write not(gt(a, b))"],
  ["&&", "write and(a, b)"],
  ["||", "write or(a, b)"],
  ["//", 'a comment starts with "# "'],
  ["/*", 'a comment starts with "# "'],
  [">", "to compare, write gt(a, b); text to print goes in double quotes"],
  ["<", "to compare, write lt(a, b); text to print goes in double quotes"],
  ["!", "write not(a); text to print goes in double quotes"],
  ["+", "write add(a, b), or concat(a, b) to join text"],
  ["*", "write mul(a, b); text to print goes in double quotes"],
  ["%", "write mod(a, b); text to print goes in double quotes"],
  ["?", "write if test a else b; text to print goes in double quotes"],
  [";", "statements need nothing between them"],
  ["`", 'to run a command, write stdout("date", "+%H")'],
  ["$(", 'to run a command, write stdout("date", "+%H")'],
];

/** The message for an operator at that place, or null. */
export function operatorAt(text: string, at: number): string | null {
  const found = OPERATORS.find(([operator]) => text.startsWith(operator, at));
  return found === undefined ? null : `there is no "${found[0]}": ${found[1]}`;
}
