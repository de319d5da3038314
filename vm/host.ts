// The `Host` interface: everything that a script can learn about the world.
/** What the shell says about itself and the command that just ended. */
export interface ShellReport {
  readonly exitCode: number;
  /** The exit codes of the last pipeline. */
  readonly pipeStatus: readonly number[];
  /** Milliseconds. */
  readonly duration: number;
  readonly jobs: number;
  readonly viMode: string;
}

export interface Place {
  /** Absolute, with symlinks as the user typed them. */
  readonly logical: string;
  readonly physical: string;
  /** Without a final slash; empty if there is no usable home. */
  readonly home: string;
}

export interface Clock {
  /** Seconds since 1970. */
  readonly epoch: number;
  /** Seconds east of UTC. */
  readonly offset: number;
  readonly zone: string;
}

export interface Head {
  /** Empty when detached. */
  readonly branch: string;
  readonly detached: boolean;
}

export interface Operation {
  readonly state: string;
  readonly step: number;
  readonly steps: number;
  /** The branch being rebased. */
  readonly branch: string;
}

/** Facts read from a repository's files. */
export interface Repository {
  root(): string;
  inWorkTree(): boolean;
  head(): Head;
  /** The whole object id; empty before the first commit. */
  commit(): string;
  operation(): Operation;
  stashes(): number;
}

export interface GitCounts {
  readonly staged: number;
  readonly modified: number;
  readonly untracked: number;
  readonly conflicts: number;
  readonly ahead: number;
  readonly behind: number;
  readonly upstream: string;
}

export interface GitStatus {
  readonly counts: GitCounts;
  readonly stale: boolean;
}

export const NO_COUNTS: GitCounts = {
  staged: 0,
  modified: 0,
  untracked: 0,
  conflicts: 0,
  ahead: 0,
  behind: 0,
  upstream: "",
};

export type DataFormat = "json" | "toml" | "yaml" | "ini";

/** Everything that a script can learn about the world. No method throws; what cannot be had is empty. */
export interface Host {
  readonly shell: ShellReport;
  columns(): number;
  env(name: string): string;
  place(): Place;
  user(): string;
  hostname(): string;
  isRoot(): boolean;
  os(): string;
  clock(): Clock;

  exists(path: string): boolean;
  /** The nearest path with one of these names that is accepted. Within a folder, the first name wins. */
  findUp(names: readonly string[], accept: (path: string) => boolean): string;
  read(path: string): string;
  /** The names in the working directory. */
  listing(): readonly string[];
  field(path: string, format: DataFormat, keys: readonly string[]): string;

  stdout(argv: readonly string[]): string;
  toolVersion(argv: readonly string[]): string;
  isShim(tool: string): boolean;

  repository(): Repository | null;
  /** Null outside a repository. */
  gitStatus(): GitStatus | null;
}
