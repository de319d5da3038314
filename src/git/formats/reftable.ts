// Reads git's reftable format: a stack of tables, each a sorted run of prefix-compressed records in blocks.
import { bigEndian, compareBytes, concatBytes, decode, encode, NO_BYTES } from "../../system/bytes";
import { type OpenFile, readText, withFile } from "../../system/io";
import { inflate } from "./inflate";

const REF_BLOCK = 0x72;
const LOG_BLOCK = 0x67;
const INDEX_BLOCK = 0x69;
const FOOTER_FIELDS = 44;
const MAX_LOG_BLOCK = 64 * 1024;
const MAX_TABLES = 256;
/** Bounds the work on a damaged table, whose index may point in a circle. */
const MAX_BYTES_READ = 64 * 1024 * 1024;

class Damaged extends Error {}

/** Reads records from one block. */
class Cursor {
  key: Uint8Array = NO_BYTES;
  valueType = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private at: number,
    private readonly end: number,
  ) {}

  /** Moves to the next record's value, which the caller must then read whole. */
  next(): boolean {
    if (this.at >= this.end) return false;
    const shared = this.varint();
    const lengthAndType = this.varint();
    if (shared > this.key.length || shared + lengthAndType / 8 > 4096) throw new Damaged();
    this.key = concatBytes([this.key.subarray(0, shared), this.take(Math.floor(lengthAndType / 8))]);
    this.valueType = lengthAndType % 8;
    return true;
  }

  take(length: number): Uint8Array {
    if (!(this.at + length <= this.end)) throw new Damaged();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  varint(): number {
    for (let value = -1; this.at < this.end; ) {
      const byte = this.bytes[this.at++];
      value = (value + 1) * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    throw new Damaged();
  }
}

function adler32(bytes: Uint8Array): number {
  let a = 1;
  let b = 0;
  for (const byte of bytes) {
    a = (a + byte) % 65521;
    b = (b + a) % 65521;
  }
  return b * 65536 + a;
}

class Table {
  readonly idLength: number;
  private readonly headerLength: number;
  private readonly blockSize: number;
  private readonly end: number;
  /** Positions of the ref index, objects, object index, logs and log index. */
  private readonly footer: Uint8Array;

  constructor(
    private readonly file: OpenFile,
    private readonly budget: { bytes: number },
  ) {
    const header = file.read(0, 28);
    if (decode(header.subarray(0, 4)) !== "REFT" || (header[4] !== 1 && header[4] !== 2)) throw new Damaged();
    this.headerLength = header[4] === 1 ? 24 : 28;
    this.blockSize = bigEndian(header, 5, 3);
    this.idLength = header[4] === 2 && decode(header.subarray(24)) === "s256" ? 32 : 20;
    this.end = file.size - this.headerLength - FOOTER_FIELDS;
    if (this.end < this.headerLength) throw new Damaged();
    this.footer = file.read(file.size - FOOTER_FIELDS, FOOTER_FIELDS);
  }

  /** Visits records of one kind, from the block that may hold `key`, until `visit` gives false. */
  scan(type: number, key: Uint8Array, visit: (record: Cursor) => boolean): void {
    const index = bigEndian(this.footer, type === REF_BLOCK ? 0 : 32, 8);
    let position = index;
    if (!(index > 0)) position = type === REF_BLOCK ? 0 : bigEndian(this.footer, 24, 8);
    while (this.typeAt(position) === INDEX_BLOCK) {
      let target = this.end;
      this.walk(position, INDEX_BLOCK, (record) => {
        const block = record.varint();
        if (compareBytes(record.key, key) < 0) return true;
        target = block;
        return false;
      });
      position = target;
    }
    this.walk(position, type, visit);
  }

  /** The first block starts with the file's header. */
  private headerAt(position: number): number {
    return position === 0 ? this.headerLength : 0;
  }

  private typeAt(position: number): number {
    const start = position + this.headerAt(position);
    return start < this.end ? this.file.read(start, 1)[0] : 0;
  }

  private walk(from: number, type: number, visit: (record: Cursor) => boolean): void {
    for (let position = from; this.typeAt(position) === type; ) {
      const first = this.headerAt(position) + 4;
      const length = bigEndian(this.file.read(position + first - 3, 3), 0, 3);
      this.budget.bytes -= length + 4096;
      if (!(length >= first + 2) || this.budget.bytes < 0) throw new Damaged();
      let bytes: Uint8Array;
      if (type === LOG_BLOCK) {
        const { content, stored } = this.inflate(position + first, length - first);
        bytes = concatBytes([new Uint8Array(first), content]);
        position += first + stored;
      } else {
        bytes = this.file.read(position, length + 1);
        position += bytes[length] === 0 ? Math.max(length, this.blockSize) : length;
      }
      if (bytes.length < length) throw new Damaged();
      const cursor = new Cursor(bytes, first, length - 2 - 3 * bigEndian(bytes, length - 2, 2));
      while (cursor.next()) if (!visit(cursor)) return;
    }
  }

  private inflate(position: number, length: number): { content: Uint8Array; stored: number } {
    if (length > MAX_LOG_BLOCK) throw new Damaged();
    const stream = this.file.read(position, length + 256);
    const content = inflate(stream);
    if (content === null) throw new Damaged();
    // The stored length is written nowhere, but a zlib stream ends with the checksum of its content.
    const checksum = content.length === length ? adler32(content) : -1;
    for (let end = 6; end <= stream.length; end++) {
      if (bigEndian(stream, end - 4, 4) === checksum) return { content, stored: end };
    }
    throw new Damaged();
  }
}

/** Visits the tables, newest first, until `visit` gives false or one is damaged. */
function eachTable(folder: string, visit: (table: Table) => boolean): void {
  const names = (readText(`${folder}/tables.list`, 64 * 1024) ?? "").split("\n").filter((name) => name !== "");
  const budget = { bytes: MAX_BYTES_READ };
  try {
    for (const name of names.reverse().slice(0, MAX_TABLES)) {
      if (withFile(`${folder}/${name}`, (file) => visit(new Table(file, budget))) !== true) return;
    }
  } catch (error) {
    if (!(error instanceof Damaged)) throw error;
  }
}

function refValue(record: Cursor, idLength: number): Uint8Array {
  record.varint();
  if (record.valueType > 3) throw new Damaged();
  return record.take(record.valueType === 3 ? record.varint() : record.valueType * idLength);
}

/** What a loose ref's file would hold: an object id, or `ref: ` and a name. Null if there is no such ref. */
export function findReftableRef(folder: string, name: string): string | null {
  const key = encode(name);
  let found: string | null = null;
  eachTable(folder, (table) => {
    let order = -1;
    table.scan(REF_BLOCK, key, (record) => {
      const value = refValue(record, table.idLength);
      order = compareBytes(record.key, key);
      if (order === 0 && record.valueType === 3) found = `ref: ${decode(value)}`;
      else if (order === 0 && record.valueType > 0) found = value.subarray(0, table.idLength).toHex();
      return order < 0;
    });
    return order !== 0;
  });
  return found;
}

/** Whether the record is an entry, and not a deletion or the marker of an empty log. */
function readLogEntry(record: Cursor, idLength: number): boolean {
  if (record.valueType === 0) return false;
  const ids = record.take(2 * idLength);
  record.take(record.varint());
  record.take(record.varint());
  record.varint();
  record.take(2);
  record.take(record.varint());
  return ids.some((byte) => byte !== 0);
}

export function countReftableLog(folder: string, name: string): number {
  const prefix = encode(`${name}\0`);
  const entries = new Map<string, boolean>();
  eachTable(folder, (table) => {
    table.scan(LOG_BLOCK, prefix, (record) => {
      const isLive = readLogEntry(record, table.idLength);
      const order = compareBytes(record.key.subarray(0, prefix.length), prefix);
      if (order === 0 && !entries.has(record.key.toHex())) entries.set(record.key.toHex(), isLive);
      return order <= 0;
    });
    return true;
  });
  return [...entries.values()].filter((isLive) => isLive).length;
}

/** The refs whose names start so, without that start: each one's object id, and the id that it leads to in the end. */
export function reftableRefs(folder: string, start: string): Map<string, { id: string; peeled: string }> {
  const prefix = encode(start);
  const refs = new Map<string, { id: string; peeled: string }>();
  eachTable(folder, (table) => {
    table.scan(REF_BLOCK, prefix, (record) => {
      const value = refValue(record, table.idLength);
      const order = compareBytes(record.key.subarray(0, prefix.length), prefix);
      const name = decode(record.key.subarray(prefix.length));
      // The newest table comes first. A deleted ref has no value, and so leads nowhere.
      if (order === 0 && !refs.has(name))
        refs.set(name, {
          id: value.subarray(0, table.idLength).toHex(),
          peeled: value.subarray(-table.idLength).toHex(),
        });
      return order <= 0;
    });
    return true;
  });
  return refs;
}
