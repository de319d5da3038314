// Checks that bytecode is safe to run.
import { BUILTINS } from "./builtins";
import { OPCODES, Op, type Operand } from "./opcodes";
import { NO_ROUTINE, type Program } from "./program";

/** Null if the machine can run the program without checks of its own; else what is wrong. */
export function verify(program: Program): string | null {
  if (!isProcedure(program, program.prelude)) return "bad prelude";
  if (program.parts[0] === NO_ROUTINE) return "no left prompt";
  for (const part of program.parts) {
    if (part !== NO_ROUTINE && !isProcedure(program, part)) return "bad part";
  }
  for (let index = 0; index < program.routines.length; index++) {
    const fault = verifyRoutine(program, index);
    if (fault !== null) return `routine ${index}: ${fault}`;
  }
  return null;
}

function isProcedure(program: Program, index: number): boolean {
  return index >= 0 && index < program.routines.length && !program.routines[index].givesValue;
}

function operandLimit(program: Program, operand: Operand): number {
  if (operand === "constant") return program.constants.length;
  if (operand === "slot") return program.slotCount;
  if (operand === "routine") return program.routines.length;
  return operand === "builtin" ? BUILTINS.length : 2 ** 28;
}

/** The depths of the value stack and the block stack, as one number to compare where paths meet. */
const shape = (values: number, blocks: number): number => values * 2 ** 26 + blocks;

function verifyRoutine(program: Program, index: number): string | null {
  const { code, givesValue } = program.routines[index];
  const landings = new Map<number, number>();
  let values = 0;
  let blocks = 0;
  let reachable = true;
  for (let pc = 0; pc < code.length; ) {
    const landing = landings.size > 0 ? landings.get(pc) : undefined;
    if (landing !== undefined) {
      if (reachable && landing !== shape(values, blocks)) return "paths meet with different stacks";
      values = Math.floor(landing / 2 ** 26);
      blocks = landing % 2 ** 26;
      landings.delete(pc);
    } else if (!reachable) return "unreachable code";

    const op: Op = code[pc];
    if (OPCODES[op] === undefined) return "unknown opcode";
    const { operands, pops, pushes, opens } = OPCODES[op];
    const next = pc + 1 + operands.length;
    if (next > code.length) return "cut-off instruction";
    for (let i = 0; i < operands.length; i++) {
      if (code[pc + 1 + i] >= operandLimit(program, operands[i])) return `${operands[i]} out of range`;
    }

    if (op === Op.Get || op === Op.Do) {
      const builtin = BUILTINS[code[pc + 1]];
      const count = code[pc + 2];
      const fits = builtin.variadic ? count >= builtin.parameters.length - 1 : count === builtin.parameters.length;
      if (!fits || (op === Op.Get ? builtin.get : builtin.act) === null) return "bad call of a builtin";
      values -= count;
    } else if (op === Op.Call || op === Op.Each) {
      // Calling only earlier routines rules out recursion.
      if (code[pc + 1] >= index || !isProcedure(program, code[pc + 1])) return "bad call";
    } else if (op === Op.Join) {
      values -= code[pc + 1];
    } else if (op === Op.Gather || op === Op.Apply) {
      if (code[pc + 1] >= index || isProcedure(program, code[pc + 1])) return "bad call";
    } else if (op === Op.Bind) {
      if (!program.routines[code[pc + 2]].givesValue) return "bad binding";
    } else if (op === Op.Return && (values !== (givesValue ? 1 : 0) || blocks !== 0)) return "unbalanced return";

    values -= pops;
    blocks += opens;
    if (values < 0 || blocks < 0) return "stack underflow";
    values += pushes;

    for (let i = 0; operands[i] === "jump"; i++) {
      const target = next + code[pc + 1 + i];
      const there = shape(op === Op.JumpKeeping || (op === Op.Choose && i === 1) ? values + 1 : values, blocks);
      if ((landings.get(target) ?? there) !== there) return "paths meet with different stacks";
      landings.set(target, there);
    }
    reachable = op !== Op.Jump && op !== Op.Return;
    pc = next;
  }
  if (landings.size > 0) return "jump to no instruction";
  return reachable ? "no return" : null;
}
