// Tells whether git may know a path under another spelling, as it does on macOS. Only a full status can judge such a path.
import { isTrue } from "../../git/formats/config";
import type { IndexFile } from "../../git/formats/index-file";
import type { Git } from "../../git/sealed/command";
import { files } from "../../system";
import { nameOf, under } from "../../system/paths";
import { parentIn } from "./folders";

/** The marks and Korean letters that `core.precomposeUnicode` joins to the character before them. */
const DECOMPOSED = /[\p{M}\u1100-\u11ff]/u;
const MAX_ENTRIES = 10_000;

/** Git folds only ASCII. */
const folded = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

/** Whether the index has the same path with its last name in another case. Only prefixes that it has are followed. */
function hasTrackedTwin(index: IndexFile, path: string): boolean {
  const name = nameOf(path);
  const hasPrefix = (prefix: string): boolean => {
    const entry = index.firstFrom(prefix);
    return entry < index.count && index.pathOf(entry).startsWith(prefix);
  };
  let prefixes = [path.slice(0, -name.length)];
  for (const char of name) {
    const cases = /[a-z]/i.test(char) ? [char.toLowerCase(), char.toUpperCase()] : [char];
    prefixes = prefixes.flatMap((prefix) => cases.map((letter) => prefix + letter));
    if (cases.length > 1) prefixes = prefixes.filter(hasPrefix);
  }
  return prefixes.some(
    (twin) =>
      twin !== path &&
      (index.hasFolder(twin) || index.pathOf(Math.min(index.count - 1, index.firstFrom(twin))) === twin),
  );
}

export function hasOtherSpelling(git: Git, indexes: readonly IndexFile[], scopes: ReadonlySet<string>): boolean {
  if (isTrue(git.setting("core.precomposeunicode")) && [...scopes].some((path) => DECOMPOSED.test(path))) return true;
  if (!isTrue(git.setting("core.ignorecase"))) return false;
  const paths = new Set(scopes);
  for (const path of paths) if (parentIn(path) !== "") paths.add(parentIn(path));
  const listings = new Map<string, string[]>();
  const hasTwinOnDisk = (path: string): boolean => {
    const folder = under(git.tree.root, parentIn(path));
    if (!listings.has(folder))
      listings.set(
        folder,
        (files.list(folder, MAX_ENTRIES) ?? []).map(({ name }) => name),
      );
    const names = listings.get(folder) as string[];
    const wanted = nameOf(path);
    return (
      names.length >= MAX_ENTRIES ||
      names.some((name) => name.length === wanted.length && name !== wanted && folded(name) === folded(wanted))
    );
  };
  return [...paths].some(
    (path) =>
      hasTwinOnDisk(path) || [...new Set(indexes)].some((index) => index.count > 0 && hasTrackedTwin(index, path)),
  );
}
