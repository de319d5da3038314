// Finds what a program may call, without running it.

import { BUILTINS } from "./builtins";
import type { Builtin } from "./builtins/declare";
import { OPCODES, Op } from "./opcodes";
import { NO_ROUTINE, type Part, type Program, routineOf } from "./program";

/** Calls back with each instruction's place. */
function eachInstruction(code: readonly number[], visit: (op: Op, pc: number) => void): void {
  for (let pc = 0; pc < code.length; pc += 1 + OPCODES[code[pc] as Op].operands.length) visit(code[pc], pc);
}

function routinesFrom({ routines }: Program, start: number): Set<number> {
  const boundTo = new Map<number, number[]>();
  for (const { code } of routines)
    eachInstruction(code, (op, pc) => {
      if (op === Op.Bind) boundTo.set(code[pc + 1], [...(boundTo.get(code[pc + 1]) ?? []), code[pc + 2]]);
    });
  const reached = new Set(start === NO_ROUTINE ? [] : [start]);
  for (const routine of reached) {
    const { code } = routines[routine];
    eachInstruction(code, (op, pc) => {
      if (OPCODES[op].operands[0] === "routine") reached.add(code[pc + 1]);
      if (op === Op.Load) for (const bound of boundTo.get(code[pc + 1]) ?? []) reached.add(bound);
    });
  }
  return reached;
}

/** The builtins whose values the program may use: in that part, or else anywhere. */
export function builtinsIn(program: Program, part?: Part): Builtin[] {
  const wanted = part && routinesFrom(program, routineOf(program, part));
  const found = new Set<Builtin>();
  program.routines.forEach(({ code }, routine) => {
    if (wanted !== undefined && !wanted.has(routine)) return;
    eachInstruction(code, (op, pc) => {
      if (op === Op.Get) found.add(BUILTINS[code[pc + 1]]);
    });
  });
  return [...found];
}
