// The table of library files and themes, which are embedded in the binary.
import cloud from "./segments/cloud.subline" with { type: "text" };
import directory from "./segments/directory.subline" with { type: "text" };
import environments from "./segments/environments.subline" with { type: "text" };
import git from "./segments/git.subline" with { type: "text" };
import languages from "./segments/languages.subline" with { type: "text" };
import shell from "./segments/shell.subline" with { type: "text" };
import system from "./segments/system.subline" with { type: "text" };
import ascii from "./themes/ascii.subline" with { type: "text" };
import usual from "./themes/default.subline" with { type: "text" };
import lean from "./themes/lean.subline" with { type: "text" };
import minimal from "./themes/minimal.subline" with { type: "text" };
import powerline from "./themes/powerline.subline" with { type: "text" };
import rainbow from "./themes/rainbow.subline" with { type: "text" };

/** What `include "name"` can name. */
export const SEGMENTS: ReadonlyMap<string, string> = new Map(
  Object.entries({ directory, git, shell, system, environments, languages, cloud }),
);

export const THEMES: ReadonlyMap<string, string> = new Map(
  Object.entries({ default: usual, minimal, lean, ascii, powerline, rainbow }),
);
