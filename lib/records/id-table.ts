// Numbers ids in the order first met. They are compared and kept as bytes, and become strings only when asked for.
import { isAscii } from 'node:buffer';
import { flags, grown, ints } from '../arrays.ts';
import type { Lookup } from '../network/ids.ts';
import type { NodeId } from '../types.ts';

const MOST_DIGITS = 8;
/** Fewer ids than this stay in the processor's cache. */
const MANY = 2 ** 15;
export const BATCH = 256;
const batch = new Int32Array(BATCH);

export class IdTable implements Lookup {
  count = 0;
  /** How many ids are other than small whole numbers. */
  words = 0;
  /** For a small whole number, its index plus 1. Such ids need no hashing. */
  private readonly byNumber: Int32Array;
  /** For each id: a small whole number's complement, or else its start in `text`; then its length, doubled, plus 1 if it is a number. */
  private entries: Int32Array;
  private text = Buffer.alloc(0);
  private used = 0;
  /** Open addressing, at most half full: a hash, then an index plus 1. */
  private slots: Int32Array = ints(0);
  private readonly expected: number;
  /** The first `run` ids are the whole numbers that run on from `first`, as they often all are. They need no look-up. */
  private first = 0;
  private run = 0;
  private runIsNumbers = false;
  /** All of `text`, if it is ASCII. A slice of a string is made far sooner than a string from bytes. */
  private spelt: { used: number; ascii?: string } = { used: 0 };

  /** `expected` is about how many ids there will be. */
  constructor(expected: number) {
    this.expected = expected + 2;
    this.byNumber = ints(2 * expected + 64);
    this.entries = ints(2 * this.expected);
  }

  /** Gives the index of the id that these bytes spell, which is `count` less 1 if it is new. */
  add(bytes: Buffer, start: number, end: number, isNumber: boolean): number {
    const index = this.addSmall(bytes, start, end, isNumber);
    return index >= 0 ? index : this.addWord(bytes, start, end, isNumber);
  }

  /** As `add`, but gives -1 unless the bytes are a small whole number. */
  addSmall(bytes: Buffer, start: number, end: number, isNumber: boolean): number {
    const number = this.smallNumber(bytes, start, end);
    if (number < 0) return -1;
    const step = number - this.first;
    if (step >= 0 && step < this.run) return step;
    const known = this.byNumber[number];
    return known > 0 ? known - 1 : this.pushSmall(number, isNumber);
  }

  private pushSmall(number: number, isNumber: boolean): number {
    if (this.count === 0) [this.first, this.runIsNumbers] = [number, isNumber];
    if (this.run === this.count && number - this.first === this.run && isNumber === this.runIsNumbers) this.run++;
    this.byNumber[number] = this.count + 1;
    return this.push(~number, +isNumber);
  }

  private addWord(bytes: Buffer, start: number, end: number, isNumber: boolean): number {
    if (4 * this.words >= this.slots.length) this.widen();
    const hash = hashOf(bytes, start, end);
    const slot = this.slotOf(hash, bytes, start, end);
    if (this.slots[slot + 1] === 0) {
      this.slots[slot] = hash;
      this.slots[slot + 1] = this.push(this.keep(bytes, start, end), 2 * (end - start) + +isNumber) + 1;
      this.words++;
    }
    return this.slots[slot + 1] - 1;
  }

  /**
   * Touches the memory that the ids of the next `BATCH` rows will need. It does so in plain loops, so that the processor
   * waits for many fetches at once, and not for each in turn.
   */
  prepare(bytes: Buffer, bounds: Int32Array, row: number, rows: number): void {
    if (this.count < MANY || this.run === this.count) return;
    const { byNumber, slots, entries, text } = this;
    const size = Math.min(BATCH, rows - row);
    for (let i = 0; i < size; i++) {
      const inset = bytes[bounds[2 * (row + i)]] === 0x22 ? 1 : 0;
      const start = bounds[2 * (row + i)] + inset;
      const end = bounds[2 * (row + i) + 1] - inset;
      const number = this.smallNumber(bytes, start, end);
      batch[i] =
        number >= 0 || this.words === 0 ? ~Math.max(0, number) : (hashOf(bytes, start, end) << 1) & (slots.length - 2);
    }
    for (let i = 0; i < size; i++) batch[i] = batch[i] < 0 ? byNumber[~batch[i]] : slots[batch[i] + 1];
    if (this.words === 0) return;
    for (let i = 0; i < size; i++) batch[i] = entries[Math.max(0, 2 * batch[i] - 2)];
    for (let i = 0; i < size; i++) batch[i] = text[Math.max(0, batch[i])];
  }

