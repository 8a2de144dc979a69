// One column of a table, and the habits of people and programs that are undone before it is read.

import { InputError, type Place, quote } from '../../errors.ts';
import { Tally } from '../../records/tally.ts';
import type { Warning } from '../../warnings.ts';
import { UNCALCULATED } from '../sheet/sheet.ts';
import type { Table } from './find-header.ts';
import { QUOTE } from './split.ts';
import { textAt } from './text.ts';

export interface Cells {
  name: string;
  count: number;
  bytes: Buffer;
  /** A start and an end for each row. */
  bounds: Int32Array;
  text(row: number): string;
  place(row: number): Place;
}

export function cellsOf(table: Table, column: number, bounds: Int32Array, place: Cells['place']): Cells {
  const text = (row: number): string => textAt(table, bounds[2 * row], bounds[2 * row + 1]);
  return { name: table.names[column], count: bounds.length / 2, bytes: table.bytes, bounds, text, place };
}

/** For the cells of a sheet. */
export function refuseUncalculated({ name, count, bytes, bounds, place }: Cells): void {
  for (let row = 0; row < count; row++)
    if (bounds[2 * row] > 0 && bytes[bounds[2 * row] - 1] === UNCALCULATED)
      throw new InputError('malformed', `the formula under ${quote(name)} ${NOT_CALCULATED}`, place(row));
}

export const NOT_CALCULATED = 'was never calculated; open the workbook in a spreadsheet and save it';

/** A spreadsheet saves a ditto mark as `""""`. */
export function repeatDittos({ name, count, bytes, bounds, text, place }: Cells, warnings: Warning[]): void {
  const dittos = new Tally(warnings, 'assumed');
  for (let row = 1; row < count; row++) {
    if (bounds[2 * row + 1] - bounds[2 * row] > 2 || bytes[bounds[2 * row]] !== QUOTE || text(row) !== '"') continue;
    bounds.copyWithin(2 * row, 2 * row - 2, 2 * row);
    dittos.add(place(row), `read a lone quote under ${quote(name)} as a ditto mark, which repeats the cell above`);
  }
}

/** A spreadsheet saves a long number as it shows it, so two ids can become one. */
export function warnOfRoundedIds({ count, bytes, bounds, text, place }: Cells, warnings: Warning[]): void {
  const rounded = new Tally(warnings, 'doubtful');
  for (let row = 0; row < count; row++) {
    if (bounds[2 * row + 1] - bounds[2 * row] < 7 || bytes[bounds[2 * row + 1] - 3] !== 0x2b) continue;
    if (/^\d[.,]\d+E\+\d\d$/.test(text(row)))
      rounded.add(
        place(row),
        `${quote(text(row))} looks like an id that a spreadsheet rounded; save the column as text`,
      );
  }
}

/** pandas writes a column of whole numbers as `1.0`, `2.0` once it has an empty cell, as `from` often does. */
export function dropPointZero(columns: Cells[]): void {
  const floats = columns.filter((cells) => every(cells, /^(-?\d+\.0)?$/));
  if (floats.length === 0) return;
  if (!columns.every((cells) => floats.includes(cells) || every(cells, /^(?!-?\d+\.\d+$)/))) return;
  for (const { count, bytes, bounds } of floats)
    for (let row = 0; row < count; row++) {
      let end = bounds[2 * row + 1];
      while (end > bounds[2 * row] && bytes[end] !== 0x2e) end--;
      bounds[2 * row + 1] = end;
    }
}

function every({ count, text }: Cells, pattern: RegExp): boolean {
  for (let row = 0; row < count; row++) if (!pattern.test(text(row))) return false;
  return true;
}
