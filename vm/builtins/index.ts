// The table of all builtins.
import type { Builtin } from "./declare";
import { FILES } from "./files";
import { GIT } from "./git";
import { LAYOUT } from "./layout";
import { LOGIC } from "./logic";
import { SESSION } from "./session";
import { STYLES } from "./styles";
import { TEXT } from "./text";

export interface Topic {
  readonly title: string;
  readonly builtins: readonly Builtin[];
}

export const TOPICS: readonly Topic[] = [
  { title: "Style", builtins: STYLES },
  { title: "Layout", builtins: LAYOUT },
  { title: "Logic", builtins: LOGIC },
  { title: "Text", builtins: TEXT },
  { title: "Shell and machine", builtins: SESSION },
  { title: "Files and programs", builtins: FILES },
  { title: "Git", builtins: GIT },
];

/** Bytecode names a builtin by its index here. That may change between builds, as the cache is per build. */
export const BUILTINS: readonly Builtin[] = TOPICS.flatMap((topic) => topic.builtins);
