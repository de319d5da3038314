// From the user's choice to a program, through the cache.

import { LimitError, MAX_SCRIPT_BYTES } from "../../vm/limits";
import { hashOf } from "../cache/hash";
import { type Compiled, isCurrent, loadProgram, saveProgram } from "../cache/programs";
import { Store } from "../cache/store";
import type { Foreign } from "../import/translator";
import { visible } from "../render/visible";
import { files } from "../system";
import { decodeMarked } from "../system/bytes";
import type { Environment } from "../system/environment";
import { configFolder, readBytes, whyUnreadable } from "../system/io";
import { parentOf } from "../system/paths";
import { type Choice, LastingError, type Material, type Origin, type Script, ScriptError } from "./choice";

/** A pipe gets this long to deliver a script. */
const PIPE_TIMEOUT_MS = 1000;

const compiler = () => require("./compile") as typeof import("./compile");

export function configFile(environment: Environment): string {
  const folder = configFolder(environment);
  return folder && `${folder}/prompt.subline`;
}

export function readPipe(name: string, fd: number): Uint8Array {
  const bytes = files.readStream(fd, MAX_SCRIPT_BYTES, PIPE_TIMEOUT_MS);
  if (bytes === null) throw new ScriptError(visible(`${name}: the script did not end within ${PIPE_TIMEOUT_MS} ms`));
  return bytes;
}

export function readScript(path: string): Uint8Array {
  const info = files.stat(path);
  const pipe = info?.kind === "pipe" || info?.kind === "socket" ? files.open(path) : -1;
  try {
    const bytes = pipe >= 0 ? readPipe(path, pipe) : readBytes(path, MAX_SCRIPT_BYTES, info);
    if (bytes !== null) return bytes;
  } finally {
    if (pipe >= 0) files.close(pipe);
  }
  if (info !== null && info.size > MAX_SCRIPT_BYTES) {
    throw new ScriptError(visible(`${path}:1:1: the script is larger than 1 MiB`));
  }
  throw new ScriptError(visible(`cannot read ${path}: ${whyUnreadable(info)}`));
}

/** The script file that a choice stands for now; empty if it stands for none. */
export function fileOf(choice: Choice, environment: Environment): string {
  if (choice.kind !== "usual") return choice.kind === "file" ? choice.path : "";
  const path = configFile(environment);
  return path !== "" && files.lstat(path) !== null ? path : "";
}

/** Reads the file of a format that has one. A missing file stands for that tool's defaults. */
export function withText(choice: Foreign): Foreign {
  if (!choice.isInFile || choice.origin === "" || files.isMissing(choice.origin)) return choice;
  return { ...choice, text: decodeMarked(readScript(choice.origin)) };
}

function keyOf(material: Material): string {
  if (material.kind === "text") return hashOf(material.bytes);
  if (material.kind === "theme") return `theme ${material.name}`;
  const { format, isInFile, origin, isNamed, verbatim, only, text } = material;
  const content = text === undefined ? "unset" : `=${text}`;
  return `${format} ${isInFile && origin} ${isNamed} ${verbatim} ${only?.module} ${only?.profile} ${content}`;
}

/** A refusal is kept in the cache too, so that no later prompt does that work again. */
function compileUnlessRefused(material: Material, folder: string, environment: Environment, store: Store): Compiled {
  const entry = Store.name("refused", keyOf(material));
  const saved = material.kind === "foreign" ? store.readText(entry) : null;
  const refusal = saved === null ? null : (JSON.parse(saved) as Pick<LastingError, "message" | "dependencies">);
  if (refusal !== null && isCurrent(refusal, folder, environment)) throw new ScriptError(refusal.message);
  try {
    return compiler().compileMaterial(material, folder, environment);
  } catch (error) {
    if (error instanceof LastingError)
      store.write(entry, JSON.stringify({ message: error.message, dependencies: error.dependencies }));
    throw error;
  }
}

function materialOf(choice: Choice, path: string): Material {
  if (choice.kind === "foreign") return withText(choice);
  if (choice.kind === "text" || choice.kind === "theme") return choice;
  if (choice.kind === "usual" && path === "") return { kind: "theme", name: "default" };
  return { kind: "text", name: path, bytes: readScript(path) };
}

/** Throws `ScriptError`. */
export function originOf(choice: Choice, environment: Environment): Origin {
  const path = fileOf(choice, environment);
  // Never the working directory, where an include could pick up a stranger's file.
  const folder = path === "" ? configFolder(environment) || "/nonexistent" : parentOf(path);
  return { material: materialOf(choice, path), folder };
}

/** From the cache if it can be, and then without loading the compiler. Throws `ScriptError`. */
export function loadScript(choice: Choice, environment: Environment): Script {
  const { material, folder } = originOf(choice, environment);
  const store = new Store(environment);
  const entry = Store.name("program", keyOf(material));
  let compiled = loadProgram(store, entry);
  if (compiled === null || !isCurrent(compiled, folder, environment)) {
    compiled = compileUnlessRefused(material, folder, environment, store);
    saveProgram(store, entry, compiled);
  }
  return { program: compiled.program, dependencies: compiled.dependencies, material, folder, entry };
}

/** Gives a limit that the script runs into its place in the source. */
export function withinLimits<T>(script: Script, environment: Environment, run: () => T): T {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    throw new ScriptError(compiler().describeLimit(error, script, environment));
  }
}
