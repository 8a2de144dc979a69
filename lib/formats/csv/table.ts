// A table's rows as records.

import { InputError, type Place, quote } from '../../errors.ts';
import type { Context } from '../../records/context.ts';
import { BATCH, type IdTable } from '../../records/id-table.ts';
import type { Records, Wanted } from '../../records/records.ts';
import { Header } from '../../records/roles/header.ts';
import { SAMPLE_ROWS } from '../../records/roles/hints.ts';
import { blockOf } from '../../records/spans.ts';
import { type Warning, warning } from '../../warnings.ts';
import { UNCALCULATED } from '../sheet/sheet.ts';
import { type Body, readBody, withRowNames } from './body.ts';
import {
  type Cells,
  cellsOf,
  dropPointZero,
  NOT_CALCULATED,
  refuseUncalculated,
  repeatDittos,
  warnOfRoundedIds,
} from './cells.ts';
import type { Table } from './find-header.ts';
import { readNumbers } from './numbers.ts';
import type { Shape } from './rows.ts';
import { QUOTE } from './split.ts';
import { withSubheader } from './subheader.ts';
import { isTidy } from './text.ts';

/** More than a table has columns in use. Of a column's rivals, only a sample is read. */
const MOST_KEPT = 16;

export const recordsOfTable = (table: Table, context: Context): Records =>
  new TableRecords(withRowNames(withSubheader(table, context.options), context.warnings), context);

class TableRecords implements Records {
  readonly kind = 'table';
  readonly names: readonly string[];
  readonly header: Header;
  private readonly table: Table;
  private readonly warnings: Warning[];
  private readonly shape: Shape;
  private readonly bounds = new Map<number, Int32Array>();
  private read?: Body;
  private sample?: Body;
  /** The rows of the body that are not data. */
  private skipped = { top: 0, foot: 0 };

  constructor(table: Table, context: Context) {
    this.table = table;
    this.names = table.names;
    this.warnings = context.warnings;
    this.header = new Header(table.names, context, table.placeOf(table.headerLine), (column) => this.peek(column));
    const amounts = this.header.wantedAmounts().slice(0, MOST_KEPT);
    const listsNodes = !this.header.has('from') && !context.options.repeats;
    this.shape = { width: table.names.length, amounts, listsNodes };
  }

  get count(): number {
    return this.body.count - this.skipped.top - this.skipped.foot;
  }

  settle({ ids, numbers, isData }: Wanted): void {
    const { table, warnings } = this;
    const idsIn = (row: number): string[] => ids.map((column) => this.cells(column).text(row));
    if (this.body.endsInTotal && !isData(idsIn(this.count - 1))) {
      warnings.push(warning('left_out', 'left out as a row of totals', this.place(this.count - 1)));
      this.skipped.foot = 1;
    }
    // Such as `,,EUR,kW` or `-,-,m,homes`.
    const isUnit = (column: number): boolean => !/^-?[.,]?\d/.test(this.cells(column).text(0));
    if (this.count > 0 && idsIn(0).every((id) => id === '' || id === '-') && numbers.every(isUnit))
      this.skipped.top = 1;
    if (this.count === 0) {
      const cause = table.sheet?.holds(UNCALCULATED) ? `: a formula ${NOT_CALCULATED}` : '';
      const reason = `expected rows below the header, but found none${cause}`;
      throw new InputError('malformed', reason, table.placeOf(table.headerLine));
    }
    if (table.bytes.includes(QUOTE))
      for (const column of [...ids, ...numbers]) repeatDittos(this.cells(column), warnings);
    const idCells = ids.map((column) => this.cells(column));
    if (table.sheet) for (const cells of idCells) refuseUncalculated(cells);
    for (const cells of idCells.slice(-1)) warnOfRoundedIds(cells, warnings);
    dropPointZero(idCells);
  }

  cell(column: number): (row: number) => string {
    return this.cells(column).text;
  }

  ids(column: number, ids: IdTable): (row: number) => number {
    const { bytes, bounds, count, text, name } = this.cells(column);
    return (row) => {
      if (row % BATCH === 0) ids.prepare(bytes, bounds, row, count);
      const start = bounds[2 * row];
      const end = bounds[2 * row + 1];
      const small = ids.addSmall(bytes, start, end, false);
      if (small >= 0 || start === end) return small;
      if (isTidy(bytes, start, end)) return ids.add(bytes, start, end, false);
      const id = text(row);
      if (!this.table.sheet && bytes[start] === QUOTE && bytes[start - 1] !== QUOTE && id.lastIndexOf('"') === 0) {
        const reason = `${quote(id)} under ${quote(name)} opens with a quote and does not end with one`;
        throw new InputError('malformed', reason, this.place(row));
      }
      return id === '' ? -1 : ids.addId(id);
    };
  }

  amounts(columns: number[], warnings: Warning[] = this.warnings): Float64Array[] {
    return this.numbers(columns, 0, warnings);
  }

  coordinates(columns: number[]): Float64Array[] {
    try {
      return this.numbers(columns, Number.NaN, this.warnings);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.warnings.push(warning('left_out', `${error.message}; the coordinates are left out`));
      return [];
    }
  }

  place(row: number): Place {
    return this.table.placeOf(this.body.lines[row + this.skipped.top]);
  }

  private numbers(columns: number[], dash: number, warnings: Warning[]): Float64Array[] {
    const { delimiter, decimal, sheet } = this.table;
    const cells = columns.map((column) => this.cells(column));
    return readNumbers(cells, { delimiter, decimal, sheet, dash, warnings });
  }

  /** Read when first needed, so that a fault in the header is found before the rows are gone through. */
  private get body(): Body {
    if (this.read) return this.read;
    const kept = this.header.wanted().slice(0, MOST_KEPT);
    this.read = this.keep(kept, this.warnings);
    return this.read;
  }

  private keep(columns: number[], warnings: Warning[]): Body {
    const body = readBody(this.table, this.shape, columns, warnings);
    for (const [i, column] of columns.entries()) this.bounds.set(column, body.bounds[i]);
    return body;
  }

  private cells(column: number): Cells {
    const { count, bounds } = this;
    if (!bounds.has(column)) {
      const block = blockOf(column, this.names.length).filter((other) => !bounds.has(other));
      this.keep(block, []);
    }
    const { top } = this.skipped;
    const own = (bounds.get(column) as Int32Array).subarray(2 * top, 2 * (top + count));
    return cellsOf(this.table, column, own, (row) => this.place(row));
  }

  private peek(column: number): string[] {
    this.sample ??= readBody(this.table, this.shape, [...this.names.keys()], [], SAMPLE_ROWS);
    const { text } = cellsOf(this.table, column, this.sample.bounds[column], (row) => this.place(row));
    return Array.from({ length: this.sample.count }, (_, row) => text(row));
  }
}
