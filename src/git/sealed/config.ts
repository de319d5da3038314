// Writes the only config that git gets to read in an untrusted repository, from a list of harmless keys.

import { GitFailure } from "../failure";
import { isTrue, lastValue, type Setting, subsectionOf } from "../formats/config";
import type { Config } from "../settings";

/** These bear on a status or its speed, and name no program. */
const HARMLESS = [
  "core.attributesfile",
  "core.autocrlf",
  "core.bigfilethreshold",
  "core.checkroundtripencoding",
  "core.checkstat",
  "core.commitgraph",
  "core.eol",
  "core.excludesfile",
  "core.filemode",
  "core.ignorecase",
  "core.ignorestat",
  "core.multipackindex",
  "core.precomposeunicode",
  "core.preloadindex",
  "core.sparsecheckout",
  "core.sparsecheckoutcone",
  "core.symlinks",
  "core.trustctime",
  "core.untrackedcache",
  "core.usereplacerefs",
  "attr.tree",
  "diff.algorithm",
  "diff.renamelimit",
  "diff.renames",
  "feature.manyfiles",
  "index.sparse",
  "index.threads",
  "sparse.expectfilesoutsideofpatterns",
  "status.renamelimit",
  "status.renames",
  "status.showuntrackedfiles",
];

/** Extensions that change nothing about a status, or that subline has heeded already. */
const PASSED_OVER = [
  "noop",
  "noop-v1",
  "preciousobjects",
  "partialclone",
  "worktreeconfig",
  "relativeworktrees",
  "compatobjectformat",
  "submodulepathconfig",
];
const FORMATS: Readonly<Record<string, readonly string[] | undefined>> = {
  "extensions.objectformat": ["sha1", "sha256"],
  "extensions.refstorage": ["files", "reftable"],
};

/** What `git lfs install` writes. The first word may be a path, if the user's own config gives it. */
const LFS_COMMAND = /^(\/[\w/.+@-]*\/)?git[- ]lfs (?:clean (?:-- )?%f|filter-process(?: --skip)?)$/;

export interface SealedSettings {
  /** The format, the harmless keys and git-lfs. */
  readonly settings: readonly Setting[];
  readonly hasLfs: boolean;
  /** The filters that git must do without. */
  readonly missingFilters: readonly string[];
}

function formatSettings(format: readonly Setting[]): Setting[] {
  const version = Number(lastValue(format, "core.repositoryformatversion") ?? 0);
  const kept = [{ key: "core.repositoryformatversion", value: "1" }];
  if (!(version <= 1)) throw new GitFailure("the repository's format is newer than subline knows");
  for (const { key, value } of format) {
    if (!key.startsWith("extensions.") || version < 1 || PASSED_OVER.includes(key.slice("extensions.".length)))
      continue;
    if (!FORMATS[key]?.includes(value))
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

/** Throws `GitFailure`. */
export function sealedSettings(config: Config): SealedSettings {
  const lfs = lfsSettings(config);
  const filters = new Set<string>();
  for (const { key, value } of config.all) {
    const name = subsectionOf(key, "filter");
    const cleans = key.endsWith(".clean") || key.endsWith(".process") || (key.endsWith(".required") && isTrue(value));
    if (name !== null && cleans && value !== "" && (name !== "lfs" || lfs.length === 0)) filters.add(name);
  }
  const harmless = config.all.filter(({ key }) => HARMLESS.includes(key));
  return {
    settings: [...formatSettings(config.format), ...harmless, ...lfs],
    hasLfs: lfs.length > 0,
    missingFilters: [...filters],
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
    const [first, last] = [key.indexOf("."), key.lastIndexOf(".")];
    const subsection = first === last ? "" : ` "${escaped(key.slice(first + 1, last))}"`;
    text += `[${key.slice(0, first)}${subsection}]\n${key.slice(last + 1)} = "${escaped(value).replaceAll("\n", "\\n")}"\n`;
  }
  return text;
}
