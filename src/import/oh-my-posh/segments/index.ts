// The table of oh-my-posh's types of segment.

import { git } from "./git";
import type { Kind } from "./kind";
import { LANGUAGES } from "./languages";
import { path } from "./path";
import { SERVICES } from "./services";
import { SESSION } from "./session";
import { STATUS_LINES } from "./status-line";

export const KINDS: Readonly<Record<string, Kind>> = {
  path,
  git,
  ...SESSION,
  ...LANGUAGES,
  ...SERVICES,
  ...STATUS_LINES,
};
