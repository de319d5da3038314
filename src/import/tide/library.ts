// The text of `include "tide"`.
import type { FormatLibrary } from "../tree/script";
import parts from "./parts.subline" with { type: "text" };

export const LIBRARY: FormatLibrary = ["tide", parts];
