// Watches the files of one repository: its index, refs, config and ignore rules.
import type { GitFolders } from "../../git/discover";
import { files } from "../../system";
import { nameOf, parentOf } from "../../system/paths";
import type { Change, WatchFailure } from "../../system/types";
import type { WatchContext } from "./context";
import { Folders, pathIn } from "./folders";

/** Folders whose content bears on the status. They may be links. */
const WATCHED = ["refs", "reftable", "info"];
/** Entries that git rewrites often, and that do not. */
const IDLE = ["FETCH_HEAD", "ORIG_HEAD", "COMMIT_EDITMSG", "logs", "hooks", "worktrees", "gc.pid", "gc.log", "lfs"];

/** `other` is a ref or a config file. `rules` is for ignoring and attributes, and also stands for lost events. */
export type GitChange = "index" | "rules" | "other";

const isIdle = (name: string): boolean => name.endsWith(".lock") || IDLE.includes(name);

export class GitFolderWatch {
  private trees: Folders[] = [];
  /** False until it is started, and when a folder has come or gone. */
  isComplete = false;

  constructor(
    private readonly location: GitFolders,
    private readonly context: WatchContext,
    private readonly listener: (change: GitChange) => void,
  ) {}

  start(): WatchFailure | null {
    // The old watches stay until the new ones stand, so that no change falls between them.
    const old = this.trees;
    this.trees = [];
    this.isComplete = true;
    let failure: WatchFailure | null = null;
    for (const folder of new Set([this.location.gitDir, this.location.commonDir])) {
      this.context.addAnchor(folder);
      failure ??= this.add(folder, "");
      for (const name of WATCHED) {
        if (files.lstat(`${folder}/${name}`)?.kind === "link") this.context.addAnchor(`${folder}/${name}`);
        if (!files.isMissing(`${folder}/${name}`)) failure ??= this.add(`${folder}/${name}`, name);
      }
    }
    for (const tree of old) tree.drop("");
    return failure;
  }

  /** Whether a change to that file would be seen, as that kind of change. */
  covers(path: string, as: GitChange): boolean {
    const folders = [this.location.gitDir, this.location.commonDir].map((own) =>
      as === "rules" ? `${own}/info` : own,
    );
    const isNamedRight = as === "index" ? nameOf(path) === "index" : !isIdle(nameOf(path));
    return folders.includes(parentOf(path)) && isNamedRight && files.lstat(path)?.kind !== "link";
  }

  stop(): void {
    for (const tree of this.trees.splice(0)) tree.drop("");
    this.isComplete = false;
  }

  private add(path: string, label: string): WatchFailure | null {
    const { source, budget } = this.context;
    const tree = new Folders(files.realPath(path) ?? path, source, budget, (_, change) => this.changed(label, change));
    this.trees.push(tree);
    const enter = (folder: string): WatchFailure | null => {
      let failure = tree.watch(folder);
      if (failure !== null || label === "") return failure === "gone" && folder !== "" ? null : failure;
      const names = files.subfolders(tree.absolute(folder));
      if (names === null) return files.isMissing(tree.absolute(folder)) ? null : "denied";
      for (const name of names) failure ??= enter(pathIn(folder, name));
      return failure;
    };
    return enter("");
  }

  private changed(label: string, change: Change | null): void {
    const name = change?.name ?? "";
    if (label === "" ? isIdle(name) : name.endsWith(".lock")) return;
    if (name === "" || (label === "" ? WATCHED.includes(name) : change?.isFolder)) this.isComplete = false;
    const isRules =
      label === "info"
        ? name !== "refs" && !name.startsWith("refs_")
        : label === "" && (name === "" || name === "info");
    this.listener(change === null || isRules ? "rules" : label === "" && name === "index" ? "index" : "other");
  }
}
