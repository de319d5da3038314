// What may have changed a work tree's status since git was last asked.

/** With more paths than this, a full status is about as quick. */
export const MAX_PATHS = 1000;

/** `repository` stands for the index, HEAD and the other refs. */
export type TreeChange = { kind: "path"; path: string } | { kind: "repository" } | { kind: "everything" };
export type Report = (change: TreeChange) => void;

export const EVERYTHING: TreeChange = { kind: "everything" };
export const REPOSITORY: TreeChange = { kind: "repository" };

/** A change at or below that path. The root's path is "". */
export const changeAt = (path: string): TreeChange => (path === "" ? EVERYTHING : { kind: "path", path });

export class Changes {
  isEverything = false;
  inRepository = false;
  readonly paths = new Set<string>();

  add(change: TreeChange): void {
    if (change.kind === "repository") this.inRepository = true;
    else if (change.kind === "everything" || this.paths.size >= MAX_PATHS) this.isEverything = true;
    else this.paths.add(change.path);
  }
}
