// Parses a script together with the files that it includes.
import { MAX_NESTING, MAX_SCRIPT_BYTES } from "../../vm/limits";
import { decodeSource } from "./decode";
import { Diagnostic, quoted, type Source, suggestion } from "./diagnostic";
import { Parser } from "./parser";
import { Report } from "./report";
import type { ParsedFile } from "./syntax";

export interface IncludedFile {
  /** For messages, and as the base of the file's own includes. */
  readonly path: string;
  /** The same for every path that leads to this file. */
  readonly identity: string;
  readonly bytes: Uint8Array;
}

/** The text of each library file, by its name. */
export type Library = ReadonlyMap<string, string>;

/** How the compiler reaches other files; it does no I/O itself. */
export interface Files {
  readonly library: Library;
  /** `from` is the path of the including file, or null in the main script. Gives a reason if it cannot be read.
   * A file that is optional and missing has no bytes. */
  open(path: string, from: string | null, isOptional: boolean): IncludedFile | string;
}

const isPath = (name: string): boolean => ["./", "../", "/", "~/"].some((start) => name.startsWith(start));

/** The library file that defines a name; empty if none does. */
export function libraryDefining(name: string, library: Library): string {
  for (const [file, text] of library) {
    if ([`\ndef ${name} `, `\ndef ${name}(`, `\nlet ${name} `].some((start) => text.includes(start))) return file;
  }
  return "";
}

function unknownLibrary(name: string, files: Files): string {
  const holder = libraryDefining(name, files.library);
  const hint = holder === "" ? suggestion(name, files.library.keys()) : `; that name is in include ${quoted(holder)}`;
  return `the library has no ${quoted(name)}${hint || `; for a file of yours, write ${quoted(`./${name}`)}`}`;
}

/** Parses a script and, in place, every file that it includes. */
export function parseWithIncludes(main: Source, files: Files, report = new Report("first error")): ParsedFile {
  const libraries = new Map<string, ParsedFile>();
  const open: string[] = [];
  let size = main.text.length;

  function parse(source: Source, path: string | null, libraryName: string | null, shadowed: string[]): ParsedFile {
    const include = (name: string, at: number, isOptional: boolean): ParsedFile => {
      const fail = (message: string): never => {
        throw new Diagnostic(source, at, message);
      };
      if (!isPath(name)) return library(name) ?? fail(unknownLibrary(name, files));
      const file = files.open(name, path, isOptional);
      if (typeof file === "string") return fail(`cannot include ${quoted(name)}: ${file}`);
      if (open.includes(file.identity)) fail(`${quoted(name)} includes itself: the includes form a cycle`);
      if (open.length >= MAX_NESTING) fail(`more than ${MAX_NESTING} levels of includes`);
      // Each include has a cost of its own, so that a fan of tiny files ends soon.
      size += file.bytes.length + 256;
      if (size > MAX_SCRIPT_BYTES) fail("the script with its includes is larger than 1 MiB");
      open.push(file.identity);
      const parsed = parse(decodeSource(file.path, file.bytes), file.path, null, shadowed);
      open.pop();
      return parsed;
    };
    return { source, library: libraryName, ...new Parser(source, include, shadowed, report).file() };
  }

  function library(name: string): ParsedFile | null {
    const text = files.library.get(name);
    if (text === undefined) return null;
    const parsed = libraries.get(name) ?? parse({ name: `<library ${name}>`, text }, null, name, []);
    libraries.set(name, parsed);
    return parsed;
  }

  return parse(main, null, null, []);
}
