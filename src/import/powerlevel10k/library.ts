// The text of `include "powerlevel10k"`, joined from a file for each topic.

import clouds from "./library/clouds.subline" with { type: "text" };
import directory from "./library/directory.subline" with { type: "text" };
import folders from "./library/folders.subline" with { type: "text" };
import git from "./library/git.subline" with { type: "text" };
import icons from "./library/icons.subline" with { type: "text" };
import languages from "./library/languages.subline" with { type: "text" };
import machine from "./library/machine.subline" with { type: "text" };
import managers from "./library/managers.subline" with { type: "text" };
import shell from "./library/shell.subline" with { type: "text" };
import shortening from "./library/shortening.subline" with { type: "text" };
import tasks from "./library/tasks.subline" with { type: "text" };

/** Each comes after those whose names it uses. */
const TOPICS = [directory, folders, shortening, git, shell, machine, languages, managers, clouds, tasks, icons];

/** With these two, the whole library is included, so a script can add any segment without an `include`. */
const HEAD = '# The pieces that a prompt imported from powerlevel10k is made of.\ninclude "tools"\ninclude "vcs"\n';

/** `help` takes a paragraph that starts with `# ` for a definition, and a topic's opening comment is none. */
export const p10kLibrary = (): string => [HEAD, ...TOPICS.map((topic) => topic.replace("#", "#:"))].join("\n");
