// The table of oh-my-posh's types of segment.
import type { Kind } from "../segment";
import { git } from "./git";
import { LANGUAGES } from "./languages";
import { path } from "./path";
import { SERVICES } from "./services";
import { SESSION } from "./session";

export const KINDS: Readonly<Record<string, Kind>> = { path, git, ...SESSION, ...LANGUAGES, ...SERVICES };
