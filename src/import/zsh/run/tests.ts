// The tests of `[[` and `[`.
import {
  asValue,
  constant,
  eachForm,
  eachPiece,
  isFilled,
  known,
  literal,
  type Text,
  unknowable,
} from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import { all, any, call, type Test } from "../../tree/build";
import { either, opposite, simplifiedTest } from "../../tree/logic";
import { holds } from "../../tree/outline";
import { acrossLines, matches, matchesRegex, quotedPattern, regexFrom } from "../patterns";
import { linesStarting, listingIn } from "./listings";
import { POSITIVE, type Shell, scalar } from "./shell";
import { comparison } from "./sums";

const COMPARISONS: Readonly<Record<string, string | undefined>> = {
  "-eq": "==",
  "-ne": "!=",
  "-lt": "<",
  "-le": "<=",
  "-gt": ">",
  "-ge": ">=",
};

const LINE_START = "(?:^|\n)";

function matchesPosix(shell: Shell, subject: Text, source: string): Test {
  const regex = regexFrom(source, true, false);
  for (const name of ["MATCH", "match"]) shell.set(name, scalar(unknowable(`$${name}`)));
  const inText = (text: Text): Test => matchesRegex(text, acrossLines(text, regex));
  if (!holds(subject, ({ kind }) => kind === "opaque")) return inText(subject);
  const inForm = (form: Text): Test => {
    const listing = listingIn(form);
    if (listing === null || !regex.startsWith(LINE_START)) return inText(form);
    return isFilled(linesStarting(shell, listing, regex.slice(LINE_START.length)));
  };
  return simplifiedTest(eachForm(subject, inForm, either));
}

/** As `[[` and `[` test. For `==`, the right side is a pattern. */
export function tested(shell: Shell, operator: string, left: Text, right: Text = []): Test {
  if (operator === "-n" || operator === "-z") return operator === "-n" ? isFilled(left) : opposite(isFilled(left));
  if (operator === "!=") return opposite(tested(shell, "==", left, right));
  const isStatus =
    constant(right) === "0" && holds(left, (piece) => piece.kind === "opaque" && piece.details === POSITIVE);
  if (/^==?$/.test(operator)) return isStatus ? comparison("==", left, right) : matches(left, right);
  if (operator === "=~") return matchesPosix(shell, left, known(right, "a pattern"));
  if (COMPARISONS[operator] !== undefined) return comparison(COMPARISONS[operator], left, right);
  if (!/^-[adefw]$/.test(operator)) throw new Untranslatable(`the test ${operator}`);
  const name = { "-d": "is-folder", "-f": "zsh-is-file", "-w": "zsh-is-writable" }[operator] ?? "exists";
  return call(name, asValue(left));
}

/** Where an empty argument has no quotes, it is missing, and the test means something else. */
export function test(shell: Shell, args: readonly Text[], mayVanish: (at: number) => boolean): Test {
  const at = args.findIndex((arg, i) => mayVanish(i) && isFilled(arg) !== true);
  if (at < 0) return testOf(shell, args);
  const ifEmpty = test(shell, args.toSpliced(at, 1), (i) => i >= at && mayVanish(i + 1));
  const hasText = isFilled(args[at]);
  const ifFilled = test(shell, args, (i) => i > at && mayVanish(i));
  return either(hasText, ifFilled, ifEmpty);
}

function testOf(shell: Shell, args: readonly Text[]): Test {
  const words = args.map(constant);
  const operatorAt = ["-o", "-a"].map((word) => words.lastIndexOf(word)).find((at) => at > 0) ?? 0;
  if (operatorAt > 0)
    return (words[operatorAt] === "-o" ? any : all)(
      testOf(shell, args.slice(0, operatorAt)),
      testOf(shell, args.slice(operatorAt + 1)),
    );
  if (args.length < 2) return isFilled(args[0] ?? []);
  if (words[0] === "!" && !(args.length === 3 && /^[=!]?=$/.test(words[1] ?? "")))
    return opposite(testOf(shell, args.slice(1)));
  // Zsh complains of a comparison with one side, and fails.
  if (args.length === 2) return /^-.$/.test(words[0] ?? "") && tested(shell, words[0] as string, args[1]);
  if (words[0] === "(" || words[1] === "=~") throw new Untranslatable("such a test");
  const right = /^[=!]?=$/.test(words[1] ?? "")
    ? eachPiece(args[2], (content) => literal(quotedPattern(content)))
    : args[2];
  return args.length === 3 && tested(shell, known(args[1], "a test"), args[0], right);
}
