// The text of a table: its rows, and what each cell says.
import type { Place } from '../../errors.ts';
import type { Content } from '../bytes/content.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { QUOTE } from './split.ts';

export interface Text {
  bytes: Buffer;
  delimiter: string;
  /** The byte that stands for the delimiter in `bytes`. */
  separator: number;
  /** Present if `bytes` are a sheet's, and not delimited. */
  sheet?: Sheet;
  placeOf(line: number): Place;
}

/** Steps through the rows of delimited text, or of a sheet. */
export interface RowCursor {
  /** The start and the end of each cell of the current row, and the offset of the next row. */
  readonly cells: { readonly bounds: Int32Array; readonly count: number; readonly end: number };
  /** Where the current row starts. */
  readonly line: number;
  readonly nextLine: number;
  /** Its cells up to the last that is not empty. */
  readonly filled: number;
  /** Whether one of its cells runs on over a line that looks like a row of its own. */
  readonly swallows: boolean;
  /** Moves to the next row that is not empty. */
  next(): boolean;
  cell(column: number): string;
  place(): Place;
}

const UNIT_SEPARATOR = '\x1f';

/** Cells are split at one byte, so a delimiter of several, such as `§`, is swapped for one. */
export function textOf({ bytes, sheet, path }: Content, delimiter: string): Text {
  const placeOf = (line: number): Place => (path ? { line, path } : { line });
  if (sheet) return { bytes: sheet.bytes, delimiter: '', separator: -1, sheet, placeOf };
  if (delimiter < '\x80') return { bytes, delimiter, separator: delimiter.charCodeAt(0), placeOf };
  const swapped = Buffer.from(bytes.toString().replaceAll(delimiter, UNIT_SEPARATOR));
  return { bytes: swapped, delimiter, separator: UNIT_SEPARATOR.charCodeAt(0), placeOf };
}

/** A cell as it is meant: unquoted and tidied. */
export function textAt({ bytes, delimiter }: Text, start: number, end: number): string {
  let cell = bytes.toString('utf8', start, end);
  if (bytes[start - 1] === QUOTE && cell.includes('"'))
    cell = cell.replaceAll('""', '').includes('"') ? cell.replaceAll('\\"', '"') : cell.replaceAll('""', '"');
  if (delimiter >= '\x80') cell = cell.replaceAll(UNIT_SEPARATOR, delimiter);
  return tidy(cell);
}

const END_OF_DOS_FILE = '\x1a';

/** Removes the differences that cannot be seen: padding, no-break and zero-width spaces, two ways to write an accent. */
export function tidy(cell: string): string {
  if (!/[^ -~]/.test(cell)) return cell.trim();
  return cell
    .replace(/[\0\u200b\ufeff]/g, '')
    .replaceAll(END_OF_DOS_FILE, '')
    .replace(/\r\n?/g, '\n')
    .replace(/[^\S\t\n]/g, ' ')
    .normalize('NFC')
    .trim();
}

/**
 * The bytes of characters that tidying leaves alone: printable ASCII but the quote, Latin and Cyrillic letters, and
 * most of Chinese and Korean. A continuation byte is judged by the byte that leads it.
 */
const settled = new Uint8Array(256)
  .fill(1, 0x20, 0x7f)
  .fill(1, 0x80, 0xc0)
  .fill(1, 0xc3, 0xca)
  .fill(1, 0xd0, 0xd2)
  .fill(1, 0xe4, 0xee)
  .fill(0, QUOTE, QUOTE + 1);

/** Whether a cell's bytes are its text already. */
export function isTidy(bytes: Buffer, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (settled[bytes[at]] === 0) return false;
  return start === end || (bytes[start] !== 0x20 && bytes[end - 1] !== 0x20);
}

export function isEmptyAt(text: Text, start: number, end: number): boolean {
  if (start === end) return true;
  const first = text.bytes[start];
  return (first === 0x20 || settled[first] === 0) && textAt(text, start, end) === '';
}
