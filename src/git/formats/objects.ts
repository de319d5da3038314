// Reads small objects, which is what tags and commits are, from loose files and from packs. It also counts and lists ids.
import { files } from "../../system";
import { bigEndian, compareBytes, concatBytes, decode } from "../../system/bytes";
import { type OpenFile, readBytes, readText, withFile } from "../../system/io";
import { under } from "../../system/paths";
import { inflate } from "./inflate";

const MAX_OBJECT = 64 * 1024;
const MAX_CHAIN = 64;
const MAX_PACK_NAMES = 1024 * 1024;
const MAX_LOOSE = 100_000;
const TYPES = { commit: 1, tag: 4 };
const OFFSET_DELTA = 6;
const REF_DELTA = 7;
const FAN_OUT = 8 + 256 * 4;

const numberAt = (file: OpenFile, at: number, length = 4): number => bigEndian(file.read(at, length), 0, length);
const countIn = (index: OpenFile): number => numberAt(index, FAN_OUT - 4);
const idAt = (index: OpenFile, position: number, length: number): Uint8Array =>
  index.read(FAN_OUT + position * length, length);

/** The position that the id has, or would have, in a version 2 pack index. */
function positionIn(index: OpenFile, id: Uint8Array): number {
  let low = id[0] === 0 ? 0 : numberAt(index, 4 + id[0] * 4);
  let high = numberAt(index, 8 + id[0] * 4);
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (compareBytes(idAt(index, middle, id.length), id) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where the index says that the object starts; -1 if it is not there. */
function offsetIn(index: OpenFile, id: Uint8Array): number {
  const count = countIn(index);
  const position = positionIn(index, id);
  if (position >= count || compareBytes(idAt(index, position, id.length), id) !== 0) return -1;
  const offsets = FAN_OUT + count * (id.length + 4);
  const offset = numberAt(index, offsets + position * 4);
  return offset < 2 ** 31 ? offset : numberAt(index, offsets + count * 4 + (offset - 2 ** 31) * 8, 8);
}

function neighboursIn(index: OpenFile, id: Uint8Array): string[] {
  const position = positionIn(index, id);
  const count = countIn(index);
  return [position - 1, position, position + 1]
    .filter((at) => at >= 0 && at < count)
    .map((at) => idAt(index, at, id.length).toHex());
}

/** The indexes that a multi-pack index stands for, and the number of different objects in those. */
function multiPackIndex(file: OpenFile): { names: string[]; count: number } | null {
  const chunks = Array.from({ length: numberAt(file, 6, 1) }, (_, i) => ({
    name: decode(file.read(12 + i * 12, 4)),
    start: numberAt(file, 16 + i * 12, 8),
    end: numberAt(file, 28 + i * 12, 8),
  }));
  const names = chunks.find(({ name }) => name === "PNAM");
  const fanOut = chunks.find(({ name }) => name === "OIDF");
  if (names === undefined || fanOut === undefined || !(names.start < names.end && fanOut.start < file.size))
    return null;
  const listed = decode(file.read(names.start, Math.min(names.end - names.start, MAX_PACK_NAMES)));
  return { names: listed.split("\0"), count: numberAt(file, fanOut.start + 255 * 4) };
}

/** Without their endings. */
const packsIn = (folder: string): string[] =>
  (files.list(`${folder}/pack`, 4096) ?? []).flatMap(({ name }) =>
    name.endsWith(".idx") ? [`${folder}/pack/${name.slice(0, -4)}`] : [],
  );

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
  private knownPacks: string[] | null = null;

  constructor(folder: string) {
    const alternates = (readText(`${folder}/info/alternates`, 65_536) ?? "")
      .split("\n")
      .filter((line) => line !== "" && line[0] !== "#");
    this.folders = [folder, ...alternates.slice(0, 8).map((line) => under(folder, line))];
  }

  private packs(): string[] {
    this.knownPacks ??= this.folders.flatMap(packsIn);
    return this.knownPacks;
  }

  /** Git's own estimate of a repository's size, which leaves out loose objects. */
  packedCount(): number {
    let count = 0;
    const counted = new Set<string>();
    for (const folder of this.folders) {
      const several = withFile(`${folder}/pack/multi-pack-index`, multiPackIndex);
      count += several?.count ?? 0;
      for (const name of several?.names ?? []) counted.add(`${folder}/pack/${name}`);
    }
    for (const path of this.packs()) if (!counted.has(`${path}.idx`)) count += withFile(`${path}.idx`, countIn) ?? 0;
    return count;
  }

  /** Some ids, among which is the one that shares the most digits with this one. */
  idsNear(id: string): string[] {
    const start = id.slice(0, 2);
    const bytes = Uint8Array.fromHex(id);
    const loose = this.folders.flatMap((folder) => files.list(`${folder}/${start}`, MAX_LOOSE) ?? []);
    const packed = this.packs().flatMap((path) => withFile(`${path}.idx`, (index) => neighboursIn(index, bytes)) ?? []);
    return [...loose.map(({ name }) => start + name), ...packed];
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
    const bytes = Uint8Array.fromHex(id);
    for (const path of this.packs()) {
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
