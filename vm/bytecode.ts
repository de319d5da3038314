// A program as bytes, for the cache.
import { PARTS, type Program, type Routine } from "./program";
import { verify } from "./verify";

// The format is a run of unsigned LEB128 numbers:
//   slot count, prelude, the names of the script's own parts, one routine + 1 for each part, the constants,
//   routine count, then each routine as its kind, length and words.
// A list of texts is its count, then each text as its length and UTF-16 units.

export function encodeProgram(program: Program): Uint8Array {
  const bytes: number[] = [];
  const put = (value: number): void => {
    let rest = value;
    for (; rest > 0x7f; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
    bytes.push(rest);
  };
  const putTexts = (texts: readonly string[]): void => {
    put(texts.length);
    for (const text of texts) {
      put(text.length);
      for (let i = 0; i < text.length; i++) put(text.charCodeAt(i));
    }
  };
  put(program.slotCount);
  put(program.prelude);
  putTexts(program.ownParts);
  for (const routine of program.parts) put(routine + 1);
  putTexts(program.constants);
  put(program.routines.length);
  for (const routine of program.routines) {
    put(routine.givesValue ? 1 : 0);
    put(routine.code.length);
    for (const word of routine.code) put(word);
  }
  return new Uint8Array(bytes);
}

class Reader {
  at = 0;
  damaged = false;

  constructor(private readonly bytes: Uint8Array) {}

  number(): number {
    let value = 0;
    for (let shift = 0; shift < 28 && this.at < this.bytes.length; shift += 7) {
      const byte = this.bytes[this.at++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
    this.damaged = true;
    return 0;
  }

  /** Every counted item takes a byte at least, so a damaged count cannot ask for much memory. */
  count(): number {
    const count = this.number();
    if (count <= this.bytes.length - this.at) return count;
    this.damaged = true;
    return 0;
  }

  texts(): string[] {
    const texts: string[] = [];
    for (let left = this.count(); left > 0; left--) {
      let text = "";
      for (let units = this.count(); units > 0; units--) text += String.fromCharCode(this.number());
      texts.push(text);
    }
    return texts;
  }
}

/** The program, or null if the bytes are not one that is safe to run. */
export function decodeProgram(bytes: Uint8Array): Program | null {
  const reader = new Reader(bytes);
  const slotCount = reader.count();
  const prelude = reader.number();
  const ownParts = reader.texts();
  const parts = [...PARTS, ...ownParts].map(() => reader.number() - 1);
  const constants = reader.texts();
  const routines: Routine[] = [];
  for (let left = reader.count(); left > 0; left--) {
    const givesValue = reader.number() === 1;
    const code: number[] = [];
    for (let words = reader.count(); words > 0; words--) code.push(reader.number());
    routines.push({ givesValue, code });
  }
  if (reader.damaged || reader.at !== bytes.length) return null;
  const program: Program = { constants, routines, slotCount, prelude, parts, ownParts };
  return verify(program) === null ? program : null;
}
