// The limits that make every script end.
export const MAX_SCRIPT_BYTES = 1024 * 1024;
export const MAX_NESTING = 200;
export const MAX_STEPS = 2_000_000;
export const MAX_OUTPUT_BYTES = 64 * 1024;
export const MAX_VALUE_LENGTH = 1024 * 1024;

/** A script ran into one of the limits above. */
export class LimitError extends Error {
  /** Which of the script's top-level statements was running, from 0. */
  statement = 0;
}
