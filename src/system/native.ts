// Calls C functions, through Bun's FFI.
export type Word = number | Uint8Array | Int32Array | null;
export type Native = (a?: Word, b?: Word, c?: Word, d?: Word, e?: Word, f?: Word) => number;

interface Signature {
  readonly args: readonly string[];
  readonly returns: string;
}

interface Ffi {
  dlopen(name: string, symbols: Record<string, Signature>): { symbols?: Record<string, Native> };
  ptr(view: Uint8Array | Int32Array): number;
}

// This is what bun:ffi wraps. The module itself takes a tenth of a millisecond to load.
// @ts-expect-error: Bun.FFI has no declaration.
const ffi: Ffi = Bun.FFI;

/** Looks up C functions by their number of arguments. Every argument is one machine word. */
export function bind(library: string, arities: Record<string, number>, returns = "i32"): Record<string, Native> | null {
  const signatures: Record<string, Signature> = {};
  for (const name of Object.keys(arities)) signatures[name] = { args: new Array(arities[name]).fill("ptr"), returns };
  try {
    return ffi.dlopen(library, signatures).symbols ?? null;
  } catch {
    return null;
  }
}

export const addressOf = (view: Uint8Array): number => ffi.ptr(view);

export const MACOS_LIBC = "/usr/lib/libSystem.B.dylib";
