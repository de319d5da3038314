// The stack machine that runs a program.
import { BUILTINS } from "./builtins";
import type { Action, Builtin, Getter } from "./builtins/declare";
import type { Host } from "./host";
import { LimitError, MAX_STEPS } from "./limits";
import { Op } from "./opcodes";
import { Output, type Span } from "./output";
import { NO_ROUTINE, PARTS, type Part, type Program } from "./program";
import { joinSegments } from "./segments";
import { ABSENT, EMPTY, FALSE, literalNumber, literalText, TRUE, type Value } from "./value";

/** Wraps the first reading of each fact, for `explain`. */
export type Tracer = (builtin: Builtin, args: readonly Value[], read: () => Value) => Value;

interface Frame {
  readonly code: readonly number[];
  readonly pc: number;
  /** The slot that the called routine computes, or -1. */
  readonly slot: number;
}

const NO_ARGS: readonly Value[] = [];
const CHARACTERS_PER_STEP = 8;

/**
 * Runs a verified program against one host. Parts run on the same machine share their facts.
 * No `def` is ever active twice, so each `let` and parameter has one fixed slot.
 */
export class Machine {
  private readonly bindings: number[];
  private readonly slots: (Value | null)[];
  private readonly facts = new Map<string, Value>();
  private steps = 0;
  private at = 0;

  constructor(
    private readonly program: Program,
    private readonly host: Host,
    private readonly tracer: Tracer | null = null,
  ) {
    this.bindings = new Array<number>(program.slotCount).fill(NO_ROUTINE);
    this.slots = new Array<Value | null>(program.slotCount).fill(EMPTY);
    this.execute(program.prelude, new Output());
  }

  /** Throws `LimitError`. A part that the script lacks prints nothing. */
  run(part: Part): Span[] {
    const routine = this.program.parts[PARTS.indexOf(part)];
    if (routine === NO_ROUTINE) return [];
    const output = new Output();
    try {
      this.execute(routine, output);
      return joinSegments(output.finish(), part === "right");
    } catch (error) {
      if (error instanceof LimitError) error.at = this.at;
      throw error;
    }
  }

  private execute(routine: number, output: Output): void {
    const { constants, routines } = this.program;
    const stack: Value[] = [];
    const frames: Frame[] = [];
    let code = routines[routine].code;
    let pc = 0;
    for (;;) {
      if (++this.steps > MAX_STEPS) throw new LimitError(`the script takes more than ${MAX_STEPS} steps`);
      const op: Op = code[pc++];
      switch (op) {
        case Op.Text:
          stack.push(literalText(constants[code[pc++]]));
          break;
        case Op.Number:
          stack.push(literalNumber(constants[code[pc++]]));
          break;
        case Op.True:
          stack.push(TRUE);
          break;
        case Op.False:
          stack.push(FALSE);
          break;
        case Op.Absent:
          stack.push(ABSENT);
          break;
        case Op.Load: {
          const slot = code[pc++];
          const known = this.slots[slot];
          if (known !== null) {
            stack.push(known);
            break;
          }
          frames.push({ code, pc, slot });
          code = routines[this.bindings[slot]].code;
          pc = 0;
          break;
        }
        case Op.Bind:
          this.slots[code[pc]] = null;
          this.bindings[code[pc]] = code[pc + 1];
          pc += 2;
          break;
        case Op.Get: {
          const builtin = BUILTINS[code[pc++]];
          const args = this.take(stack, code[pc++]);
          const value = builtin.isFact ? this.fact(builtin, args) : (builtin.get as Getter)(this.host, args);
          this.charge(value);
          stack.push(value);
          break;
        }
        case Op.Do: {
          const builtin = BUILTINS[code[pc++]];
          (builtin.act as Action)(output, this.take(stack, code[pc++]));
          break;
        }
        case Op.Print:
          output.print(stack.pop() as Value);
          break;
        case Op.Jump:
          pc += code[pc] + 1;
          break;
        case Op.JumpUnless:
          pc += (stack.pop() as Value).truth ? 1 : code[pc] + 1;
          break;
        case Op.JumpKeeping:
          if (stack[stack.length - 1].truth) pc += code[pc];
          else stack.pop();
          pc++;
          break;
        case Op.Enter:
        case Op.Group:
          output.enter();
          break;
        case Op.Leave:
        case Op.EndGroup:
          output.leave(op === Op.EndGroup);
          break;
        case Op.Call:
          frames.push({ code, pc: pc + 1, slot: -1 });
          code = routines[code[pc]].code;
          pc = 0;
          break;
        case Op.Return: {
          const caller = frames.pop();
          if (caller === undefined) return;
          if (caller.slot >= 0) this.slots[caller.slot] = stack[stack.length - 1];
          code = caller.code;
          pc = caller.pc;
          break;
        }
        case Op.At:
          this.at = code[pc++];
          break;
      }
    }
  }

  private take(stack: Value[], count: number): readonly Value[] {
    if (count === 0) return NO_ARGS;
    const args = stack.splice(stack.length - count);
    for (const arg of args) this.charge(arg);
    return args;
  }

  /** Work on long text counts towards the step budget, which so bounds time and memory too. */
  private charge(value: Value): void {
    this.steps += Math.floor(value.text.length / CHARACTERS_PER_STEP);
  }

  private fact(builtin: Builtin, args: readonly Value[]): Value {
    let key = builtin.name;
    for (const arg of args) key += `\0${arg.spellings.length}${arg.text}`;
    let value = this.facts.get(key);
    if (value === undefined) {
      const get = builtin.get as Getter;
      value = this.tracer === null ? get(this.host, args) : this.tracer(builtin, args, () => get(this.host, args));
      this.facts.set(key, value);
    }
    return value;
  }
}
