// Answers a script's questions about git's config, such as which branch of which remote a branch follows.
import type { Environment } from "../system/environment";
import { findProgram } from "../system/io";
import { GitFailure } from "./failure";
import { lastValue, type Setting } from "./formats/config";
import { branchName } from "./formats/refs";
import { readConfig, type Subject } from "./settings";

export function settingsOf(subject: Subject, environment: Environment): readonly Setting[] {
  try {
    return readConfig(subject, findProgram("git", environment) ?? "/usr/bin/git", environment).all;
  } catch (error) {
    if (error instanceof GitFailure) return [];
    throw error;
  }
}

/** Only the middle of a key tells upper case from lower. An address can hold a password. */
export function shownValue(settings: readonly Setting[], key: string): string {
  const value = lastValue(
    settings,
    key.replace(/^[^.]*|[^.]*$/g, (part) => part.toLowerCase()),
  );
  return (value ?? "").replace(/\/\/[^/]*@/, "//");
}

export function followedBranch(ref: string, settings: readonly Setting[]): { name: string; branch: string } {
  const name = shownValue(settings, `branch.${branchName(ref)}.remote`);
  const merge = settings.find(({ key }) => key === `branch.${branchName(ref)}.merge`)?.value;
  return name && merge ? { name, branch: branchName(merge) } : { name: "", branch: "" };
}
