// The private folder of a trial: the scenes that a shell is taken through, and copies of the files that would change.
import { ScriptError } from "../../load/choice";
import { files, system } from "../../system";
import { encode } from "../../system/bytes";
import type { Environment } from "../../system/environment";
import { findProgram, homeOf, makeFolders, newPrivateFolder, removeTree, writeNew } from "../../system/io";
import { parentOf } from "../../system/paths";

export interface TrialScene {
  readonly title: string;
  readonly folder: string;
  readonly exitCode: number;
}

/** One file is staged, one changed and one untracked. */
const MAKE_REPOSITORY = `git init -q && git symbolic-ref HEAD refs/heads/main && echo a >changed && git add . &&
git -c user.name=trial -c user.email= commit -qm First && echo b >>changed && echo a >staged && git add staged && echo a >new`;

export class Stage {
  readonly folder: string;
  readonly scenes: readonly TrialScene[];
  private folders = 0;

  constructor(environment: Environment) {
    const folder = newPrivateFolder(environment);
    if (folder === null) throw new ScriptError("cannot make a temporary folder");
    this.folder = files.realPath(folder) ?? folder;
    const [home, project] = [homeOf(environment), `${this.folder}/shop`];
    makeFolders(project);
    if (findProgram("git", environment) !== null) {
      const others = Object.fromEntries(
        environment.startingWith("GIT_").map((entry) => [entry.split("=")[0], undefined]),
      );
      const plain = environment.with({ ...others, GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" });
      system
        .processes()
        .run({ argv: ["/bin/sh", "-c", MAKE_REPOSITORY], cwd: project, environment: plain, limit: 4096 }, 5000);
    }
    this.scenes = [
      { title: "at home", folder: home, exitCode: 0 },
      { title: "in a repository with changes", folder: project, exitCode: 0 },
      { title: "after a failure", folder: home, exitCode: 1 },
    ];
  }

  newFolder(): string {
    const path = `${this.folder}/${++this.folders}`;
    makeFolders(path);
    return path;
  }

  remove(): void {
    removeTree(this.folder);
  }
}

export function put(path: string, text: string): string {
  if (!makeFolders(parentOf(path)) || !writeNew(path, encode(text))) throw new ScriptError(`cannot write ${path}`);
  return path;
}

/** Links to each entry of the real folder that the copy does not have by itself. */
export function linkRest(real: string, copy: string): void {
  for (const { name } of files.list(real, 5000) ?? []) files.makeLink(`${real}/${name}`, `${copy}/${name}`);
}
