// Compiles what the user chose, with its includes.
// Loaded only on a cache miss, and with it the compiler.
import { type LimitError, MAX_SCRIPT_BYTES } from "../../vm/limits";
import { hashOf } from "../cache/hash";
import { type Compiled, type Dependency, dependencyPath, variableHash } from "../cache/programs";
import { compile } from "../compiler/compile";
import { decodeSource } from "../compiler/decode";
import { Diagnostic, quoted, type Source, suggestion } from "../compiler/diagnostic";
import type { IncludedFile } from "../compiler/includes";
import { FORMATS } from "../import";
import type { Translation } from "../import/translator";
import { SEGMENTS, THEMES } from "../library";
import { visible } from "../render/visible";
import { files } from "../system";
import type { Environment } from "../system/environment";
import { readBytes, whyUnreadable } from "../system/io";
import { parentOf, under } from "../system/paths";
import { type Foreign, type Material, ScriptError } from "./choice";

function described<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Diagnostic ? new ScriptError(error.describe()) : error;
  }
}

export function themeText(name: string): string {
  const text = THEMES.get(name);
  if (text !== undefined) return text;
  const hint = suggestion(name, THEMES.keys()) || `; there are ${[...THEMES.keys()].join(", ")}`;
  throw new ScriptError(visible(`there is no theme ${quoted(name)}${hint}`));
}

/** Adds each variable that the translator reads to `dependencies`. */
export function translate(foreign: Foreign, environment: Environment, dependencies: Dependency[] = []): Translation {
  const setting = (name: string): string | undefined => {
    if (!dependencies.some((known) => known.name === `$${name}`)) {
      dependencies.push({ name: `$${name}`, hash: variableHash(name, environment) });
    }
    return environment.find(name);
  };
  const { format, origin, text, verbatim } = foreign;
  return described(() => FORMATS[format].translator()({ origin, text, setting, verbatim }));
}

function sourceOf(material: Material, environment: Environment, dependencies: Dependency[]): Source {
  if (material.kind === "text") return decodeSource(material.name, material.bytes);
  if (material.kind === "theme") return { name: `<theme ${material.name}>`, text: themeText(material.name) };
  return { name: `<imported ${material.origin}>`, text: translate(material, environment, dependencies).script };
}

export function compileMaterial(material: Material, folder: string, environment: Environment): Compiled {
  const dependencies: Dependency[] = [];
  const names = new Map<string, string>();

  // Names stay relative to the script, because the same text in another folder shares its cache entry.
  const open = (written: string, from: string | null): IncludedFile | string => {
    const base = from === null || written.startsWith("~/") ? null : parentOf(names.get(from) as string);
    const name = base === null ? written : under(base, written);
    const path = dependencyPath(name, folder, environment);
    const info = files.stat(path);
    const bytes = readBytes(path, MAX_SCRIPT_BYTES, info);
    if (info === null || bytes === null) {
      return info !== null && info.size > MAX_SCRIPT_BYTES ? "it is larger than 1 MiB" : whyUnreadable(info);
    }
    if (!names.has(path)) dependencies.push({ name, hash: hashOf(bytes) });
    names.set(path, name);
    return { path, identity: `${info.device}:${info.inode}`, bytes };
  };
  const program = described(() => compile(sourceOf(material, environment, dependencies), { library: SEGMENTS, open }));
  return { program, dependencies };
}

export function describeLimit(error: LimitError, material: Material, environment: Environment): string {
  return new Diagnostic(sourceOf(material, environment, []), error.at, error.message).describe();
}
