// Lists a program's instructions.

import { BUILTINS } from "./builtins";
import { OPCODES, type Op, type Operand } from "./opcodes";
import { type Program, partNames } from "./program";

export function disassemble(program: Program): string {
  const lines: string[] = [];
  program.routines.forEach(({ code, givesValue }, index) => {
    const role = index === program.prelude ? "prelude" : partNames(program)[program.parts.indexOf(index)];
    lines.push(`routine ${index} (${role ?? (givesValue ? "value" : "def")})`);
    for (let pc = 0; pc < code.length; ) {
      const { name, operands } = OPCODES[code[pc] as Op];
      const next = pc + 1 + operands.length;
      const shown = operands.map((operand, i) => showOperand(program, operand, code[pc + 1 + i], next));
      lines.push(`${String(pc).padStart(6)}  ${name.padEnd(13)}${shown.join(" ")}`.trimEnd());
      pc = next;
    }
  });
  return `${lines.join("\n")}\n`;
}

function showOperand(program: Program, operand: Operand, word: number, next: number): string {
  if (operand === "constant") return JSON.stringify(program.constants[word]);
  if (operand === "builtin") return BUILTINS[word].name;
  if (operand === "jump") return `-> ${next + word}`;
  return operand === "slot" || operand === "routine" ? `${operand} ${word}` : String(word);
}
