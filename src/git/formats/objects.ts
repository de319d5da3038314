// Reads small objects, which is what tags and commits are, from loose files and from packs.
import { files } from "../../system";
import { bigEndian, compareBytes, concatBytes } from "../../system/bytes";
import { type OpenFile, readBytes, readText, withFile } from "../../system/io";
import { under } from "../../system/paths";
import { inflate } from "./inflate";

const MAX_OBJECT = 64 * 1024;
const MAX_CHAIN = 64;
const TYPES = { commit: 1, tag: 4 };
const OFFSET_DELTA = 6;
const REF_DELTA = 7;
const FAN_OUT = 8 + 256 * 4;

/** Where a version 2 pack index says that the object starts; -1 if it is not there. */
function offsetIn(index: OpenFile, id: Uint8Array): number {
  const word = (at: number, length = 4): number => bigEndian(index.read(at, length), 0, length);
  const count = word(FAN_OUT - 4);
  let low = id[0] === 0 ? 0 : word(4 + id[0] * 4);
  let high = word(8 + id[0] * 4);
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    const order = compareBytes(index.read(FAN_OUT + middle * id.length, id.length), id);
    if (order < 0) low = middle + 1;
    else if (order > 0) high = middle;
    else {
      const offsets = FAN_OUT + count * (id.length + 4);
      const offset = word(offsets + middle * 4);
      return offset < 2 ** 31 ? offset : word(offsets + count * 4 + (offset - 2 ** 31) * 8, 8);
    }
  }
  return -1;
}

function applyDelta(base: Uint8Array, delta: Uint8Array): Uint8Array | null {
  const pieces: Uint8Array[] = [];
  let at = 0;
  let size = 0;
  // A delta starts with two sizes, as varints.
  for (let sizes = 0; sizes < 2 && at < delta.length; at++) if (delta[at] < 0x80) sizes++;
  while (at < delta.length && size <= MAX_OBJECT) {
    const opcode = delta[at++];
    const isInsert = opcode < 0x80;
    // A copy's opcode has a bit for each byte of its offset and length that is present.
    const field = (bits: number[]): number =>
      bits.reduce((sum, bit, i) => sum + ((opcode & bit) === 0 ? 0 : delta[at++] * 256 ** i), 0);
    const from = isInsert ? at : field([1, 2, 4, 8]);
    const length = isInsert ? opcode : field([16, 32, 64]) || 0x10000;
    pieces.push((isInsert ? delta : base).subarray(from, from + length));
    if (isInsert) at += length;
    size += length;
  }
  return size <= MAX_OBJECT ? concatBytes(pieces) : null;
}

function packedObject(
  wantedType: number,
  pack: OpenFile,
  index: OpenFile,
  offset: number,
  idLength: number,
  depth: number,
): Uint8Array | null {
  if (offset < 0 || depth > MAX_CHAIN) return null;
  const head = pack.read(offset, 64);
  const type = (head[0] >> 4) & 7;
  let at = 0;
  let size = head[0] & 15;
  let base = -1;
  for (let scale = 16; head[at++] >= 0x80; scale *= 128) size += (head[at] & 0x7f) * scale;
  if (type === OFFSET_DELTA) {
    let distance = head[at] & 0x7f;
    while (head[at++] >= 0x80) distance = (distance + 1) * 128 + (head[at] & 0x7f);
    base = offset - distance;
  } else if (type === REF_DELTA) {
    base = offsetIn(index, head.subarray(at, at + idLength));
    at += idLength;
  } else if (type !== wantedType) return null;
  const source = type === wantedType ? null : packedObject(wantedType, pack, index, base, idLength, depth + 1);
  if (!(size <= MAX_OBJECT) || (type !== wantedType && source === null)) return null;
  const content = inflate(pack.read(offset + at, size + 1024));
  return source === null || content === null ? content : applyDelta(source, content);
}

export class Objects {
  private readonly folders: string[];
  private packs: string[] | null = null;

  constructor(folder: string) {
    const alternates = (readText(`${folder}/info/alternates`, 65_536) ?? "")
      .split("\n")
      .filter((line) => line !== "" && line[0] !== "#");
    this.folders = [folder, ...alternates.slice(0, 8).map((line) => under(folder, line))];
  }

  /** Null if the id names another kind of object, or nothing. */
  read(kind: keyof typeof TYPES, id: string): Uint8Array | null {
    const wantedType = TYPES[kind];
    for (const folder of this.folders) {
      const stored = readBytes(`${folder}/${id.slice(0, 2)}/${id.slice(2)}`, MAX_OBJECT);
      const object = stored && inflate(stored);
      if (object)
        return String.fromCharCode(...object.subarray(0, kind.length)) === kind
          ? object.subarray(object.indexOf(0) + 1)
          : null;
    }
    this.packs ??= this.folders.flatMap((folder) =>
      (files.list(`${folder}/pack`, 4096) ?? []).flatMap(({ name }) =>
        name.endsWith(".idx") ? [`${folder}/pack/${name.slice(0, -4)}`] : [],
      ),
    );
    const bytes = Uint8Array.fromHex(id);
    for (const path of this.packs) {
      const found = withFile(`${path}.idx`, (index) => {
        const offset = offsetIn(index, bytes);
        return offset < 0
          ? null
          : {
              content: withFile(`${path}.pack`, (pack) =>
                packedObject(wantedType, pack, index, offset, bytes.length, 0),
              ),
            };
      });
      if (found !== null) return found.content;
    }
    return null;
  }
}
