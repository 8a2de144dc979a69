// A header of two rows, in which "cost" stands over "per metre" and "total".
import type { ParseOptions } from '../../options/types.ts';
import { Claims } from '../../records/roles/names.ts';
import type { Table } from './find-header.ts';
import { rowsOf } from './rows.ts';

/** A number, or geometry as WKT or in hexadecimal. */
const DATA = /^[^\p{L}]*\d[^\p{L}]*$|\d \d|^0[01][\dA-F]{16}/u;
const YEAR = /^(19|20)\d\d$/;

/**
 * Joins the row below the header to it, as in "cost (total)", if that row tells apart the columns under one heading,
 * repeats the headings of merged cells, or gives a unit that changes what a column means, such as EUR/m.
 */
export function withSubheader(table: Table, options: ParseOptions): Table {
  const { names, body } = table;
  const rows = rowsOf(table, { width: names.length, amounts: [] }, body.offset, body.line);
  if (!rows.next() || rows.filled > names.length) return table;
  const below = names.map((name, column) => (rows.cell(column) === name ? '' : rows.cell(column)));
  const claims = new Claims(names, options.columns);
  const ids = (['from', 'to', 'id'] as const).flatMap((role) => claims.claimants(role));
  if (ids.some((column) => below[column] !== '' && below[column] !== '-')) return table;

  // A heading spans the columns to its right that have none, as long as each has a name below.
  const headings = [...names];
  const isSpanned = names.map(() => false);
  for (let column = 1; column < names.length; column++) {
    if (names[column] !== '' || !headings[column - 1] || !below[column] || !below[column - 1]) continue;
    headings[column] = headings[column - 1];
    isSpanned[column] = isSpanned[column - 1] = true;
  }
  if (below.some((cell, column) => DATA.test(cell) && !(isSpanned[column] && YEAR.test(cell)))) return table;

  // Under a heading that says nothing of their roles, such as "position", `x` and `y` keep their own names.
  const [above, own] = [new Claims(headings), new Claims(below)];
  const joined = headings.map((name, column) => {
    if (!below[column]) return name;
    return !name || (own.usualRole(column) && !above.usualRole(column)) ? below[column] : `${name} (${below[column]})`;
  });
  const { plainNames } = new Claims(joined);
  // A column that the option `columns` names means what the user says.
  const isPerLength = (column: number): boolean =>
    claims.usualRole(column) !== undefined &&
    plainNames[column] !== claims.plainNames[column] &&
    /\/|\bper\b/i.test(below[column]);
  const renamed = names.map((name, column) => (isSpanned[column] || isPerLength(column) ? joined[column] : name));
  const isHeader = names.some(
    (name, column) => renamed[column] !== name || (name !== '' && rows.cell(column) === name),
  );
  return isHeader ? { ...table, names: renamed, body: { offset: rows.cells.end, line: rows.nextLine } } : table;
}
