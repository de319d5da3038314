// The table of all builtins.
import { COLOURS } from "./colours";
import type { Builtin } from "./declare";
import { FILES } from "./files";
import { GIT } from "./git";
import { LAYOUT } from "./layout";
import { LISTS } from "./lists";
import { LOGIC } from "./logic";
import { NUMBERS } from "./numbers";
import { OWN_CODE } from "./own-code";
import { PATHS } from "./paths";
import { PATTERNS } from "./patterns";
import { PROGRAMS } from "./programs";
import { SESSION } from "./session";
import { STYLES } from "./styles";
import { TEXT } from "./text";

export interface Topic {
  readonly title: string;
  readonly builtins: readonly Builtin[];
}

export const TOPICS: readonly Topic[] = [
  { title: "Style", builtins: STYLES },
  { title: "Gradients and shades", builtins: COLOURS },
  { title: "Layout", builtins: LAYOUT },
  { title: "Logic", builtins: LOGIC },
  { title: "Sums", builtins: NUMBERS },
  { title: "Text", builtins: [...TEXT, ...PATTERNS] },
  { title: "Paths", builtins: PATHS },
  { title: "Lists", builtins: LISTS },
  { title: "Shell and machine", builtins: SESSION },
  { title: "Files", builtins: FILES },
  { title: "Programs", builtins: PROGRAMS },
  { title: "Your shell's own code", builtins: OWN_CODE },
  { title: "Git", builtins: GIT },
];

/** Bytecode names a builtin by its index here. That may change between builds, as the cache is per build. */
export const BUILTINS: readonly Builtin[] = TOPICS.flatMap((topic) => topic.builtins);
