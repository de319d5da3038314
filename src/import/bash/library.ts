// The library file that imported PS1 text uses.
import type { FormatLibrary } from "../tree/script";
import parts from "./parts.subline" with { type: "text" };

export const LIBRARY: FormatLibrary = ["ps1", parts];
