// What a program asks of the shell around it.
import { Lasts } from "../../vm/builtins/declare";
import { OWN_CODE } from "../../vm/builtins/own-code";
import { hasPart, type Program } from "../../vm/program";
import { builtinsIn } from "../../vm/reach";
import { MANAGERS } from "../shells/neighbours";

export interface Needs {
  /**
   * The program's parts besides the left prompt; `vi-mode` and `is-cleared` if it reads those; `own-code` if it has
   * questions for the shell; and `clock` if its transient prompt tells the time, and so must be drawn anew at Enter.
   */
  readonly uses: readonly string[];
  /** For each environment whose name it shows: what turns the tool's own prefix off, or the variable that holds it. */
  readonly switches: readonly string[];
  readonly prefixVariables: readonly string[];
}

let last: { program: Program; needs: Needs } | null = null;

export function needsOf(program: Program): Needs {
  if (last?.program === program) return last.needs;
  const has = (part: string): boolean =>
    hasPart(program, part) || (part === "right" && hasPart(program, "transient-right"));
  const parts = ["right", "continuation", "title", "transient"].filter(has);
  const shownManagers = MANAGERS.filter(({ variables }) => variables.some((name) => program.constants.includes(name)));
  const facts = builtinsIn(program);
  const transientFacts = [...builtinsIn(program, "transient"), ...builtinsIn(program, "transient-right")];
  const hasClock = transientFacts.some(({ lasts }) => lasts === Lasts.Clock);
  const needs = {
    uses: [
      ...parts,
      ...["vi-mode", "is-cleared"].filter((fact) => facts.some(({ name }) => name === fact)),
      ...(hasClock ? ["clock"] : []),
      ...(OWN_CODE.some((fact) => facts.includes(fact)) ? ["own-code"] : []),
    ],
    switches: shownManagers.flatMap(({ switches }) => switches),
    prefixVariables: shownManagers.flatMap(({ prefixIn }) => prefixIn ?? []),
  };
  last = { program, needs };
  return needs;
}
