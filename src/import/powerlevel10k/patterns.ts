// Turns the zsh patterns in powerlevel10k's settings into tests.

import { fact, literal, runtimeValue, type Text } from "../evaluate/text";
import { call, type Expression, env, type Test } from "../tree/build";
import { forScript, matches, regexOf } from "../zsh/patterns";
import { attempt } from "../zsh/script";
import type { Config } from "./config";

/** A pattern that cannot be translated matches nothing. */
export const fits = ({ shell }: Config, value: Text, pattern: Text | string): Test =>
  attempt(shell, "a pattern", () => matches(value, typeof pattern === "string" ? literal(pattern) : pattern)) ?? false;

/** The pattern may start with `~`, and so may each of its alternatives. */
export function pathFits(config: Config, path: Expression, pattern: string): Test {
  const [start, ...afterHome] = pattern.split(/(?<=^|[|(])~/);
  const expanded = afterHome.flatMap((rest) => [...runtimeValue(env("HOME")), ...literal(rest)]);
  return fits(config, runtimeValue(path), [...literal(start), ...expanded]);
}

/** One that lies wholly below `~` is tested on `dir`, which reads better. */
export function workingFolderFits(config: Config, pattern: string): Test {
  const isBelowHome = /^~[^|]*(?:\([^()]*\)[^|]*)*$/.test(pattern);
  return isBelowHome ? fits(config, fact("dir"), pattern) : pathFits(config, call("cwd"), pattern);
}

/** A regular expression for `entry-matching`. */
export const namesLike = ({ shell }: Config, pattern: string): string =>
  attempt(shell, "a pattern", () => forScript(`^${regexOf(pattern)}$`)) ?? "(?!)";
