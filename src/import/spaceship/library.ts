// The text of `include "spaceship"`.
import type { FormatLibrary } from "../tree/script";
import text from "./library.subline" with { type: "text" };

export const LIBRARY: FormatLibrary = ["spaceship", text];
