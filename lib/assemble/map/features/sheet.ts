import type { Features } from '../../../geometry/features.ts';
import { readAmounts } from '../../../records/amounts.ts';
import type { Context } from '../../../records/context.ts';
import type { Owners } from '../../../records/details/choose-key.ts';
import { withDetails } from '../../../records/details.ts';
import { tabularOf } from '../../../records/layer-table.ts';
import type { Tabular } from '../../../records/records.ts';
import type { Formula } from '../../../records/roles/formula.ts';
import type { Header } from '../../../records/roles/header.ts';

export interface Shaping {
  /** What a product may name where no property has that name, each by feature. */
  measures?: Record<string, () => Float64Array>;
  /** The properties that are columns. By default, all. */
  names?: string[];
}

/** Some features, with their properties as the columns of a table. */
export class Sheet {
  readonly features: Features;
  readonly count: number;
  /** So many of the first columns are properties. The others come from the input `details`. */
  readonly ownColumns: number;
  private table: Tabular;

  constructor(features: Features, context: Context, { measures, names = features.names() }: Shaping = {}) {
    this.features = features;
    this.count = features.count;
    this.ownColumns = names.length;
    const properties = {
      count: features.count,
      names: () => names,
      column: features.column.bind(features),
      amountColumn: features.amountColumn.bind(features),
      place: features.place.bind(features),
    };
    this.table = tabularOf(properties, context, measures);
  }

  get header(): Header {
    return this.table.header;
  }

  addDetails(details: Tabular, owners: Owners, context: Context): void {
    this.table = withDetails(this.table, details, owners, context);
  }

  nameOf(column: number | undefined): string | undefined {
    return column === undefined ? undefined : this.header.names[column];
  }

  /** With no column, it reads nothing. */
  cells(column: number | undefined): (index: number) => unknown {
    return column === undefined ? () => undefined : this.table.cell(column);
  }

  /** Checked, and NaN where a feature has none. The list may be shared, so it must not be changed. */
  amounts(formula: Formula | undefined): Float64Array {
    return readAmounts(this.table, [formula])[0] ?? new Float64Array(this.count).fill(Number.NaN);
  }
}
