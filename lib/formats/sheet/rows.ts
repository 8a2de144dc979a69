// Steps through a sheet's rows, as the reader of tables steps through delimited text.
import type { Place } from '../../errors.ts';
import { type RowCursor, type Text, textAt } from '../csv/text.ts';
import type { Sheet } from './sheet.ts';

export class SheetRows implements RowCursor {
  /** `end` is the index of the next row. */
  readonly cells: { bounds: Int32Array; count: number; end: number };
  readonly swallows = false;
  line = 0;
  filled = 0;
  private readonly text: Text;
  private readonly sheet: Sheet;

  constructor(text: Text, sheet: Sheet, row: number) {
    this.text = text;
    this.sheet = sheet;
    this.cells = { bounds: new Int32Array(2 * sheet.width), count: sheet.width, end: row };
  }

  get nextLine(): number {
    return this.line + 1;
  }

  next(): boolean {
    const { rows, lines, firstCell, columns, starts } = this.sheet;
    const { cells } = this;
    const { bounds } = cells;
    while (cells.end < rows) {
      const row = cells.end++;
      bounds.fill(0);
      this.filled = 0;
      for (let cell = firstCell[row]; cell < firstCell[row + 1]; cell++) {
        const column = columns[cell];
        bounds[2 * column] = starts[cell] + 1;
        bounds[2 * column + 1] = starts[cell + 1];
        if (column >= this.filled && starts[cell + 1] > starts[cell] + 1) this.filled = column + 1;
      }
      this.line = lines[row];
      if (this.filled > 0) return true;
    }
    return false;
  }

  cell(column: number): string {
    const { bounds, count } = this.cells;
    return column < count ? textAt(this.text, bounds[2 * column], bounds[2 * column + 1]) : '';
  }

  place(): Place {
    return this.text.placeOf(this.line);
  }
}