  addId(id: NodeId): number {
    const bytes = bytesOf(id);
    return this.add(bytes, 0, bytes.length, typeof id === 'number');
  }

  indexOf(id: NodeId): number {
    if (typeof id === 'number' && id >>> 0 === id && id < this.byNumber.length) return this.byNumber[id] - 1;
    const bytes = bytesOf(id);
    const number = this.smallNumber(bytes, 0, bytes.length);
    if (number >= 0) return this.byNumber[number] - 1;
    if (this.words === 0) return -1;
    return this.slots[this.slotOf(hashOf(bytes, 0, bytes.length), bytes, 0, bytes.length) + 1] - 1;
  }

  at(index: number): NodeId {
    if (index < this.run) return this.runIsNumbers ? this.first + index : String(this.first + index);
    const start = this.entries[2 * index];
    const size = this.entries[2 * index + 1];
    if (start < 0) return size & 1 ? ~start : String(~start);
    const end = start + (size >> 1);
    if (end > start && this.text[start] === UTF16) return this.text.toString('utf16le', start + 1, end);
    const text = this.ascii()?.slice(start, end) ?? this.text.toString('utf8', start, end);
    return size & 1 ? Number(text) : text;
  }

  private ascii(): string | undefined {
    const { used } = this;
    if (this.spelt.used !== used) {
      const text = this.text.subarray(0, used);
      this.spelt = { used, ascii: isAscii(text) ? text.toString('latin1') : undefined };
    }
    return this.spelt.ascii;
  }

  /** -1 unless the bytes are a number as `String` spells it, and within `byNumber`. */
  private smallNumber(bytes: Buffer, start: number, end: number): number {
    if (end === start || end - start > MOST_DIGITS || (bytes[start] === 0x30 && end > start + 1)) return -1;
    let number = 0;
    for (let at = start; at < end; at++) {
      const digit = bytes[at] - 0x30;
      if (digit < 0 || digit > 9) return -1;
      number = number * 10 + digit;
    }
    return number < this.byNumber.length ? number : -1;
  }

  /** The slot that holds these bytes, or else the empty one where they belong. */
  private slotOf(hash: number, bytes: Buffer, start: number, end: number): number {
    const { slots, entries, text } = this;
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      if (slots[slot + 1] === 0) return slot;
      if (slots[slot] !== hash) continue;
      const entry = 2 * (slots[slot + 1] - 1);
      if (entries[entry + 1] >> 1 !== end - start) continue;
      const shift = entries[entry] - start;
      let at = start;
      while (at < end && bytes[at] === text[at + shift]) at++;
      if (at === end) return slot;
    }
  }

  private push(start: number, size: number): number {
    if (2 * this.count === this.entries.length) this.entries = grown(this.entries, 4 * this.count);
    this.entries[2 * this.count] = start;
    this.entries[2 * this.count + 1] = size;
    return this.count++;
  }

  private keep(bytes: Buffer, start: number, end: number): number {
    const { used } = this;
    this.used += end - start;
    if (this.used > this.text.length) {
      const { buffer, byteOffset, length } = flags(2 * this.used + 8 * this.expected);
      const larger = Buffer.from(buffer as ArrayBuffer, byteOffset, length);
      larger.set(this.text);
      this.text = larger;
    }
    const { text } = this;
    for (let at = start; at < end; at++) text[used + at - start] = bytes[at];
    return used;
  }

  private widen(): void {
    const old = this.slots;
    const slots = ints(Math.max(2 * old.length, 2 ** Math.ceil(Math.log2(4 * this.expected))));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}

/** Differs from run to run, so that no file can be made whose ids all collide. Indexes do not depend on it. */
const seed = (Math.random() * 2 ** 32) | 0;

/** FNV-1a, with a last mix so that the low bits depend on every byte. */
function hashOf(bytes: Buffer, start: number, end: number): number {
  let hash = seed;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/** Never part of UTF-8. It leads an id with half a surrogate pair, which JSON can spell and UTF-8 cannot. */
const UTF16 = 0xff;

function bytesOf(id: NodeId): Buffer {
  const text = String(id);
  return /\p{Cs}/u.test(text) ? Buffer.concat([Buffer.of(UTF16), Buffer.from(text, 'utf16le')]) : Buffer.from(text);
}
