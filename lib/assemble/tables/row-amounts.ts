// The amounts that rows of edges give to the nodes at their ends.
import { floats } from '../../arrays.ts';
import { type Fix, InputError, quote } from '../../errors.ts';
import { addDecimals } from '../../network/decimals.ts';
import type { EdgeColumns, Rules } from './choose/edges.ts';
import { hasOneRowEach, holderOf, type Numbered } from './number/number-nodes.ts';

export interface EdgeRows {
  edges: EdgeColumns;
  numbered: Numbered;
  rules: Rules;
}

/** Is told of each blank cell, with the node that it would have spoken of. */
export type OnBlank = (row: number, node: number) => void;

/**
 * By node. With `valueAt: 'edge'` a row's value is its edge's, unless it has only
 * one end, and the other amounts of the rows that lead to one node add up.
 */
export function fromRows(noun: string, amounts: Float64Array, rows: EdgeRows, onBlank: OnBlank): Float64Array {
  const { edges, numbered, rules } = rows;
  const { records, valueAt } = edges;
  const { table, from, to } = numbered;
  const holder = holderOf(numbered, edges);
  const isAlongEdge = (row: number): boolean => valueAt === 'edge' && from[row] >= 0 && to[row] >= 0;
  const isOfEdge = noun === 'value' ? isAlongEdge : () => false;
  const addsUp = rules.repeats !== undefined || (noun !== 'value' && valueAt === 'edge');
  if (noun !== 'value' && amounts.some((amount, row) => amount > 0 && isAlongEdge(row)))
    records.header.warn(
      `only a node has a ${noun}, so each row's is given to its "to", by whatever edge that is reached`,
    );
  const given = floats(table.count).fill(Number.NaN);
  const blankRows: number[] = [];
  for (let row = 0; row < amounts.length; row++) {
    if (isOfEdge(row)) continue;
    const amount = amounts[row];
    if (Number.isNaN(amount)) {
      blankRows.push(row);
      continue;
    }
    const node = holder(row);
    const earlier = given[node];
    given[node] = addsUp && earlier > 0 ? addDecimals(earlier, amount) : amount;
    if (addsUp || !(Math.abs(earlier - amount) > 0)) continue;

    const first = amounts.findIndex((other, row) => other === earlier && holder(row) === node && !isOfEdge(row));
    const { line, path } = records.place(first);
    const twice = `${quote(table.at(node))} has the ${noun} ${amount} here and ${earlier} ${line === undefined ? `at ${path}` : `on line ${line}`}`;
    const [advice, fix] = wayOut(noun, numbered, amounts, [first, row], rules);
    const reason = `${twice}; a row's ${noun} belongs to its "${valueAt === 'from' ? valueAt : 'to'}"; ${advice}`;
    throw new InputError('duplicate_node', reason, records.place(row), fix);
  }

  // A node that no row speaks of, as a root often is, has no cell to leave empty.
  for (const row of blankRows) {
    const node = holder(row);
    if (node < numbered.listed || !Number.isNaN(given[node])) continue;
    given[node] = 0;
    onBlank(row, node);
  }
  for (let node = 0; node < given.length; node++) given[node] ||= 0;
  return given;
}

function wayOut(
  noun: string,
  numbered: Numbered,
  amounts: Float64Array,
  [earlier, row]: number[],
  { valueAt }: Rules,
): [advice: string, fix?: Fix] {
  const { from, to } = numbered;
  const isOneEdge = from[earlier] === from[row] && to[earlier] === to[row];
  const loneRows = [earlier, row].filter((either) => from[either] < 0 || to[either] < 0);
  // A row of no value and one end is a root's, and is no second home.
  if (valueAt === undefined && loneRows.every((lone) => amounts[lone] === 0) && hasOneRowEach(numbered))
    return ['these rows seem to point towards the root, so set the option "valueAt" to from', { valueAt: 'from' }];
  if (isOneEdge || loneRows.length > 0)
    return ['to add up its rows, set the option "repeats" to sum', { repeats: 'sum' }];
  if (noun !== 'value') return ['give it once, or leave the other cell empty'];
  return ['if it is earned by building the edge, set the option "valueAt" to edge', { valueAt: 'edge' }];
}
