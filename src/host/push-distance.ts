// Counts the commits between HEAD and where it would be pushed. Git is asked once for each pair of commits.
import { type Distance, NO_DISTANCE } from "../../vm/host";
import { Store } from "../cache/store";
import { GitFailure } from "../git/failure";
import type { GitRepository } from "../git/repository";
import { files } from "../system";
import { stampOf } from "../system/io";
import type { Command } from "../system/types";
import { currentResult, type Gate } from "./gate";
import { FOR_GOOD, Kept } from "./kept";
import type { Note } from "./output";

const LIFE_OF_FAILURE = 10_000;

export function distanceFrom(commit: string, repository: GitRepository, gate: Gate, note: Note): Distance {
  const { environment } = repository;
  const tree = repository.workTree();
  if (tree === null) return NO_DISTANCE;
  const range = `${repository.commit()}...${commit}`;
  // Deepening a shallow clone changes the distance between the same two commits.
  const state = `${range} ${stampOf(files.stat(`${tree.commonDir}/shallow`))}`;
  const command = (): Command => {
    const { Git } = require("../git/sealed/command") as typeof import("../git/sealed/command");
    return new Git(tree, environment).historyCommand(["--left-right", "--count", range]);
  };
  const keeping = { entry: Store.name("push", tree.gitDir), state, life: FOR_GOOD, lifeOfFailure: LIFE_OF_FAILURE };
  try {
    const counts = currentResult(gate, new Kept(keeping, environment, command), note);
    const [ahead = 0, behind = 0] = (counts.match(/\d+/g) ?? []).map(Number);
    return { ahead, behind };
  } catch (error) {
    if (!(error instanceof GitFailure)) throw error;
    note(error.message);
    return NO_DISTANCE;
  }
}
