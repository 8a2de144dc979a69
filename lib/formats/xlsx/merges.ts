// A cell that is merged over several rows speaks for each of them.
import type { Place } from '../../errors.ts';
import { MERGED_NUMBER, NUMBER, Sheet } from '../sheet/sheet.ts';

/** A cell that is merged across columns, such as a title, stays in its first. */
export interface Merge {
  column: number;
  top: number;
  bottom: number;
}

/** A row that holds nothing of its own stays empty: it is only part of a tall row above it. */
export function withMerges(sheet: Sheet, merges: Merge[], place: Place): Sheet {
  if (merges.length === 0) return sheet;
  const filled = new Sheet(place);
  const waiting = merges.toSorted((a, b) => b.top - a.top);
  let open: (Merge & { type: number; text: string })[] = [];
  for (let row = 0; row < sheet.rows; row++) {
    const line = sheet.lines[row];
    for (let cell = sheet.firstCell[row]; cell < sheet.firstCell[row + 1]; cell++)
      filled.add(sheet.columns[cell], sheet.typeOf(cell), sheet.textOf(cell));
    open = open.filter(({ bottom }) => bottom >= line);
    // These come last, so that they hide whatever the file keeps under a merged cell.
    for (const { column, type, text } of open) filled.add(column, type === NUMBER ? MERGED_NUMBER : type, text);
    filled.endRow(line);
    while (waiting.length > 0 && waiting[waiting.length - 1].top <= line) {
      const merge = waiting.pop() as Merge;
      const cell = merge.top === line ? sheet.find(row, merge.column) : -1;
      if (cell >= 0) open.push({ ...merge, type: sheet.typeOf(cell), text: sheet.textOf(cell) });
    }
  }
  return filled;
}
