// The private folder of a trial, and the scenes that a shell is taken through.
import { ScriptError } from "../../load/choice";
import { kindOf, type ShellName } from "../../shells";
import { files, system } from "../../system";
import type { Environment } from "../../system/environment";
import { findProgram, makeFolders, newPrivateFolder, removeTree } from "../../system/io";

export interface TrialScene {
  readonly title: string;
  /** Empty for the folder that the terminal has opened in. The rc file may have chosen that. */
  readonly folder: string;
  readonly fails: boolean;
}

/** The name of the scratch repository. */
export const PROJECT = "shop";

/** One file is staged, one changed and one untracked. */
const MAKE_REPOSITORY = `git init -q && git symbolic-ref HEAD refs/heads/main && echo a >changed && git add . &&
git -c user.name=trial -c user.email= commit -qm First && echo b >>changed && echo a >staged && git add staged && echo a >new`;

export class Stage {
  readonly folder: string;
  readonly home: TrialScene = { title: "at home", folder: "", fails: false };
  /** The names of the programs that have outlived a trial's terminal. */
  readonly leftRunning = new Set<string>();
  /** The names of the programs that were still at work in the background when a trial's terminal closed. */
  readonly cutShort = new Set<string>();
  private folderCount = 0;

  constructor(private readonly environment: Environment) {
    const folder = newPrivateFolder(environment);
    if (folder === null) throw new ScriptError("cannot make a temporary folder");
    this.folder = files.realPath(folder) ?? folder;
  }

  scenesFor(shell: ShellName): TrialScene[] {
    const repository = { title: "in a repository with changes", folder: this.repository(), fails: false };
    const failure = { ...this.home, title: "after a failure", fails: true };
    return [this.home, repository, ...(kindOf(shell).trial?.().failsBy ? [failure] : [])];
  }

  private repository(): string {
    const { environment } = this;
    const path = `${this.folder}/${PROJECT}`;
    if (!files.makeFolder(path) || findProgram("git", environment) === null) return path;
    const unset = Object.fromEntries(environment.startingWith("GIT_").map((entry) => [entry.split("=")[0], undefined]));
    const plain = environment.with({ ...unset, GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" });
    const command = { argv: ["/bin/sh", "-c", MAKE_REPOSITORY], cwd: path, environment: plain, limit: 4096 };
    system.processes().run(command, 5000);
    return path;
  }

  newFolder(): string {
    this.folderCount++;
    const path = `${this.folder}/${this.folderCount}`;
    makeFolders(path);
    return path;
  }

  /** What the user should know of the programs that were left running or cut short. */
  notes(): string[] {
    const ended = [...this.cutShort].filter((name) => !this.leftRunning.has(name));
    const note = (text: string, names: string[]): string[] =>
      names.length > 0 ? [`${text}: ${names.join(", ")}`] : [];
    return [
      ...note("closing the trial's terminal has ended what your rc file had running there", ended),
      ...note("what your rc file has started is still running, as after any closed terminal", [...this.leftRunning]),
    ];
  }

  remove(): void {
    removeTree(this.folder);
  }
}
