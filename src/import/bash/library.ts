// The library file that imported PS1 text uses.
import type { FormatLibrary } from "../tree/script";
import { LIBRARY as ZSH_LIBRARY } from "../zsh/script";
import parts from "./parts.subline" with { type: "text" };

export const LIBRARY: FormatLibrary = ["ps1", parts];

/** The git commands that the idioms share with zsh's importer are defined in its file. */
export const LIBRARIES: readonly FormatLibrary[] = [LIBRARY, ZSH_LIBRARY];
