// Tries the watcher on a scratch repository, for `doctor`.
import { GitRepository } from "../git/repository";
import { WaitedStatus } from "../status/client/waiting";
import type { Following } from "../status/following";
import { files, now, system } from "../system";
import { NO_BYTES } from "../system/bytes";
import type { Environment } from "../system/environment";
import { newPrivateFolder, removeTree, writeNew } from "../system/io";
import { namedPlace } from "./place";

const PATIENCE = 3000;
const EDITS = 5;

export interface Trial {
  readonly following: Following | null;
  /** How many of the changes were in the very next answer. */
  readonly seen: number;
  readonly made: number;
  /** The longest time from a change to its answer. */
  readonly milliseconds: number;
}

/** Uses a separate watcher, which ends when the scratch folder is removed. Null if no repository can be made. */
export function tryWatcher(git: string, userEnvironment: Environment): Trial | null {
  const folder = newPrivateFolder(userEnvironment);
  if (folder === null) return null;
  const unset = Object.fromEntries(
    userEnvironment.startingWith("GIT_").map((entry) => [entry.split("=")[0], undefined]),
  );
  const environment = userEnvironment.with({
    ...unset,
    HOME: folder,
    XDG_CONFIG_HOME: folder,
    XDG_CACHE_HOME: folder,
    XDG_RUNTIME_DIR: folder,
    SUBLINE_WATCHER: "1",
  });
  try {
    system.processes().run({ argv: [git, "init", "-q", "trial"], cwd: folder, environment, limit: 4096 }, PATIENCE);
    const tree = GitRepository.find(namedPlace(`${folder}/trial`, environment), environment)?.workTree();
    if (!tree) return null;
    const deadline = now() + PATIENCE;
    const ask = () =>
      new WaitedStatus(tree, environment, {
        deadline,
        timeout: PATIENCE,
        withLines: false,
        known: { status: null },
      }).forPrompt(() => {});
    let { following } = ask();
    // The watches stand a moment after the watcher has started.
    let extraPolls = 2;
    while (now() < deadline && (following === "starting" || extraPolls > 0)) {
      if (following !== "starting") extraPolls--;
      Bun.sleepSync(30);
      following = ask().following;
    }
    let seen = 0;
    let milliseconds = 0;
    for (let made = 1; made <= EDITS; made++) {
      const started = now();
      writeNew(`${tree.root}/${made}`, NO_BYTES);
      const answer = ask();
      if (answer.following === "watched" && answer.counts?.untracked === made) seen++;
      milliseconds = Math.max(milliseconds, now() - started);
    }
    return { following, seen, made: EDITS, milliseconds: Math.ceil(milliseconds) };
  } finally {
    // The watcher may be saving its last status there.
    for (let tries = 0; tries < 5 && !files.isMissing(folder); tries++) {
      removeTree(folder);
      Bun.sleepSync(10);
    }
  }
}
