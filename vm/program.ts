// A compiled script.
export const PARTS = ["left", "right", "continuation", "title", "transient"] as const;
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
  /** A routine for each of `PARTS`, or `NO_ROUTINE`. */
  readonly parts: readonly number[];
}

export const NO_ROUTINE = -1;

export function hasPart(program: Program, part: Part): boolean {
  return program.parts[PARTS.indexOf(part)] !== NO_ROUTINE;
}
