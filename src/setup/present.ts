// Finds out which prompts the user has: from what their shell has said in a trial, and else from the text of its rc file.
import { kindOf } from "../shells";
import type { Environment } from "../system/environment";
import { findProgram } from "../system/io";
import type { Target } from "./plan";
import { type Rival, rivalsIn, type SublineLine, sourcedBy, sublineLineIn } from "./rc-file";
import { TOOLS, type Tool } from "./tools";
import type { Answers, Hook } from "./trial/answers";
import type { Visit } from "./trial/visit";

export interface Present {
  readonly target: Target;
  /** Null if the shell could not be tried. */
  readonly seen: Visit | null;
  /** The rc file and those that it loads: each path with its text. */
  readonly texts: readonly (readonly [string, string])[];
  readonly sublineLine: SublineLine | null;
  /** The commands that set up other prompts, in the rc file and in those that it loads. */
  readonly rivals: readonly (Rival & { readonly file: string })[];
  /** The tools that the shell has loaded, the one that shows first. */
  readonly loaded: readonly Tool[];
  /** Those that the files would set up, were they installed. Without a trial, all that the files name. */
  readonly absent: readonly Tool[];
  /** The prompt is the one that the system gives everyone. */
  readonly isStock: boolean;
  /** With the variables by which the rc file names those tools' configs. */
  readonly environment: Environment;
}

export const hooksOf = ({ sign }: Tool, { hooks }: Answers): Hook[] => hooks.filter(({ name }) => sign?.test(name));

function isLoaded(tool: Tool, answers: Answers): boolean {
  const isSet = tool.variable === undefined || answers.get(tool.variable) !== "";
  const hasSign =
    tool.sign === undefined
      ? tool.variable !== undefined
      : hooksOf(tool, answers).length > 0 || tool.sign.test(answers.get("prompt"));
  return isSet && hasSign;
}

function isStockIn({ shell }: Target, answers: Answers): boolean {
  const prompt = answers.get("prompt");
  const isUsual = prompt === answers.get("stock") || kindOf(shell).trial?.().isStock?.(prompt) === true;
  return isUsual && answers.get("right") === "";
}

export function presentIn(target: Target, seen: Visit | null): Present {
  const rc = target.text ?? "";
  const answers = seen?.answers;
  const texts: [string, string][] = [[target.path, rc], ...sourcedBy(target.path, target)];
  const rivals = texts.flatMap(([file, text]) => rivalsIn({ ...target, text }).map((rival) => ({ ...rival, file })));
  const loaded = answers === undefined ? [] : TOOLS.filter((tool) => isLoaded(tool, answers));
  const isStock = answers === undefined ? !kindOf(target.shell).promptLine.test(rc) : isStockIn(target, answers);
  const variables = ["PATH", "STARSHIP_CONFIG", "POSH_CONFIG", "POSH_THEME", "POWERLEVEL9K_CONFIG_FILE"].flatMap(
    (name) => (answers?.get(name) ? [[name, answers.get(name)]] : []),
  );
  const environment = target.environment.with(Object.fromEntries(variables));
  const isAbsent = (tool: Tool): boolean =>
    answers === undefined ||
    isStock ||
    (tool.isProgram ? findProgram(tool.name, environment) === null : tool.sign !== undefined);
  const absent = TOOLS.filter(
    (tool) => !loaded.includes(tool) && rivals.some((rival) => rival.tool === tool) && isAbsent(tool),
  );
  return { target, seen, texts, sublineLine: sublineLineIn(target), rivals, loaded, absent, isStock, environment };
}
