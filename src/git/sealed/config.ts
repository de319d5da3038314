// Writes the only config that git gets to read in an untrusted repository, from a list of harmless keys.

import { GitFailure } from "../failure";
import { isTrue, lastValue, type Setting, subsectionOf } from "../formats/config";
import type { RefStorage } from "../formats/ref-storage";
import type { Config } from "../settings";
import { isPassedOn } from "../understood";

/** Extensions that change nothing about a status, or that subline has heeded already. */
const IGNORED_EXTENSIONS = [
  "noop",
  "noop-v1",
  "preciousobjects",
  "partialclone",
  "worktreeconfig",
  "relativeworktrees",
  "compatobjectformat",
  "submodulepathconfig",
  "refstorage",
];

/** What `git lfs install` writes. The first word may be a path, if the user's own config gives it. */
const LFS_COMMAND = /^(\/[\w/.+@-]*\/)?git[- ]lfs (?:clean (?:-- )?%f|filter-process(?: --skip)?)$/;

export interface SealedSettings {
  /** The format, the harmless keys and git-lfs. */
  readonly settings: readonly Setting[];
  /** The filters that git must do without. */
  readonly missingFilters: readonly string[];
}

function formatSettings(format: readonly Setting[], refs: RefStorage): Setting[] {
  const version = Number(lastValue(format, "core.repositoryformatversion") ?? 0);
  const kept = [{ key: "core.repositoryformatversion", value: "1" }];
  if (!(version <= 1)) throw new GitFailure("the repository's format is newer than subline knows");
  if (refs.format === "unknown") throw new GitFailure("the refs are stored in a way that subline does not know");
  if (refs.format === "reftable") kept.push({ key: "extensions.refstorage", value: refs.format });
  for (const { key, value } of format) {
    if (!key.startsWith("extensions.") || version < 1 || IGNORED_EXTENSIONS.includes(key.slice("extensions.".length)))
      continue;
    if (key !== "extensions.objectformat" || (value !== "sha1" && value !== "sha256"))
      throw new GitFailure(`the repository needs ${key}, which subline does not know`);
    kept.push({ key, value });
  }
  return kept;
}

/** The commands of git-lfs, if that is all that the filter `lfs` is. Its extensions are programs, so they rule it out. */
function lfsSettings({ all, user }: Config): Setting[] {
  const commands = ["filter.lfs.clean", "filter.lfs.process"]
    .map((key) => ({ key, value: lastValue(all, key) ?? "" }))
    .filter(({ value }) => value !== "");
  const isPlain = ({ key, value }: Setting): boolean => {
    const found = LFS_COMMAND.exec(value);
    return found !== null && (found[1] === undefined || value === lastValue(user, key));
  };
  if (commands.length === 0 || !commands.every(isPlain) || all.some(({ key }) => key.startsWith("lfs.extension.")))
    return [];
  // A git-lfs that fails must fail the status. Without the last key, it would write that into this config.
  return [
    ...commands,
    { key: "filter.lfs.required", value: "true" },
    { key: "lfs.repositoryformatversion", value: "0" },
  ];
}

/** The filters that are programs of the user's or the repository's choosing: all but a plain git-lfs. */
export function customFilters(config: Config): string[] {
  const filters = new Set<string>();
  for (const { key, value } of config.all) {
    const name = subsectionOf(key, "filter");
    const cleans = key.endsWith(".clean") || key.endsWith(".process") || (key.endsWith(".required") && isTrue(value));
    if (name !== null && cleans && value !== "") filters.add(name);
  }
  if (filters.has("lfs") && lfsSettings(config).length > 0) filters.delete("lfs");
  return [...filters];
}

/** Throws `GitFailure`. */
export function sealedSettings(config: Config, refs: RefStorage): SealedSettings {
  const harmless = config.all.filter(({ key }) => isPassedOn(key));
  return {
    settings: [...formatSettings(config.format, refs), ...harmless, ...lfsSettings(config)],
    missingFilters: customFilters(config),
  };
}

/** How git finds the branch's upstream. No URL is among them, so there is nothing to fetch from. */
export function upstreamSettings({ all }: Config, branch: string): Setting[] {
  const remote = lastValue(all, `branch.${branch}.remote`);
  const refspecs = all.filter(({ key }) => key === `remote.${remote}.fetch`);
  if (remote === undefined || (remote !== "." && refspecs.length === 0)) return [];
  const merges = all.filter(({ key }) => key === `branch.${branch}.merge`);
  return [{ key: `branch.${branch}.remote`, value: remote }, ...merges, ...refspecs];
}

/** A filter that is required and has no command makes git fail at the first file that needs it, and only then. */
export function filterSettings(names: readonly string[], isRequired: boolean): Setting[] {
  return names.flatMap((name) => [
    { key: `filter.${name}.clean`, value: "" },
    { key: `filter.${name}.process`, value: "" },
    { key: `filter.${name}.required`, value: String(isRequired) },
  ]);
}

const escaped = (text: string): string => text.replaceAll("\\", "\\\\").replaceAll('"', '\\"');

/** Each setting is two lines, and no name or value can end its own quotes or line. */
export function configText(settings: readonly Setting[]): string {
  let text = "";
  for (const { key, value } of settings) {
    if (key.includes("\n") || key.includes("\0") || value.includes("\0")) continue;
    const firstDot = key.indexOf(".");
    const lastDot = key.lastIndexOf(".");
    const subsection = firstDot === lastDot ? "" : ` "${escaped(key.slice(firstDot + 1, lastDot))}"`;
    text += `[${key.slice(0, firstDot)}${subsection}]\n${key.slice(lastDot + 1)} = "${escaped(value).replaceAll("\n", "\\n")}"\n`;
  }
  return text;
}
