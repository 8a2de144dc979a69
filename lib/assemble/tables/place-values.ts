// Gives each node, and with `valueAt: 'edge'` each edge, its value.

import { flags, floats } from '../../arrays.ts';
import { type Fix, InputError, quote } from '../../errors.ts';
import { isAmount, notAnAmount } from '../../network/columns.ts';
import { addDecimals } from '../../network/decimals.ts';
import type { Records } from '../../records/records.ts';
import { Tally } from '../../records/tally.ts';
import type { Warning } from '../../warnings.ts';
import type { EdgeColumns, NodeColumns, Rules } from './choose-columns.ts';
import type { Numbered } from './number-nodes.ts';

/** The node that a row of the edges speaks of: its only end, or else the end that `valueAt` names. */
export function holderOf({ from, to }: Numbered, { valueAt }: EdgeColumns): (row: number) => number {
  return (row) => (to[row] < 0 || (valueAt === 'from' && from[row] >= 0) ? from[row] : to[row]);
}

function checked(records: Records, column: number | undefined, amounts: Float64Array, row: number): number {
  if (isAmount(amounts[row])) return amounts[row];
  throw notAnAmount('value', amounts[row], records.place(row, column));
}

/** The values that a list of nodes gives. Repeats have been refused unless they are to add up. */
export function listedValues(
  amounts: Float64Array,
  { records, value: column }: NodeColumns,
  { table, nodeOfRow }: Numbered,
  warnings: Warning[],
): Float64Array {
  const value = floats(table.count);
  const blanks = new Tally(warnings, 'assumed');
  for (let row = 0; row < amounts.length; row++) {
    const node = nodeOfRow[row];
    if (Number.isNaN(amounts[row])) blanks.addNoValue(() => records.place(row), table.at(node));
    else if (value[node] === 0) value[node] = checked(records, column, amounts, row);
    else value[node] = addDecimals(value[node], checked(records, column, amounts, row));
  }
  return value;
}

/** Adds what the rows of the edges give to `value`. With `valueAt: 'edge'`, only a row with one end gives a node any. */
export function addRowValues(
  value: Float64Array,
  amounts: Float64Array,
  edges: EdgeColumns,
  numbered: Numbered,
  rules: Rules,
  warnings: Warning[],
): void {
  const { records, valueAt } = edges;
  const { table, from, to } = numbered;
  const holder = holderOf(numbered, edges);
  const isOfEdge = (row: number): boolean => valueAt === 'edge' && from[row] >= 0 && to[row] >= 0;
  const given = floats(table.count).fill(Number.NaN);
  const blankRows: number[] = [];
  for (let row = 0; row < amounts.length; row++) {
    if (Number.isNaN(amounts[row])) {
      if (!isOfEdge(row)) blankRows.push(row);
      continue;
    }
    const amount = checked(records, edges.value, amounts, row);
    if (isOfEdge(row)) continue;
    const node = holder(row);
    const earlier = given[node];
    given[node] = amount;
    if (rules.repeats && earlier > 0) given[node] = addDecimals(earlier, amount);
    if (rules.repeats || !(Math.abs(earlier - amount) > 0)) continue;

    const first = amounts.findIndex((other, row) => other === earlier && holder(row) === node && !isOfEdge(row));
    const { line, path } = records.place(first);
    const twice = `${quote(table.at(node))} has the value ${amount} here and ${earlier} ${line === undefined ? `at ${path}` : `on line ${line}`}`;
    const [advice, fix] = wayOut(numbered, amounts, [first, row], rules);
    const reason = `${twice}; a row's value belongs to its "${valueAt === 'from' ? valueAt : 'to'}"; ${advice}`;
    throw new InputError('duplicate_node', reason, records.place(row), fix);
  }

  // A node that no row speaks of, as a root often is, has no cell to leave empty.
  const blanks = new Tally(warnings, 'assumed');
  for (const row of blankRows) {
    const node = holder(row);
    if (node < numbered.listed || !Number.isNaN(given[node])) continue;
    given[node] = 0;
    blanks.addNoValue(() => records.place(row), table.at(node));
  }
  for (let node = 0; node < value.length; node++)
    if (given[node] > 0) value[node] = value[node] === 0 ? given[node] : addDecimals(value[node], given[node]);
}

function wayOut(
  numbered: Numbered,
  amounts: Float64Array,
  [earlier, row]: number[],
  { valueAt }: Rules,
): [advice: string, fix: Fix] {
  const { from, to } = numbered;
  const isOneEdge = from[earlier] === from[row] && to[earlier] === to[row];
  const loneRows = [earlier, row].filter((either) => from[either] < 0 || to[either] < 0);
  // A row of no value and one end is a root's, and is no second home.
  if (valueAt === undefined && loneRows.every((lone) => amounts[lone] === 0) && hasOneRowEach(numbered))
    return ['these rows seem to point towards the root, so set the option "valueAt" to from', { valueAt: 'from' }];
  if (isOneEdge || loneRows.length > 0)
    return ['to add up its rows, set the option "repeats" to sum', { repeats: 'sum' }];
  return ['if it is earned by building the edge, set the option "valueAt" to edge', { valueAt: 'edge' }];
}

/** Whether no two rows would speak of one node, were each value its `from`'s. So it is when rows point towards the root. */
export function hasOneRowEach({ table, from, to }: Numbered): boolean {
  const isMet = flags(table.count);
  return from.every((node, row) => isMet[node < 0 ? to[row] : node]++ === 0);
}
