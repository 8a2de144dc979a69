// Gives each node and each edge its amounts.

import { floats } from '../../arrays.ts';
import { quote } from '../../errors.ts';
import type { Columns } from '../../network/columns.ts';
import { addDecimals } from '../../network/decimals.ts';
import type { NamedAmount } from '../../options/amounts.ts';
import { readAmounts } from '../../records/amounts.ts';
import type { Tabular } from '../../records/records.ts';
import type { Formula } from '../../records/roles/formula.ts';
import { Tally } from '../../records/tally.ts';
import type { Warning } from '../../warnings.ts';
import type { NodeAmounts } from './choose/nodes.ts';
import type { NodeRows } from './node-rows.ts';
import type { Picked } from './pick-edges.ts';
import { type EdgeRows, fromRows, type OnBlank } from './row-amounts.ts';

interface Placing extends EdgeRows {
  /** An amount of the edges' table, by row. NaN for a blank. */
  byRow(formula: Formula): Float64Array;
  nodeRows: NodeRows | undefined;
  nodeAmounts: NodeAmounts;
  picked: Picked;
  warnings: Warning[];
}

export function placeAmounts(placing: Placing): Columns {
  const { edges, byRow, nodeRows, nodeAmounts, numbered, picked, warnings } = placing;
  const { from, to, cost, rowOf } = picked;
  const { records } = edges;
  const { ids } = numbered;
  const formulas = [nodeAmounts.value, ...nodeAmounts.optional.map(([, formula]) => formula)];
  const [values, ...others] = nodeRows ? readAmounts(nodeRows.table, formulas) : [];
  const noValue = (table: Tabular): OnBlank => {
    const blanks = new Tally(warnings, 'assumed');
    return (row, node) => blanks.addNoValue(() => table.place(row), ids.at(node));
  };

  const value = listed(values, nodeAmounts.value, placing, noValue);
  const columns: Columns = { value, from, to, cost };
  if (edges.value) {
    const rowValues = byRow(edges.value);
    const ofEnds = fromRows('value', rowValues, placing, noValue(records));
    for (let node = 0; node < value.length; node++)
      if (ofEnds[node] > 0) value[node] = value[node] === 0 ? ofEnds[node] : addDecimals(value[node], ofEnds[node]);
    if (edges.valueAt === 'edge') columns.edgeValue = cost.map((_, edge) => rowValues[rowOf(edge)] || 0);
  }

  /** A junction has no load. A node that has a value and no load is more likely a gap in the data. */
  const noLoad = ({ name }: NamedAmount, table: Tabular): OnBlank => {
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
    columns[amount.name] = listed(others[i], formula, placing, (table) => noLoad(amount, table));
  for (const [amount, formula] of edges.ofNodes)
    columns[amount.name] = fromRows(amount.field, byRow(formula), placing, noLoad(amount, records));
  for (const [amount, formula] of edges.own) columns[amount.name] = ofEdges(amount, byRow(formula), placing);
  return columns;
}

/** What a table of nodes gives. Repeats have been refused unless they are to add up. */
function listed(
  amounts: Float64Array | undefined,
  formula: Formula | undefined,
  { nodeRows, numbered }: Placing,
  blanksOf: (table: Tabular) => OnBlank,
): Float64Array {
  const sums = floats(numbered.ids.count);
  if (!nodeRows || !amounts) return sums;
  const { table, nodeOfRow, listed } = nodeRows;
  const onBlank = blanksOf(table);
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
