// Features, with their properties as the columns of a table.
import { floats } from '../arrays.ts';
import type { Place } from '../errors.ts';
import { notAnAmount } from '../network/columns.ts';
import type { Warning } from '../warnings.ts';
import type { Context } from './context.ts';
import type { Tabular } from './records.ts';
import { amountIn } from './roles/cells.ts';
import { Header } from './roles/header.ts';
import { SAMPLE_ROWS } from './roles/hints.ts';

export interface Properties {
  count: number;
  names(): string[];
  column(name: string): (index: number) => unknown;
  /** As `column`, but numbers that are stored as text are read by the file's decimal mark. */
  amountColumn?(name: string, warnings: Warning[]): (index: number) => unknown;
  place(index?: number, property?: string): Place;
}

/** `measures` are what a product may name where no property has that name, each by feature. */
export function tabularOf(
  features: Properties,
  context: Context,
  measures: Record<string, () => Float64Array> = {},
): Tabular {
  const { count } = features;
  const names = features.names();
  const cell: Tabular['cell'] = (column) => features.column(names[column]);
  const peek = (column: number): unknown[] => {
    const cellAt = cell(column);
    return Array.from({ length: Math.min(count, SAMPLE_ROWS) }, (_, row) => cellAt(row));
  };
  const header = new Header(names, context, features.place(0), peek, Object.keys(measures));
  const place: Tabular['place'] = (row, column) => features.place(row, column === undefined ? column : names[column]);
  const numbersOf = (column: number): Float64Array => {
    const cellAt = features.amountColumn?.(names[column], context.warnings) ?? cell(column);
    const numbers = floats(count);
    for (let row = 0; row < count; row++) {
      const held = cellAt(row);
      const found = typeof held === 'number' ? held : (amountIn(held) ?? Number.NaN);
      if (typeof found !== 'number') throw notAnAmount(header.roleOf(column) ?? 'factor', found, place(row, column));
      numbers[row] = found;
    }
    return numbers;
  };
  return {
    count,
    header,
    cell,
    place,
    amounts: (columns) => columns.map(numbersOf),
    measure: (name) => measures[name](),
  };
}
