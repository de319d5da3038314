// Finds in the config which branch of which remote a branch follows.
import type { Environment } from "../system/environment";
import { findProgram } from "../system/io";
import { GitFailure } from "./failure";
import { lastValue } from "./formats/config";
import { branchName } from "./formats/refs";
import { readConfig, type Subject } from "./settings";

const NONE = { name: "", branch: "" };

export function followedBranch(subject: Subject, environment: Environment): typeof NONE {
  const ref = subject.branch;
  if (ref === "") return NONE;
  try {
    const { all } = readConfig(subject, findProgram("git", environment) ?? "/usr/bin/git", environment);
    const name = lastValue(all, `branch.${branchName(ref)}.remote`);
    const merge = all.find(({ key }) => key === `branch.${branchName(ref)}.merge`)?.value;
    // A remote may be given as an address, which can hold a password.
    return name && merge ? { name: name.replace(/\/\/[^/]*@/, "//"), branch: branchName(merge) } : NONE;
  } catch (error) {
    if (error instanceof GitFailure) return NONE;
    throw error;
  }
}
