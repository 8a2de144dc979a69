import type { Features } from '../../../geometry/features.ts';
import { isAmount, notAnAmount } from '../../../network/columns.ts';
import type { Context } from '../../../records/context.ts';
import { amountIn } from '../../../records/roles/cells.ts';
import { Header } from '../../../records/roles/header.ts';
import { SAMPLE_ROWS } from '../../../records/roles/hints.ts';

/** Some features, with their properties as the columns of a table. */
export class Sheet {
  readonly features: Features;
  readonly count: number;
  readonly header: Header;

  constructor(features: Features, context: Context) {
    this.features = features;
    this.count = features.count;
    const peek = (column: number): unknown[] => {
      const cell = this.cells(column);
      return Array.from({ length: Math.min(this.count, SAMPLE_ROWS) }, (_, index) => cell(index));
    };
    this.header = new Header(features.names(), context, features.place(0), peek);
  }

  nameOf(column: number | undefined): string | undefined {
    return column === undefined ? undefined : this.header.names[column];
  }

  cells(column: number | undefined): (index: number) => unknown {
    return this.features.column(this.nameOf(column));
  }

  /** Checked, and NaN where a feature has none. */
  amounts(column: number | undefined, role: 'cost' | 'value'): Float64Array {
    const amounts = new Float64Array(this.count).fill(Number.NaN);
    const cell = this.cells(column);
    for (let index = 0; column !== undefined && index < this.count; index++) {
      const held = cell(index);
      const found = typeof held === 'number' ? held : amountIn(held);
      if (isAmount(found)) amounts[index] = found;
      else if (found !== undefined) throw notAnAmount(role, found, this.features.place(index, this.nameOf(column)));
    }
    return amounts;
  }
}
