// Adds the columns of the input `details` to the nodes or buildings of the same id.
import { floats, ints } from '../arrays.ts';
import { InputError, quote } from '../errors.ts';
import { addDecimals } from '../network/decimals.ts';
import { warning } from '../warnings.ts';
import type { Context } from './context.ts';
import type { Owners } from './details/choose-key.ts';
import { type Match, matchDetails } from './details/match.ts';
import type { Tabular } from './records.ts';
import { isBlank } from './roles/cells.ts';
import { SAMPLE_ROWS } from './roles/hints.ts';
import { loose } from './roles/usual-names.ts';

/**
 * The table's own columns keep their indexes, and those of `details` follow. Where both have a column of one name,
 * a filled cell of `details` takes the place of the table's.
 */
export function withDetails(table: Tabular, details: Tabular, owners: Owners, context: Context): Tabular {
  const match = matchDetails(table, details, owners, context);
  const { key, rowOf } = match;
  const own = table.header.names;
  const added: string[] = [];
  /** By column of the whole: the column of `details`, if it has one. */
  const sources: (number | undefined)[] = own.map(() => undefined);
  for (const [column, name] of details.header.names.entries()) {
    if (column === key || name === '') continue;
    const twin = own.findIndex((other) => loose(other) === loose(name));
    if (twin >= 0 && table.header.roleOf(twin) === undefined) sources[twin] ??= column;
    else if (twin < 0) sources[own.length + added.push(name) - 1] = column;
  }

  const cell: Tabular['cell'] = (column) => {
    const [source, ownCell] = [sources[column], column < own.length ? table.cell(column) : () => undefined];
    if (source === undefined) return ownCell;
    const detail = details.cell(source);
    return (row) => {
      const found = rowOf[row] < 0 ? undefined : detail(rowOf[row]);
      return isBlank(found) ? ownCell(row) : found;
    };
  };
  const peek = (column: number): unknown[] => {
    const source = sources[column];
    return [...((source === undefined ? table.header.peek?.(column) : details.header.peek?.(source)) ?? [])].slice(
      0,
      SAMPLE_ROWS,
    );
  };
  const amounts: Tabular['amounts'] = (columns) => {
    const ownColumns = columns.filter((column) => column < own.length);
    const joined = columns.flatMap((column) => sources[column] ?? []);
    const [ofTable, ofDetails] = [table.amounts(ownColumns), details.amounts(joined)];
    return columns.map((column) => {
      const [source, base] = [sources[column], ofTable[ownColumns.indexOf(column)]];
      if (source === undefined) return base;
      const given = byOwner(ofDetails[joined.indexOf(source)], match, details, source);
      if (!base) return given;
      if (given.some((amount, row) => Math.abs(amount - base[row]) > 0))
        context.warnings.push(
          warning('assumed', `${quote(own[column])} takes the place of the ${owners.noun}s' own`, details.header.place),
        );
      return given.map((amount, row) => (Number.isNaN(amount) ? base[row] : amount));
    });
  };
  const place: Tabular['place'] = (row, column) => {
    const source = column === undefined ? undefined : sources[column];
    if (source !== undefined && rowOf[row] >= 0) return details.place(rowOf[row], source);
    return table.place(row, column !== undefined && column < own.length ? column : undefined);
  };
  const header = table.header.widened(added, peek);
  return { count: table.count, header, cell, amounts, place, measure: table.measure?.bind(table) };
}

/** The rows of one owner add up. There are several only if the option `repeats` allows it. */
function byOwner(amounts: Float64Array, { rowOf, ownerOf }: Match, details: Tabular, column: number): Float64Array {
  const sums = floats(rowOf.length).fill(Number.NaN);
  const rows = ints(rowOf.length);
  for (let row = 0; row < amounts.length; row++) {
    const owner = ownerOf[row];
    if (owner < 0 || Number.isNaN(amounts[row])) continue;
    if (rows[owner]++ > 0 && Math.min(amounts[row], sums[owner]) < 0) {
      const reason = `expected a number, zero or more, but found ${Math.min(amounts[row], sums[owner])}`;
      throw new InputError('invalid', reason, details.place(row, column));
    }
    sums[owner] = rows[owner] === 1 ? amounts[row] : addDecimals(sums[owner], amounts[row]);
  }
  return sums;
}
