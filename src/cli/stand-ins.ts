// What subline does when a link gives it another tool's name.

import { Machine } from "../../vm/machine";
import type { Span } from "../../vm/span";
import { VERSION } from "../build";
import { MAX_TIMEOUT, timeoutOf } from "../host/gate";
import type { SystemHost } from "../host/host";
import { oneShotHost } from "../host/one-shot";
import { foreignChoice } from "../import";
import type { Foreign } from "../import/translator";
import { loadScript, withinLimits } from "../load/load";
import { layOut, renderVerbatim } from "../render/render";
import { visible } from "../render/visible";
import { lineWidths } from "../render/width";
import { kindOf, type ShellName, USUAL_SHELL } from "../shells";
import { forBashPattern } from "../shells/bash/quoting";
import { shellCalled } from "../shells/detect";
import { self } from "../system";
import { print, warn } from "../system/io";
import { situationOf } from "./context";
import { Arguments } from "./options";

const manual = () => require("./stand-in-help") as typeof import("./stand-in-help");

export function standIn(name: string, args: readonly string[]): number {
  if (name === "gitprompt") return gitprompt(args);
  return name === "roadrunner" ? roadrunner(args) : generatePrompt(args);
}

/** The originals wait for git however long it takes. */
function patientHost(): SystemHost {
  const timeout = timeoutOf(self.environment().get("SUBLINE_TIMEOUT")) ?? MAX_TIMEOUT;
  return oneShotHost(situationOf(new Arguments([], []), ""), timeout);
}

function spansOf(choice: Foreign, host: SystemHost): Span[] {
  const script = loadScript(choice, self.environment());
  return withinLimits(script, self.environment(), () => new Machine(script.program, host).run("left"));
}

/** The originals print names as they are, which a shell that pastes the output into its prompt would run. */
function rawOutput(spans: readonly Span[], forZsh: boolean): string {
  let shell: ShellName | undefined;
  if (forZsh) shell = "zsh";
  else if (!self.isTerminal(1)) shell = shellCalled(self.parentName(), "common") ?? USUAL_SHELL;
  const defuse = shell && kindOf(shell).defuse;
  return renderVerbatim(spans, defuse ?? ((data) => data));
}

function say(text: string, code: number, out: (text: string) => void = print): number {
  out(text);
  return code;
}

/** Flags are read as by Go's flag package. */
function gitprompt(args: readonly string[]): number {
  let choice = foreignChoice("gitprompt", self.environment());
  const switches = new Set<string>();
  for (let i = 0; i < args.length && args[i].startsWith("-") && args[i] !== "-" && args[i] !== "--"; i++) {
    const [name, ...rest] = args[i].slice(args[i].startsWith("--") ? 2 : 1).split("=");
    let value: string | undefined = "true";
    if (rest.length > 0) value = rest.join("=");
    else if (name === "format") value = args[++i];
    const misuse = (problem: string): number =>
      say(`${visible(`${problem}: -${name}`)}\n${manual().GITPROMPT}`, 2, warn);
    if (name === "h" || name === "help") return say(manual().GITPROMPT, 0, warn);
    if (!["format", "zsh", "version"].includes(name)) return misuse("flag provided but not defined");
    if (value === undefined) return misuse("flag needs an argument");
    if (name === "format") choice = { ...choice, origin: "-format", text: value };
    else if (["1", "t", "true"].includes(value.toLowerCase())) switches.add(name);
    else if (["0", "f", "false"].includes(value.toLowerCase())) switches.delete(name);
    else return misuse("invalid boolean value");
  }
  if (switches.has("version")) return say(`Version:    subline ${VERSION}, standing in for gitprompt\n`, 0);
  const host = patientHost();
  if (!host.repository()?.inWorkTree()) return 0;
  const spans = spansOf(choice, host);
  const forZsh = switches.has("zsh");
  const width = forZsh ? lineWidths(layOut(spans, () => 0)).reduce((sum, line) => sum + line + 1, -1) : 0;
  return say(rawOutput(spans, forZsh) + (forZsh ? `%${width}G` : ""), 0);
}

function roadrunner(args: readonly string[]): number {
  let origin: string | undefined = "ROADRUNNER_PROMPT";
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (arg === "-h" || arg === "--help") return say(`${manual().ROADRUNNER}\n`, 0);
    if (arg === "-V" || arg === "--version") return say(`roadrunner (subline ${VERSION})\n`, 0);
    if (arg === "-v" || arg === "--variable") origin = args[++i];
    else if (arg.startsWith("--variable=") || arg.startsWith("-v=")) origin = arg.slice(arg.indexOf("=") + 1);
    else if (arg.startsWith("-v")) origin = arg.slice(2);
    else return say(`${visible(`error: unexpected argument "${arg}"`)}\n${manual().ROADRUNNER}`, 1, warn);
  }
  if (origin === undefined) return say(`error: --variable needs a value\n${manual().ROADRUNNER}`, 1, warn);
  const text = self.environment().find(origin);
  if (text === undefined) return 0;
  const spans = spansOf({ kind: "foreign", format: "roadrunner", origin, text, verbatim: false }, patientHost());
  return say(`${rawOutput(spans, false)}\n`, 0);
}

function generatePrompt(args: readonly string[]): number {
  if (args[0] === "-h") return say(manual().GENERATE_PROMPT, 0);
  if (args[0] === "-H") return say(manual().generatePromptSettings(), 0);
  if (args.length > 0) return say(`${manual().GENERATE_PROMPT}\nError: Parameter '${visible(args[0])}' unknown\n`, 1);
  const host = patientHost();
  try {
    const spans = spansOf({ ...foreignChoice("generate-prompt", self.environment()), verbatim: true }, host);
    print(renderVerbatim(spans, forBashPattern));
  } catch (error) {
    print("\\W $ ");
    throw error;
  }
  const repository = host.repository();
  if (repository === null) return 1;
  return repository.commit() === "" ? 2 : 0;
}
