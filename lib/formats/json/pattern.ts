// Programs write every object of a list alike, so all but the values can be checked by comparing it with the last one.
import type { Spans } from '../../records/spans.ts';
import type { JsonScanner } from './scanner.ts';

export interface Column {
  /** Whether any object holds more than null under it. */
  isFilled: boolean;
  spans: Spans | undefined;
}

const NULL = 0x6e;
/** An object with more members is no pattern. */
const MOST_MEMBERS = 1000;

/** One object that has been checked, with the comma after it. */
export class Pattern {
  private readonly scanner: JsonScanner;
  private readonly words: DataView;
  private readonly columns: Column[] = [];
  /** The start and the end of the bytes before each value, and then of those that lead to the next object. */
  private readonly gaps: number[] = [];
  private size = 0;

  constructor(scanner: JsonScanner) {
    const { buffer, byteOffset, length } = scanner.bytes;
    this.scanner = scanner;
    this.words = new DataView(buffer, byteOffset, length);
  }

  begin(at: number): void {
    this.size = 0;
    this.gaps[0] = at;
  }

  add(column: Column, row: number, start: number, end: number): void {
    if (this.scanner.bytes[start] !== NULL) column.isFilled = true;
    column.spans?.set(row, start, end);
    if (this.size === MOST_MEMBERS) return;
    this.columns[this.size] = column;
    this.gaps[2 * this.size + 1] = start;
    this.gaps[2 * ++this.size] = end;
  }

  /**
   * The scanner stands at the next object. Notes it and those after it, as the rows from `first` up to `last`, for as
   * long as they match. Gives the row of the object that the scanner is left at.
   */
  repeat(first: number, last: number, depth: number): number {
    const { scanner, size, columns } = this;
    if (size === MOST_MEMBERS) return first;
    this.gaps[2 * size + 1] = scanner.at;
    let row = first;
    for (; row < last; row++) {
      const start = scanner.at;
      if (this.matches(row, depth)) continue;
      scanner.at = start;
      for (let i = 0; i < size; i++) columns[i].spans?.set(row, 0, 0);
      break;
    }
    return row;
  }

  private matches(row: number, depth: number): boolean {
    const { scanner, words, gaps, size, columns } = this;
    const { bytes } = scanner;
    let { at } = scanner;
    for (let i = 0; ; i++) {
      let model = gaps[2 * i];
      const end = gaps[2 * i + 1];
      if (at + end - model >= bytes.length) return false;
      for (; model + 4 <= end; model += 4, at += 4)
        if (words.getInt32(at, true) !== words.getInt32(model, true)) return false;
      for (; model < end; model++, at++) if (bytes[at] !== bytes[model]) return false;
      scanner.at = at;
      if (i === size) return true;

      const start = at;
      const first = bytes[at];
      if (first <= 0x20) return false;
      let byte = first;
      if (first > 0x30) while (byte >= 0x30 && byte <= 0x39) byte = bytes[++at];
      // A whole number needs no more checking.
      if (at === start || byte === 0x2e || (byte | 0x20) === 0x65) {
        scanner.skip(depth);
        at = scanner.at;
      }
      const column = columns[i];
      if (first !== NULL) column.isFilled = true;
      column.spans?.set(row, start, at);
    }
  }
}
