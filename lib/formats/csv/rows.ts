// Steps through a table's rows. A row whose quotes break the rules is read in the way that makes it fit the header.
import { InputError, type Place } from '../../errors.ts';
import { MAX_NODES } from '../../limits.ts';
import { SheetRows } from '../sheet/rows.ts';
import { type Quoting, Splitter } from './split.ts';
import { isEmptyAt, type RowCursor, type Text, textAt } from './text.ts';

export const MAX_LINES = 6 * MAX_NODES;
export const MAX_DELIMITED_CELLS = 25 * MAX_NODES;

/** What the header says that a row is like. */
export interface Shape {
  width: number;
  /** The columns of costs and values. */
  amounts: number[];
  /** Whether each row is a node of its own. */
  listsNodes?: boolean;
}

export function rowsOf(text: Text, shape: Shape = { width: 0, amounts: [] }, offset = 0, line = 1): RowCursor {
  return text.sheet ? new SheetRows(text, text.sheet, offset) : new DelimitedRows(text, shape, offset, line);
}

class DelimitedRows implements RowCursor {
  readonly cells: Splitter;
  line = 0;
  filled = 0;
  swallows = false;
  nextLine: number;
  private readonly text: Text;
  private readonly shape: Shape;
  private cellsSoFar = 0;

  constructor(text: Text, shape: Shape, offset: number, line: number) {
    this.text = text;
    this.shape = shape;
    this.cells = new Splitter(text.bytes, text.separator, () => this.place());
    this.cells.end = offset;
    this.nextLine = line;
  }

  next(): boolean {
    const { cells, text } = this;
    while (cells.end < text.bytes.length) {
      const start = cells.end;
      this.line = this.nextLine;
      this.swallows = false;
      const isStrict = cells.split(start, 'strict');
      if (cells.hasQuotes && !(isStrict && cells.breaks === 0 && cells.count === this.shape.width))
        cells.split(start, isStrict ? this.reconsider(start) : this.mend(start));
      this.nextLine += cells.breaks + 1;
      this.cellsSoFar += cells.count;
      if (this.line > MAX_LINES || this.cellsSoFar > MAX_DELIMITED_CELLS)
        throw new InputError(
          'too_large',
          `expected at most ${MAX_LINES} lines and ${MAX_DELIMITED_CELLS} cells`,
          this.place(),
        );
      let filled = cells.count;
      while (filled > 0 && isEmptyAt(text, cells.bounds[2 * filled - 2], cells.bounds[2 * filled - 1])) filled--;
      this.filled = filled;
      if (filled > 0) return true;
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

  private mend(start: number): Quoting {
    return (['backslash', 'ditto', 'loose'] as const).find((quoting) => this.fits(start, quoting)) ?? 'bare';
  }

  /** The row obeys the rules, but is of another width than the header, or runs over several lines. */
  private reconsider(start: number): Quoting {
    const { cells } = this;
    const { breaks, end } = cells;
    if (this.shape.width === 0) return 'strict';
    if (this.fits(start, 'backslash') && cells.breaks === 0) return 'backslash';
    if (breaks === 0) return this.fits(start, 'ditto') ? 'ditto' : 'strict';
    if (!this.looksWhole(start)) return 'strict';
    let holdsRow = false;
    while (!holdsRow && cells.end < end) holdsRow = this.looksWhole(cells.end);
    if (holdsRow && cells.split(start, 'ditto')) return 'ditto';
    this.swallows = holdsRow;
    return 'strict';
  }

  private fits(start: number, quoting: Quoting): boolean {
    return this.cells.split(start, quoting) && this.cells.count === this.shape.width;
  }

  /** Whether one line, taken alone, has a row's cells, with numbers where a row has them. */
  private looksWhole(start: number): boolean {
    const { cells } = this;
    const { width, amounts } = this.shape;
    cells.split(start, 'bare');
    if (amounts.length === 0) return cells.count === width;
    if (cells.count > width || amounts.some((column) => column >= cells.count)) return false;
    const found = amounts.map((column) => this.cell(column));
    return found.some((cell) => /^[^\p{L}]*[\d"][^\p{L}]*$/u.test(cell));
  }
}
