// The tests of `[[` and `[`.
import { all, any, call, type Test } from "../../tree/build";
import { opposite } from "../../tree/logic";
import { asValue, constant, eachPiece, isFilled, known, type Text, typed, Untranslatable } from "../../tree/text";
import { checked, matches, matchesRegex, quotedPattern, withClasses } from "../patterns";
import { comparison } from "./sums";

const COMPARISONS: Readonly<Record<string, string | undefined>> = {
  "-eq": "==",
  "-ne": "!=",
  "-lt": "<",
  "-le": "<=",
  "-gt": ">",
  "-ge": ">=",
  "<": "<",
  ">": ">",
};

/** As `[[` and `[` test. For `==`, the right side is a pattern. */
export function tested(operator: string, left: Text, right: Text = []): Test {
  if (operator === "-n" || operator === "-z") return operator === "-n" ? isFilled(left) : opposite(isFilled(left));
  if (/^[=!]?=$/.test(operator)) return operator === "!=" ? opposite(matches(left, right)) : matches(left, right);
  if (operator === "=~")
    return matchesRegex(
      left,
      checked(
        withClasses(known(right, "a pattern")).replace(/\((?!\?)/g, (own, at, all) =>
          all[at - 1] === "\\" ? own : "(?:",
        ),
      ),
    );
  if (COMPARISONS[operator] !== undefined) return comparison(COMPARISONS[operator], left, right);
  if (operator === "-d") return call("is-folder", asValue(left));
  if (operator === "-w") return opposite(call("is-read-only", asValue(left)));
  if (/^-[aefrsx]$/.test(operator)) return call("exists", asValue(left));
  throw new Untranslatable(`the test ${operator}`);
}

export function test(args: readonly Text[]): Test {
  const words = args.map(constant);
  const joint = words.findLastIndex((word, i) => i > 0 && (word === "-o" || word === "-a"));
  if (joint > 0) return (words[joint] === "-o" ? any : all)(test(args.slice(0, joint)), test(args.slice(joint + 1)));
  if (words[0] === "!") return opposite(test(args.slice(1)));
  if (args.length < 2) return isFilled(args[0] ?? []);
  if (args.length === 2) return tested(known(args[0], "a test"), args[1]);
  const isEquality = /^[=!]?=$/.test(words[1] ?? "");
  return tested(
    known(args[1], "a test"),
    args[0],
    isEquality ? eachPiece(args[2], (content) => typed(quotedPattern(content))) : args[2],
  );
}
