// Gives each node and each edge its amounts.

import { floats } from '../../arrays.ts';
import { type Fix, InputError, quote } from '../../errors.ts';
import type { Columns } from '../../network/columns.ts';
import { addDecimals } from '../../network/decimals.ts';
import type { NamedAmount } from '../../options/amounts.ts';
import { readAmounts } from '../../records/amounts.ts';
import type { Formula } from '../../records/roles/formula.ts';
import { Tally } from '../../records/tally.ts';
import type { Warning } from '../../warnings.ts';
import type { EdgeColumns, Rules } from './choose/edges.ts';
import type { NodeAmounts } from './choose/nodes.ts';
import type { NodeRows } from './node-rows.ts';
import { hasOneRowEach, holderOf, type Numbered } from './number/number-nodes.ts';
import type { Picked } from './pick-edges.ts';

interface Placing {
  edges: EdgeColumns;
  /** An amount of the edges' table, by row. NaN for a blank. */
  byRow(formula: Formula): Float64Array;
  nodeRows: NodeRows | undefined;
  nodeAmounts: NodeAmounts;
  numbered: Numbered;
  picked: Picked;
  rules: Rules;
  warnings: Warning[];
}

/** Is told of each blank cell, with the node that it would have spoken of. */
type OnBlank = (row: number, node: number) => void;

export function placeAmounts(placing: Placing): Columns {
  const { edges, byRow, nodeRows, nodeAmounts, numbered, picked, warnings } = placing;
  const { from, to, cost, rowOf } = picked;
  const { records } = edges;
  const { ids } = numbered;
  const formulas = [nodeAmounts.value, ...nodeAmounts.optional.map(([, formula]) => formula)];
  const [values, ...others] = nodeRows ? readAmounts(nodeRows.table, formulas) : [];
  const noValue = (table: Pick<NodeRows['table'], 'place'>): OnBlank => {
    const blanks = new Tally(warnings, 'assumed');
    return (row, node) => blanks.addNoValue(() => table.place(row), ids.at(node));
  };

  const value =
    nodeRows && values
      ? listed(values, nodeRows, nodeAmounts.value, ids.count, noValue(nodeRows.table))
      : floats(ids.count);
  const columns: Columns = { value, from, to, cost };
  if (edges.value) {
    const rowValues = byRow(edges.value);
    const ofEnds = fromRows('value', rowValues, placing, noValue(records));
    for (let node = 0; node < value.length; node++)
      if (ofEnds[node] > 0) value[node] = value[node] === 0 ? ofEnds[node] : addDecimals(value[node], ofEnds[node]);
    if (edges.valueAt === 'edge') columns.edgeValue = cost.map((_, edge) => rowValues[rowOf(edge)] || 0);
  }

  /** A junction has no load. A node that has a value and no load is more likely a gap in the data. */
  const noLoad = ({ name }: NamedAmount, table: Pick<NodeRows['table'], 'place'>): OnBlank => {
    const blanks = new Tally(warnings, 'assumed');
    return (row, node) => {
      if (name !== 'load' || value[node] === 0 || records.kind === 'exact') return;
      blanks.add(
        () => table.place(row),
        blanks.count > 0 ? '' : `${quote(ids.at(node))} has no load, so it counts as 0`,
      );
    };
  };
  for (const [i, [amount, formula]] of nodeAmounts.optional.entries())
    if (nodeRows)
      columns[amount.name] = listed(
        others[i] as Float64Array,
        nodeRows,
        formula,
        ids.count,
        noLoad(amount, nodeRows.table),
      );
  for (const [amount, formula] of edges.ofNodes)
    columns[amount.name] = fromRows(amount.field, byRow(formula), placing, noLoad(amount, records));
  for (const [amount, formula] of edges.own) columns[amount.name] = ofEdges(amount, byRow(formula), placing);
  return columns;
}

/** What a table of nodes gives. Repeats have been refused unless they are to add up. */
function listed(
  amounts: Float64Array,
  { nodeOfRow, listed }: NodeRows,
  formula: Formula | undefined,
  count: number,
  onBlank: OnBlank,
): Float64Array {
  const sums = floats(count);
  // A number is for the nodes that are listed, and not for the junctions between them.
  const rows = formula?.columns.length === 0 && listed > 0 ? listed : amounts.length;
  for (let row = 0; row < rows; row++) {
    const node = nodeOfRow[row];
    if (amounts[row] >= 0) sums[node] = sums[node] === 0 ? amounts[row] : addDecimals(sums[node], amounts[row]);
    else if (row < listed) onBlank(row, node);
  }
  return sums;
}

function ofEdges(
  { name, role, blank }: NamedAmount,
  amounts: Float64Array,
  { edges, picked, warnings }: Placing,
): Float64Array {
  const { records } = edges;
  const [blanks, shut] = [new Tally(warnings, 'assumed'), new Tally(warnings, 'doubtful')];
  const isDoubted = records.kind !== 'exact' && !records.header.isGiven(role);
  return picked.cost.map((_, edge) => {
    const row = picked.rowOf(edge);
    // DHNx gives 0 for each pipe that is yet to be built.
    if (amounts[row] === 0 && blank > 0 && isDoubted)
      shut.add(
        () => records.place(row),
        `the edge has a ${name} of 0, so it can carry no load; for no limit, leave the cell empty, or set the option "columns" to "${role}=none"`,
      );
    if (amounts[row] >= 0) return amounts[row];
    if (blank === 0 && records.kind !== 'exact')
      blanks.add(() => records.place(row), `the edge has no ${name}, so it counts as 0`);
    return blank;
  });
}

/**
 * What the rows of the edges give their nodes. With `valueAt: 'edge'` a row's value is its edge's, unless it has only
 * one end, and the other amounts of the rows that lead to one node add up.
 */
function fromRows(noun: string, amounts: Float64Array, placing: Placing, onBlank: OnBlank): Float64Array {
  const { edges, numbered, rules } = placing;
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
