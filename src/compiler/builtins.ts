// The builtins by name.
import { BUILTINS } from "../../vm/builtins";
import type { Builtin } from "../../vm/builtins/declare";

export const BUILTIN_NAMED: ReadonlyMap<string, Builtin> = new Map(BUILTINS.map((builtin) => [builtin.name, builtin]));
