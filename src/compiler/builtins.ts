// The builtins by name.
import { BUILTINS } from "../../vm/builtins";
import type { Builtin } from "../../vm/builtins/declare";
import { PARTS } from "../../vm/program";

export const BUILTIN_NAMED: ReadonlyMap<string, Builtin> = new Map(BUILTINS.map((builtin) => [builtin.name, builtin]));

export const TOP_LEVEL_BLOCKS: readonly string[] = [...PARTS, "part", "where", "palette", "icons"];
