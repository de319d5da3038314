// Help for the library, taken from the comments in its files.
import { SEGMENTS } from "./index";

export interface Entry {
  readonly name: string;
  /** The library file that holds it. */
  readonly file: string;
  readonly signature: string;
  readonly help: string;
  readonly source: string;
  /** The facts that it is made of, which a script can use too. */
  readonly helpers: readonly { readonly name: string; readonly signature: string }[];
}

/** The comment that opens a file, as one line. */
export function summaryOf(text: string): string {
  return (/^(?:# .*\n)*/.exec(text)?.[0] ?? "").replace(/^# /gm, "").trim().replaceAll("\n", " ");
}

/** A paragraph of a file is a comment, any helpers, and last the definition that the comment describes. */
export function catalogue(library: ReadonlyMap<string, string> = SEGMENTS): Entry[] {
  return [...library].flatMap(([file, text]) =>
    text
      .split("\n\n")
      .slice(1)
      .filter((paragraph) => paragraph.startsWith("# "))
      .map((paragraph) => {
        const found = [...paragraph.matchAll(/^(?:def (([\w-]+)(?:\(.*?\))?) [{=]|let ([\w-]+) )/gms)];
        const [, signature, segment, value] = found[found.length - 1];
        return {
          name: segment ?? value,
          file,
          signature: signature ?? value,
          help: summaryOf(paragraph),
          source: paragraph.replace(/^(?:# .*\n)+/, "").trimEnd(),
          helpers: found.slice(0, -1).map((each) => ({ name: each[2] ?? each[3], signature: each[1] ?? each[3] })),
        };
      }),
  );
}
