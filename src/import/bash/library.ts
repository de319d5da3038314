// The library file that imported PS1 text uses.
import type { OwnLibrary } from "../tree/script";
import parts from "./parts.subline" with { type: "text" };

export const LIBRARY: OwnLibrary = ["ps1", parts];
