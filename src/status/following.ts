// How a work tree's status is followed, and the words for that.

const POLLED = {
  "no-instance": "the system has no inotify instance to spare",
  limit: "the tree needs more watches than SUBLINE_WATCH_LIMIT or the system allows",
  remote: "the file system is not known to report every change, as with network and FUSE mounts",
  denied: "a tracked folder cannot be read",
  gone: "a folder of the repository is missing",
  index: "the index is split or not understood",
  git: "git cannot be run here",
  unreliable: "the system has failed to report changes here",
  setting: "git has a setting that the watcher cannot follow",
};

const UNUSED = {
  "turned-off": "SUBLINE_WATCHER is 0",
  "no-budget": "SUBLINE_WATCH_LIMIT is 0",
  quick: "git is quick enough here",
  "not-local": POLLED.remote,
  starting: "it is only starting",
  silent: "it does not answer",
};

/** Why the watcher runs a full status for each question. */
export type Polled = keyof typeof POLLED;
/** Why the watcher is not asked at all. */
export type Unused = keyof typeof UNUSED;
export type Following = "watched" | Polled | Unused;

const isPolled = (following: Following): following is Polled => following in POLLED;

export function describeFollowing(following: Following): string {
  if (following === "watched") return "watched: git runs only for what changed";
  if (isPolled(following)) return `polled: git runs at each prompt, because ${POLLED[following]}`;
  return `not used, because ${UNUSED[following]}; git runs at each prompt`;
}
