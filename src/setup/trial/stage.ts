// The private folder of a trial, with its scratch repositories.
import { ScriptError } from "../../load/choice";
import { files, system } from "../../system";
import type { Environment } from "../../system/environment";
import { findProgram, makeFolders, newPrivateFolder, removeTree } from "../../system/io";
import { BRANCH, DETACHED_PROJECT, PROJECT } from "./scenes";

const COMMIT = "git -c user.name=trial -c user.email= commit -q";
const FIRST_COMMIT = `git init -q && git symbolic-ref HEAD refs/heads/${BRANCH} && echo a >changed && git add . && ${COMMIT} -m First`;
/** Made by the second repository's own program, which any git status that is not sealed runs. */
const SIGN_OF_RUNNING = ".git/ran";

/** The shell code that makes each. In the first, one file is staged, one changed and one untracked. */
const REPOSITORIES: Readonly<Record<string, string>> = {
  [PROJECT]: `${FIRST_COMMIT} && echo b >>changed && echo a >staged && git add staged && echo a >new`,
  [DETACHED_PROJECT]: `${FIRST_COMMIT} && git checkout -q --detach && ${COMMIT} --allow-empty -m Second &&
    git config core.fsmonitor ': >${SIGN_OF_RUNNING}; false'`,
};

export class Stage {
  readonly folder: string;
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

  /** The path of a scratch repository, which is made when it is first asked for. */
  repository(name: string): string {
    const { environment } = this;
    const path = `${this.folder}/${name}`;
    if (!files.makeFolder(path) || findProgram("git", environment) === null) return path;
    const unset = Object.fromEntries(environment.startingWith("GIT_").map((entry) => [entry.split("=")[0], undefined]));
    const plain = environment.with({ ...unset, GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" });
    const command = { argv: ["/bin/sh", "-c", REPOSITORIES[name]], cwd: path, environment: plain, limit: 4096 };
    system.processes().run(command, 5000);
    return path;
  }

  /** Whether a scratch repository's own program has run since this was last asked. */
  hasRunItsCode(): boolean {
    const sign = `${this.folder}/${DETACHED_PROJECT}/${SIGN_OF_RUNNING}`;
    const hasRun = files.stat(sign) !== null;
    files.remove(sign);
    return hasRun;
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
