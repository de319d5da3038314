// Compiled scripts in the cache, with what each was compiled from.
import { decodeProgram, encodeProgram } from "../../vm/bytecode";
import { MAX_SCRIPT_BYTES } from "../../vm/limits";
import type { Program } from "../../vm/program";
import { bigEndian, concatBytes, decode, encode } from "../system/bytes";
import type { Environment } from "../system/environment";
import { expandHome, readBytes } from "../system/io";
import { under } from "../system/paths";
import { hashOf } from "./hash";
import type { Store } from "./store";

/** Something besides its own text that a program was compiled from. */
export interface Dependency {
  /** `$NAME` for a variable; else an included file's path, which may be relative to the script's folder. */
  readonly name: string;
  readonly hash: string;
}

export interface Compiled {
  readonly program: Program;
  readonly dependencies: readonly Dependency[];
}

export function dependencyPath(name: string, folder: string, environment: Environment): string {
  return under(folder, expandHome(name, environment));
}

/** After a variable's name, it says that its value matters only if that holds control codes. */
export const CODES_ONLY = "?";

export const holdsCodes = (value: string): boolean => /[\x01\x02\x1b]/.test(value);

export function variableHash(name: string, environment: Environment): string {
  const isCodesOnly = name.endsWith(CODES_ONLY);
  const value = environment.find(isCodesOnly ? name.slice(0, -CODES_ONLY.length) : name);
  if (value === undefined) return "";
  return hashOf(isCodesOnly && !holdsCodes(value) ? "" : value);
}

export function isCurrent(
  { dependencies }: Pick<Compiled, "dependencies">,
  folder: string,
  environment: Environment,
): boolean {
  return dependencies.every(({ name, hash }) => {
    if (name.startsWith("$")) return hash === variableHash(name.slice(1), environment);
    const bytes = readBytes(dependencyPath(name, folder, environment), MAX_SCRIPT_BYTES);
    return hash === (bytes === null ? "" : hashOf(bytes));
  });
}

// An entry is the length of the dependency list in four bytes, that list with a NUL after each field, and the bytecode.

export function saveProgram(store: Store, name: string, { program, dependencies }: Compiled): void {
  const list = encode(dependencies.map((dependency) => `${dependency.name}\0${dependency.hash}\0`).join(""));
  const length = new Uint8Array([list.length >> 24, list.length >> 16, list.length >> 8, list.length]);
  store.write(name, concatBytes([length, list, encodeProgram(program)]));
}

export function loadProgram(store: Store, name: string): Compiled | null {
  const bytes = store.read(name);
  if (bytes === null || bytes.length < 4) return null;
  const start = 4 + bigEndian(bytes, 0, 4);
  const program = decodeProgram(bytes.subarray(start));
  const fields = start === 4 ? [] : decode(bytes.subarray(4, start)).split("\0");
  const dependencies: Dependency[] = [];
  for (let i = 0; i + 1 < fields.length; i += 2) dependencies.push({ name: fields[i], hash: fields[i + 1] });
  return program && { program, dependencies };
}
