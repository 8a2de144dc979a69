// Splits delimited bytes into rows of cells, under one way of reading quotes.
import { grown } from '../../arrays.ts';
import { InputError, type Place } from '../../errors.ts';
import { CR, endsLine, LF } from '../bytes/lines.ts';

export const QUOTE = 0x22;
const SPACE = 0x20;
const BACKSLASH = 0x5c;

/** Four times what a spreadsheet can hold. */
export const MAX_CELLS_IN_A_LINE = 2 ** 16;

/**
 * How a cell that opens with a quote is read.
 * - `strict`: as RFC 4180 has it. A quote inside is doubled, and the cell may run over several lines.
 * - `backslash`: the same, but a quote inside may follow a backslash.
 * - `ditto`: strict within one line, but a quote that is the whole cell is text.
 * - `loose`: it ends at the first quote on its line that a delimiter follows.
 * - `bare`: as `ditto`, and a cell that cannot be read so is text, quotes and all. It never fails.
 */
export type Quoting = 'strict' | 'backslash' | 'ditto' | 'loose' | 'bare';

const FAULT = -1;
const TEXT = -2;

export class Splitter {
  readonly bytes: Buffer;
  /** The start and the end of each cell of the last row split, within any quotes. */
  bounds: Int32Array = new Int32Array(32);
  count = 0;
  /** Where the next row starts. */
  end = 0;
  /** The line ends inside the row's cells. */
  breaks = 0;
  hasQuotes = false;
  private readonly delimiter: number;
  private readonly place: () => Place;

  constructor(bytes: Buffer, delimiter: number, place: () => Place) {
    this.bytes = bytes;
    this.delimiter = delimiter;
    this.place = place;
  }

  /** Splits the row that begins at `from`. False if its quotes cannot be read in this way. */
  split(from: number, quoting: Quoting): boolean {
    const { bytes, delimiter } = this;
    const { length } = bytes;
    this.count = this.breaks = 0;
    this.hasQuotes = false;
    for (let at = from; ; at++) {
      if (delimiter !== SPACE) while (at < length && bytes[at] === SPACE) at++;
      const start = at;
      const close = at < length && bytes[at] === QUOTE ? this.closing(at, quoting) : TEXT;
      if (close === FAULT) return false;
      if (close === TEXT) {
        for (; at < length; at++) {
          const byte = bytes[at];
          if (byte === delimiter || (byte <= CR && (byte === LF || byte === CR))) break;
        }
        this.push(start, at);
      } else {
        this.push(start + 1, close);
        at = this.pastPadding(close + 1);
      }
      if (at < length && bytes[at] === delimiter) continue;
      this.end = at + (at + 1 < length && bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
      return true;
    }
  }

  private push(start: number, end: number): void {
    if (2 * this.count === this.bounds.length) {
      if (this.count === MAX_CELLS_IN_A_LINE)
        throw new InputError('too_large', `expected at most ${MAX_CELLS_IN_A_LINE} cells in a line`, this.place());
      this.bounds = grown(this.bounds, 4 * this.count);
    }
    this.bounds[2 * this.count] = start;
    this.bounds[2 * this.count++ + 1] = end;
  }

  /** The quote that closes the one at `open`. */
  private closing(open: number, quoting: Quoting): number {
    const { bytes } = this;
    this.hasQuotes = true;
    const spansLines = quoting === 'strict' || quoting === 'backslash';
    if (!spansLines && this.endsCell(open + 1)) return TEXT;
    for (let at = open + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        if (this.endsCell(at + 1)) return at;
        if (quoting !== 'loose' && bytes[++at] !== QUOTE) break;
      } else if (byte === LF || byte === CR) {
        if (!spansLines) break;
        if (endsLine(bytes, at)) this.breaks++;
      } else if (byte === BACKSLASH && quoting === 'backslash') at++;
    }
    return quoting === 'bare' ? TEXT : FAULT;
  }

  private endsCell(from: number): boolean {
    const at = this.pastPadding(from);
    if (at >= this.bytes.length) return true;
    const byte = this.bytes[at];
    return byte === this.delimiter || byte === LF || byte === CR;
  }

  /** Spaces, tabs and no-break spaces may follow a closing quote. */
  private pastPadding(from: number): number {
    const { bytes } = this;
    let at = from;
    while (at < bytes.length && bytes[at] !== this.delimiter) {
      if (bytes[at] === SPACE || bytes[at] === 0x09) at++;
      else if (bytes[at] === 0xc2 && bytes[at + 1] === 0xa0) at += 2;
      else break;
    }
    return at;
  }
}
