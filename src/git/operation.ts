// Reads what git is in the middle of: a rebase, a merge and the like.
import type { Operation } from "../../vm/host";
import { files } from "../system";
import { readText } from "../system/io";
import { readLine } from "./discover";
import { branchName, type Refs } from "./formats/refs";

function inSteps(state: string, folder: string, stepFile: string, stepsFile: string): Operation {
  const count = (name: string): number => {
    const n = Number(readLine(`${folder}/${name}`));
    return Number.isSafeInteger(n) && n > 0 ? n : 0;
  };
  const ref = readLine(`${folder}/head-name`) ?? "";
  return {
    state,
    step: count(stepFile),
    steps: count(stepsFile),
    branch: ref.startsWith("refs/") ? branchName(ref) : "",
  };
}

function simpleState(gitDir: string, refs: Refs): string {
  if (files.stat(`${gitDir}/MERGE_HEAD`) !== null) return "merge";
  if (refs.read("CHERRY_PICK_HEAD") !== null) return "cherry-pick";
  if (refs.read("REVERT_HEAD") !== null) return "revert";
  // Between the commits of a longer pick or revert, only its list is left.
  const todo = readText(`${gitDir}/sequencer/todo`, 1024 * 1024) ?? "";
  if (todo.startsWith("pick ") || todo.startsWith("p ")) return "cherry-pick";
  if (todo.startsWith("revert ")) return "revert";
  return files.stat(`${gitDir}/BISECT_LOG`) === null ? "" : "bisect";
}

/** What git is in the middle of. */
export function readOperation(gitDir: string, refs: Refs): Operation {
  const merging = `${gitDir}/rebase-merge`;
  if (files.stat(merging)?.kind === "folder") return inSteps("rebase", merging, "msgnum", "end");
  const applying = `${gitDir}/rebase-apply`;
  if (files.stat(applying)?.kind === "folder") {
    return inSteps(files.stat(`${applying}/applying`) === null ? "rebase" : "am", applying, "next", "last");
  }
  return { state: simpleState(gitDir, refs), step: 0, steps: 0, branch: "" };
}
