// The table of operators: how tightly each binds, and the builtin that it stands for.

/** From the loosest to the tightest. `!` binds tighter than them all. */
export const LEVELS = [["||"], ["&&"], ["==", "!=", "<", "<=", ">", ">="], ["+", "-"], ["*", "/", "%"]] as const;

export type Operator = (typeof LEVELS)[number][number];

/** Positions in `LEVELS`. */
export const COMPARISON = 2;
export const SUM = 3;

export const levelOf = (operator: Operator): number => LEVELS.findIndex((level) => level.includes(operator as never));

/** Where there are two, the second is given the answer of the first. */
export const MEANINGS: Readonly<Record<Operator, readonly string[]>> = {
  "||": ["or"],
  "&&": ["and"],
  "==": ["eq"],
  "!=": ["eq", "not"],
  "<": ["lt"],
  "<=": ["gt", "not"],
  ">": ["gt"],
  ">=": ["lt", "not"],
  "+": ["add"],
  "-": ["sub"],
  "*": ["mul"],
  "/": ["div"],
  "%": ["mod"],
};
