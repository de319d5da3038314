// The text of `include "hydro"`.
import type { FormatLibrary } from "../tree/script";
import parts from "./parts.subline" with { type: "text" };

export const LIBRARY: FormatLibrary = ["hydro", parts];
