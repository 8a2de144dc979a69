// Rows of cells that are told apart already, as in a workbook or a database. Only cells that hold something take room.
import { grown } from '../../arrays.ts';
import { InputError, type Place } from '../../errors.ts';
import { MAX_BYTES, MAX_CELLS, MAX_NODES, sizeInWords } from '../../limits.ts';

/** What a cell holds. This byte stands before its text. */
export const TEXT = 0;
/** As JavaScript writes it, so its decimal mark is in no doubt. */
export const NUMBER = 1;
/** A number in a merged cell, in a row below its first. */
export const MERGED_NUMBER = 2;
/** A formula that was saved with no result. It has no text. */
export const UNCALCULATED = 3;
const [BOOLEAN, NULL, BYTES] = [4, 5, 6];

/** A layer's geometries and ids take a cell each, beside its properties. */
const MAX_STORED_CELLS = MAX_CELLS + 2 * MAX_NODES;
/** Numbers take more room as text than in a database, and a workbook keeps text that is repeated only once. */
const MAX_STORED_BYTES = 2 * MAX_BYTES;

export class Sheet {
  /** Each cell's type, then its text in UTF-8. */
  bytes: Buffer = Buffer.allocUnsafe(1024);
  rows = 0;
  /** One more than the last column that holds anything. */
  width = 0;
  /** By row: the number that messages give it. */
  lines: Int32Array = new Int32Array(64);
  /** Row `r` has the cells from `firstCell[r]` up to `firstCell[r + 1]`. */
  firstCell: Int32Array = new Int32Array(64);
  /** By cell. */
  columns: Int32Array = new Int32Array(256);
  /** Cell `c` has the bytes from `starts[c]` up to `starts[c + 1]`. */
  starts: Int32Array = new Int32Array(256);
  cells = 0;
  private readonly place: Place;

  constructor(place: Place) {
    this.place = place;
  }

  /** Adds a cell to the row that has not ended yet. */
  add(column: number, type: number, text: string): void {
    const start = this.begin(column, type, text.length > 1000 ? Buffer.byteLength(text) : 3 * text.length);
    this.starts[this.cells] = start + this.bytes.write(text, start);
  }

  addBytes(column: number, bytes: Uint8Array): void {
    const start = this.begin(column, BYTES, bytes.length);
    this.bytes.set(bytes, start);
    this.starts[this.cells] = start + bytes.length;
  }

  /** Adds text, a number, a BigInt, a boolean or null. */
  addValue(column: number, value: unknown): void {
    if (value === null) this.add(column, NULL, '');
    else
      this.add(column, typeof value === 'string' ? TEXT : typeof value === 'boolean' ? BOOLEAN : NUMBER, String(value));
  }

  /** Makes room for a cell of up to `length` bytes, and says where they go. */
  private begin(column: number, type: number, length: number): number {
    const start = this.starts[this.cells];
    if (this.cells === MAX_STORED_CELLS || start + length > MAX_STORED_BYTES) {
      const reason = `expected at most ${MAX_CELLS} cells, with ${sizeInWords(MAX_STORED_BYTES)} of text, but found more`;
      throw new InputError('too_large', reason, this.place);
    }
    if (start + length >= this.bytes.length) {
      const larger = Buffer.allocUnsafe(2 * start + length + 1);
      this.bytes.copy(larger, 0, 0, start);
      this.bytes = larger;
    }
    if (this.cells + 1 === this.starts.length) [this.starts, this.columns] = [grown(this.starts), grown(this.columns)];
    this.bytes[start] = type;
    this.columns[this.cells++] = column;
    if (column >= this.width) this.width = column + 1;
    return start + 1;
  }

  /** A row with no cells is not kept. */
  endRow(line: number): void {
    if (this.cells === this.firstCell[this.rows]) return;
    if (this.rows + 1 === this.firstCell.length)
      [this.firstCell, this.lines] = [grown(this.firstCell), grown(this.lines)];
    this.lines[this.rows++] = line;
    this.firstCell[this.rows] = this.cells;
  }

  /** The first cell at this row and column, or -1. */
  find(row: number, column: number): number {
    const [first, end] = [this.firstCell[row], this.firstCell[row + 1]];
    // Most rows are full.
    if (first + column < end && this.columns[first + column] === column) return first + column;
    for (let cell = first; cell < end; cell++) if (this.columns[cell] === column) return cell;
    return -1;
  }

  /** What `addValue` took, or nothing where there is no cell. A whole number is a BigInt only past 2^53. */
  valueAt(row: number, column: number): unknown {
    const cell = this.find(row, column);
    if (cell < 0) return undefined;
    const [type, text] = [this.typeOf(cell), this.textOf(cell)];
    if (type !== NUMBER) return type === NULL ? null : type === BOOLEAN ? text === 'true' : text;
    const number = Number(text);
    return Math.abs(number) > Number.MAX_SAFE_INTEGER && /^-?\d+$/.test(text) ? BigInt(text) : number;
  }

  bytesOf(cell: number): Buffer {
    return this.bytes.subarray(this.starts[cell] + 1, this.starts[cell + 1]);
  }

  holds(type: number): boolean {
    return this.starts.subarray(0, this.cells).some((start) => this.bytes[start] === type);
  }

  typeOf(cell: number): number {
    return this.bytes[this.starts[cell]];
  }

  textOf(cell: number): string {
    return this.bytes.toString('utf8', this.starts[cell] + 1, this.starts[cell + 1]);
  }
}
