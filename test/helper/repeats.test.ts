// An answer leaves out what the shell is known to hold.
import { expect, test } from "bun:test";
import { Repeats } from "../../src/helper/repeats";

const WHOLE = { outcome: "drawn", left: "a", right: "b", preamble: "c" };

test("only what has changed follows an answer that the shell has taken", () => {
  const repeats = new Repeats();
  expect(repeats.withoutRepeats({ id: "1", taken: "" }, WHOLE)).toEqual(WHOLE);
  expect(repeats.withoutRepeats({ id: "2", taken: "1" }, { ...WHOLE, right: "" })).toEqual({
    outcome: "drawn",
    right: "",
    preamble: "c",
  });
});

test("all of it follows an answer that was dropped, was no drawing, or came twice", () => {
  const repeats = new Repeats();
  repeats.withoutRepeats({ id: "2", taken: "1" }, WHOLE);
  expect(repeats.withoutRepeats({ id: "3", taken: "1" }, WHOLE)).toEqual(WHOLE);
  repeats.withoutRepeats({ id: "4", taken: "3" }, { outcome: "pong" });
  expect(repeats.withoutRepeats({ id: "5", taken: "4" }, WHOLE)).toEqual(WHOLE);
  repeats.forget();
  expect(repeats.withoutRepeats({ id: "6", taken: "5" }, WHOLE)).toEqual(WHOLE);
});
