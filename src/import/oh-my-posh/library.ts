// The text of `include "oh-my-posh"`, which is kept in a file for each topic.

import git from "./library/git.subline" with { type: "text" };
import languages from "./library/languages.subline" with { type: "text" };
import layout from "./library/layout.subline" with { type: "text" };
import path from "./library/path.subline" with { type: "text" };
import services from "./library/services.subline" with { type: "text" };
import session from "./library/session.subline" with { type: "text" };
import statusLine from "./library/status-line.subline" with { type: "text" };
import templates from "./library/templates.subline" with { type: "text" };

/** A file's heading is marked, so that it is not taken for the help of a definition. */
export const poshLibrary = (): string =>
  [layout, templates, path, git, session, languages, services, statusLine]
    .map((file) => file.replace(/^# /, "#: "))
    .join("\n");
