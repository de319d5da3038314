// The tests by which a prompt's function looks at what git has said.

import { asValue, constant, eachForm, isFilled, known, type Text } from "../../evaluate/text";
import { Untranslatable } from "../../translator";
import { sameText, type Test } from "../../tree/build";
import { either, opposite } from "../../tree/logic";
import { decide } from "../../tree/simplify";
import { LAST_LINE_OF_CHANGES } from "./questions";

/** Whether the text is `wanted`, or has it at the ends that are not open, as in the pattern `*"wanted"`. */
export function matches(subject: Text, wanted: string, isStartOpen = false, isEndOpen = false): Test {
  if (wanted === "" && !isStartOpen && !isEndOpen) return opposite(isFilled(subject));
  const formMatches = (pieces: Text): Test => {
    const form = decide(pieces);
    const content = constant(form);
    if (content !== undefined) {
      if (isStartOpen) return isEndOpen ? content.includes(wanted) : content.endsWith(wanted);
      return isEndOpen ? content.startsWith(wanted) : content === wanted;
    }
    const isOfChanges = form.length === 1 && form[0].kind === "opaque" && form[0].what === LAST_LINE_OF_CHANGES;
    if (isOfChanges && /nothing to commit|clean/.test(wanted)) return false;
    if (isStartOpen || isEndOpen) throw new Untranslatable("this pattern");
    return sameText(asValue(form), wanted);
  };
  return eachForm(subject, formMatches, either);
}

/** The words between `[` and `]`. */
export function bracketTest(words: readonly Text[]): Test {
  const [first, second, third] = words.map(constant);
  if (words.length === 1) return isFilled(words[0]);
  if (words.length === 2 && first === "-n") return isFilled(words[1]);
  if (words.length === 2 && (first === "-z" || first === "!")) return opposite(isFilled(words[1]));
  if (words.length === 3 && /^(?:==?|!=)$/.test(second ?? "")) {
    const isSame = matches(words[0], third ?? known(words[2], "a text to compare with"));
    return second === "!=" ? opposite(isSame) : isSame;
  }
  if (words.length > 2 && words.length < 5 && first === "!") return opposite(bracketTest(words.slice(1)));
  throw new Untranslatable("this test");
}
