// The instruction set.
export enum Op {
  Text,
  Number,
  True,
  False,
  Absent,
  Load,
  Bind,
  Get,
  Do,
  Print,
  Jump,
  JumpUnless,
  Choose,
  JumpKeeping,
  Settle,
  Enter,
  Leave,
  Group,
  EndGroup,
  Call,
  Return,
  At,
  Capture,
  EndCapture,
  Each,
  Gather,
  Apply,
  EndApply,
  Join,
}

export type Operand = "constant" | "slot" | "routine" | "builtin" | "count" | "jump" | "statement";

export interface Opcode {
  readonly name: string;
  readonly operands: readonly Operand[];
  /** Values popped, besides those that a `count` operand names. */
  readonly pops: number;
  readonly pushes: number;
  /** The change in the number of open blocks. */
  readonly opens: number;
}

function opcode(name: string, operands: Operand[], pops: number, pushes: number, opens = 0): Opcode {
  return { name, operands, pops, pushes, opens };
}

/** The verifier and the disassembler work from this table. */
export const OPCODES: Readonly<Record<Op, Opcode>> = {
  [Op.Text]: opcode("text", ["constant"], 0, 1),
  [Op.Number]: opcode("number", ["constant"], 0, 1),
  [Op.True]: opcode("true", [], 0, 1),
  [Op.False]: opcode("false", [], 0, 1),
  // Stands for a named argument that was left out.
  [Op.Absent]: opcode("absent", [], 0, 1),
  // A slot holds a `let` or a parameter. `bind` names the routine that its first `load` runs.
  [Op.Load]: opcode("load", ["slot"], 0, 1),
  [Op.Bind]: opcode("bind", ["slot", "routine"], 0, 0),
  [Op.Get]: opcode("get", ["builtin", "count"], 0, 1),
  [Op.Do]: opcode("do", ["builtin", "count"], 0, 0),
  [Op.Print]: opcode("print", [], 1, 0),
  // Jumps go forward only, by that many words from the next instruction.
  [Op.Jump]: opcode("jump", ["jump"], 0, 0),
  // The second jump is for an unknown test, and goes past all the branches. Among values, it leaves that value.
  [Op.JumpUnless]: opcode("jump-unless", ["jump", "jump"], 1, 0),
  [Op.Choose]: opcode("choose", ["jump", "jump"], 1, 0),
  // Jumps on a true or unknown value and leaves it on the stack; pops a false one.
  [Op.JumpKeeping]: opcode("jump-keeping", ["jump"], 1, 0),
  // Ends an `or` on its last value. A true one stays. Else a number becomes a 0 that prints nothing, a truth stays false, and any other is empty.
  [Op.Settle]: opcode("settle", [], 1, 1),
  [Op.Enter]: opcode("enter", [], 0, 0, 1),
  [Op.Leave]: opcode("leave", [], 0, 0, -1),
  // A gap looks no further than this. A `def` starts with it too, and ends with `leave`.
  [Op.Group]: opcode("group", [], 0, 0, 1),
  [Op.EndGroup]: opcode("end-group", [], 0, 0, -1),
  [Op.Call]: opcode("call", ["routine"], 0, 0),
  [Op.Return]: opcode("return", [], 0, 0),
  // Which top-level statement comes next, for the position in a limit's message.
  [Op.At]: opcode("at", ["statement"], 0, 0),
  // What is printed between these two becomes a value, and the slots that were bound there get their old state back.
  [Op.Capture]: opcode("capture", [], 0, 0, 1),
  [Op.EndCapture]: opcode("end-capture", [], 0, 1, -1),
  // Calls the routine for each item of a list, with the item and its position in the slots.
  [Op.Each]: opcode("each", ["routine", "slot", "slot"], 1, 0),
  // The same for a routine that gives a value. It leaves the list of those that are true.
  [Op.Gather]: opcode("gather", ["routine", "slot", "slot"], 1, 1),
  // Calls a routine that gives a value. `capture` and `end-apply` stand around one that has slots to bind.
  [Op.Apply]: opcode("apply", ["routine"], 0, 1),
  [Op.EndApply]: opcode("end-apply", [], 0, 0, -1),
  // The pieces of a string with values in it. The string is a literal unless one of them is data.
  [Op.Join]: opcode("join", ["count"], 0, 1),
};
