// Hands a sheet, or a database's table, to the reader of tables, so that the same rules hold for all three.
import { InputError } from '../../errors.ts';
import { MAX_CELLS } from '../../limits.ts';
import type { InputFormat } from '../../records/context.ts';
import type { Content } from '../bytes/content.ts';
import { tidy } from '../csv/text.ts';
import { type Sheet, TEXT } from './sheet.ts';

/** A wider run of empty columns is narrowed to this, so that a stray cell far to the right costs little. */
const WIDEST_GAP = 26;

/** Text for a sheet's cell: on one line, and empty if nothing in it can be seen. */
export const cellText = (text: string): string => tidy(text).replace(/[\r\n]+/g, ' ');

export function contentOfSheet(sheet: Sheet, format: InputFormat, path: string): Content {
  closeGaps(sheet);
  if (sheet.rows * sheet.width > MAX_CELLS) {
    const found = `${sheet.rows} rows of ${sheet.width}`;
    const reason = `expected at most ${MAX_CELLS} cells, but found ${found}; delete stray cells, or save the table as CSV`;
    throw new InputError('too_large', reason, { path });
  }
  const cellsIn = (row: number): number[] =>
    Array.from({ length: sheet.firstCell[row + 1] - sheet.firstCell[row] }, (_, i) => sheet.firstCell[row] + i);
  const lineOf = (row: number): string =>
    cellsIn(row)
      .map((cell) => sheet.textOf(cell))
      .join('\t');
  for (let row = 0; row < sheet.rows; row++)
    if (cellsIn(row).some((cell) => sheet.typeOf(cell) === TEXT))
      return { kind: 'text', bytes: Buffer.from(lineOf(row)), sheet, path, format };
  // Numbers alone have no header, so they are contest text or nothing that we read.
  const numbers = Array.from({ length: sheet.rows }, (_, row) => lineOf(row));
  return { kind: 'text', bytes: Buffer.from(numbers.join('\n')), path, format };
}

function closeGaps(sheet: Sheet): void {
  if (sheet.width <= WIDEST_GAP) return;
  const columns = sheet.columns.subarray(0, sheet.cells);
  const moved = new Int32Array(sheet.width);
  for (const column of columns) moved[column] = 1;
  let [width, gap] = [0, 0];
  for (let column = 0; column < moved.length; column++) {
    gap = moved[column] ? 0 : gap + 1;
    if (gap <= WIDEST_GAP) moved[column] = width++;
  }
  for (let cell = 0; cell < columns.length; cell++) columns[cell] = moved[columns[cell]];
  sheet.width = width;
}
