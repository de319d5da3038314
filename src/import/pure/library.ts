// The text of `include "pure"`.
import type { FormatLibrary } from "../tree/script";
import text from "./library.subline" with { type: "text" };

export const LIBRARY: FormatLibrary = ["pure", text];
