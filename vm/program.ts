// A compiled script.
export const PARTS = ["left", "right", "continuation", "title", "transient", "transient-right"] as const;
export type Part = (typeof PARTS)[number];

export interface Routine {
  /** A value routine leaves one value on the stack; any other leaves none. */
  readonly givesValue: boolean;
  readonly code: readonly number[];
}

export interface Program {
  readonly constants: readonly string[];
  readonly routines: readonly Routine[];
  readonly slotCount: number;
  /** The routine that binds the `let`s outside any `def`. It runs once, before any part. */
  readonly prelude: number;
  /** A routine for each of `PARTS`, or `NO_ROUTINE`; and then one for each of `ownParts`. */
  readonly parts: readonly number[];
  /** The names that the script has given with `part`. */
  readonly ownParts: readonly string[];
}

export const NO_ROUTINE = -1;

export const partNames = ({ ownParts }: Program): string[] => [...PARTS, ...ownParts];

export const routineOf = (program: Program, part: string): number =>
  program.parts[partNames(program).indexOf(part)] ?? NO_ROUTINE;

export const hasPart = (program: Program, part: string): boolean => routineOf(program, part) !== NO_ROUTINE;
