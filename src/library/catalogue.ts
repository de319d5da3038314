// Help for the library, taken from the comments in its files.
import { SEGMENTS } from "./index";

/** A top-level `def` or `let`. */
export interface Definition {
  readonly name: string;
  readonly signature: string;
  /** The comment right above it, as one line. */
  readonly help: string;
}

/** The last definition of a paragraph. */
export interface Entry extends Definition {
  /** The library file that holds it. */
  readonly file: string;
  readonly source: string;
  /** The paragraph's other definitions: the facts that it is made of, which a script can use too. */
  readonly helpers: readonly Definition[];
}

/** The comment that opens a file, as one line. */
export function summaryOf(text: string): string {
  return (/^(?:# .*\n)*/.exec(text)?.[0] ?? "").replace(/^# /gm, "").trim().replaceAll("\n", " ");
}

const DEFINITION = /^((?:# [^\n]*\n)*)(?:def (([\w-]+)(?:\(.*?\))?) [{=]|let ([\w-]+) )/gms;

export function definitionsIn(text: string): Definition[] {
  return [...text.matchAll(DEFINITION)].map(([, comment, signature, defName, letName]) => ({
    name: defName ?? letName,
    signature: signature?.replace(/\n */g, " ") ?? letName,
    help: summaryOf(comment),
  }));
}

function entryOf(file: string, paragraph: string): Entry {
  const definitions = definitionsIn(paragraph);
  const main = definitions[definitions.length - 1];
  const helpers = definitions.slice(0, -1);
  if (main.help !== "" && helpers.length > 0) return { ...main, file, source: paragraph.trimEnd(), helpers };
  // One comment for the whole paragraph describes its last definition.
  return {
    ...main,
    file,
    help: summaryOf(paragraph),
    source: paragraph.replace(/^(?:# .*\n)+/, "").trimEnd(),
    helpers: helpers.map((helper) => ({ ...helper, help: "" })),
  };
}

/** An entry for each paragraph that opens with a comment. */
export function catalogue(library: ReadonlyMap<string, string> = SEGMENTS): Entry[] {
  return [...library].flatMap(([file, text]) =>
    text
      .split("\n\n")
      .slice(1)
      .filter((paragraph) => paragraph.startsWith("# "))
      .map((paragraph) => entryOf(file, paragraph)),
  );
}
