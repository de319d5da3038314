// Watches the files of one repository: its index, refs, config and ignore rules.
import type { GitFolders } from "../../git/discover";
import { files } from "../../system";
import { nameOf, parentOf } from "../../system/paths";
import type { Change, WatchFailure } from "../../system/types";
import type { WatchContext } from "./context";
import { Folders, pathIn } from "./folders";

/** The top of the git folder, and the folders in it whose content bears on the status. Those may be links. */
const AREAS = ["refs", "reftable", "info"] as const;
type Area = "top" | (typeof AREAS)[number];
/** Entries at the top that git rewrites often, and that have no bearing. */
const IRRELEVANT = [
  "FETCH_HEAD",
  "ORIG_HEAD",
  "COMMIT_EDITMSG",
  "logs",
  "hooks",
  "worktrees",
  "gc.pid",
  "gc.log",
  "lfs",
];

/** `other` is a ref or a config file. `rules` is for ignoring and attributes, and also stands for lost events. */
export type GitChange = "index" | "rules" | "other";

const isIrrelevant = (name: string): boolean => name.endsWith(".lock") || IRRELEVANT.includes(name);

/** Null for a change with no bearing. */
function meaningOf(area: Area, name: string): GitChange | null {
  if (area === "top") {
    if (isIrrelevant(name)) return null;
    if (name === "index") return "index";
    return name === "" || name === "info" ? "rules" : "other";
  }
  if (name.endsWith(".lock")) return null;
  // `info/refs` is a list for servers.
  return area === "info" && name !== "refs" && !name.startsWith("refs_") ? "rules" : "other";
}

export class GitFolderWatch {
  private trees: Folders[] = [];
  /** `gaps` once a folder has come or gone, until the watch is started again. */
  state: "stopped" | "complete" | "gaps" = "stopped";

  constructor(
    private readonly location: GitFolders,
    private readonly context: WatchContext,
    private readonly listener: (change: GitChange) => void,
  ) {}

  start(): WatchFailure | null {
    // The old watches stay until the new ones stand, so that no change falls between them.
    const old = this.trees;
    this.trees = [];
    this.state = "complete";
    let failure: WatchFailure | null = null;
    for (const folder of new Set([this.location.gitDir, this.location.commonDir])) {
      this.context.addAnchor(folder);
      failure ??= this.add(folder, "top");
      for (const name of AREAS) {
        if (files.lstat(`${folder}/${name}`)?.kind === "link") this.context.addAnchor(`${folder}/${name}`);
        if (!files.isMissing(`${folder}/${name}`)) failure ??= this.add(`${folder}/${name}`, name);
      }
    }
    for (const tree of old) tree.drop("");
    return failure;
  }

  /** Whether a change to that file would be seen, as that kind of change. */
  covers(path: string, kind: GitChange): boolean {
    const folders = [this.location.gitDir, this.location.commonDir].map((folder) =>
      kind === "rules" ? `${folder}/info` : folder,
    );
    const isNamedRight = kind === "index" ? nameOf(path) === "index" : !isIrrelevant(nameOf(path));
    return folders.includes(parentOf(path)) && isNamedRight && files.lstat(path)?.kind !== "link";
  }

  stop(): void {
    for (const tree of this.trees.splice(0)) tree.drop("");
    this.state = "stopped";
  }

  private add(path: string, area: Area): WatchFailure | null {
    const { source, budget } = this.context;
    const tree = new Folders(files.realPath(path) ?? path, source, budget, () => ({
      changed: (change) => this.changed(area, change),
      lostTrack: () => this.changed("top", { name: "", isFolder: true, kind: "placed" }),
    }));
    this.trees.push(tree);
    const enter = (folder: string): WatchFailure | null => {
      let failure = tree.watch(folder);
      if (failure !== null || area === "top") return failure === "gone" && folder !== "" ? null : failure;
      const names = files.subfolders(tree.absolute(folder));
      if (names === null) return files.isMissing(tree.absolute(folder)) ? null : "denied";
      for (const name of names) failure ??= enter(pathIn(folder, name));
      return failure;
    };
    return enter("");
  }

  private changed(area: Area, { name, isFolder }: Change): void {
    const meaning = meaningOf(area, name);
    if (meaning === null) return;
    if (name === "" || (area === "top" ? AREAS.some((areaName) => areaName === name) : isFolder)) this.state = "gaps";
    this.listener(meaning);
  }
}
