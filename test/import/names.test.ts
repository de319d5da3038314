// Each name that an importer's TypeScript calls exists, whether or not some test reaches that call.
import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { ROOT } from "../../scripts/build";
import { BUILTIN_NAMED } from "../../src/compiler/builtins";
import { FORMATS } from "../../src/import";
import { LIBRARY } from "../../src/load/compile";

const found = (pattern, text) => [...text.matchAll(pattern)].map(([, name]) => name);

const CALLED = /\b(?:call|fact|wrapped)\(\s*"([^"]+)"/g;
const CALLED_BY_CHOICE = /\b(?:call|fact|wrapped)\([^(),]+\? "([\w-]+)" : /g;
const CALLED_OTHERWISE = /\b(?:call|fact|wrapped)\([^(),]+\? "[\w-]+" : "([\w-]+)"/g;
/** A table may hold a name, to be called from elsewhere. */
const OF_A_LIBRARY = /"((?:starship|p10k|posh|zsh|tide|hydro)-[a-z\d-]*[a-z\d])"/g;

/** What the TypeScript itself puts into a script: definitions, and the variables of loops. */
const DEFINED = /\b(?:define|procedure|each|gathered|named)\(\s*"([^"]+)"/g;
/** Variables and parameters whose names reach the script by another way. */
const BOUND = ["each-item", "each-folder", "position", "usual"];

for (const format of Object.keys(FORMATS)) LIBRARY.get(format);
const inLibrary = new Set([...LIBRARY.values()].flatMap((text) => found(/^(?:let|def) ([\w-]+)/gm, text)));

const sources = readdirSync(`${ROOT}/src/import`, { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => [path, readFileSync(`${ROOT}/src/import/${path}`, "utf8")]);

const usedIn = (text) =>
  [CALLED, CALLED_BY_CHOICE, CALLED_OTHERWISE, OF_A_LIBRARY].flatMap((pattern) => found(pattern, text));

function unknownIn(text) {
  const defined = [...found(DEFINED, text), ...BOUND];
  const isKnown = (name) => BUILTIN_NAMED.has(name) || inLibrary.has(name) || defined.includes(name);
  return [...new Set(usedIn(text))].filter((name) => !isKnown(name));
}

test("each name that is called is a builtin, is in the library, or is defined in the same file", () => {
  expect(sources.flatMap(([, text]) => usedIn(text)).length).toBeGreaterThan(300);
  expect(sources.flatMap(([path, text]) => unknownIn(text).map((name) => `${path}: ${name}`))).toEqual([]);
});

test("a misspelt name is found", () => {
  const text = 'fact("brnch"), call("git-branch"), call(up ? "upper" : "lowr"), { a: "zsh-branch", b: "zsh-brnch" }';
  expect(unknownIn(text)).toEqual(["brnch", "lowr", "zsh-brnch"]);
});
