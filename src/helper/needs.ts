// What a program asks of the shell around it.
import { BUILTINS } from "../../vm/builtins";
import { OPCODES, Op } from "../../vm/opcodes";
import { hasPart, PARTS, type Program } from "../../vm/program";
import { MANAGERS } from "../shells/neighbours";

export interface Needs {
  /** Its parts besides the left prompt, and `vi-mode` and `is-cleared` if it reads those. */
  readonly uses: readonly string[];
  /** For each environment whose name it shows: what turns the tool's own prefix off, or the variable that holds it. */
  readonly switches: readonly string[];
  readonly prefixVariables: readonly string[];
}

function reads(program: Program, fact: string): boolean {
  return program.routines.some(({ code }) => {
    for (let pc = 0; pc < code.length; pc += 1 + OPCODES[code[pc] as Op].operands.length) {
      if (code[pc] === Op.Get && BUILTINS[code[pc + 1]].name === fact) return true;
    }
    return false;
  });
}

let last: { program: Program; needs: Needs } | null = null;

export function needsOf(program: Program): Needs {
  if (last?.program === program) return last.needs;
  const parts = PARTS.filter((part) => part !== "left" && hasPart(program, part));
  const shown = MANAGERS.filter(({ variables }) => variables.some((name) => program.constants.includes(name)));
  const needs = {
    uses: [...parts, ...["vi-mode", "is-cleared"].filter((fact) => reads(program, fact))],
    switches: shown.flatMap(({ switches }) => switches),
    prefixVariables: shown.flatMap(({ prefixIn }) => prefixIn ?? []),
  };
  last = { program, needs };
  return needs;
}
