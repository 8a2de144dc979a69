// Picks out the rows that are edges. A row with one end only speaks of that node.

import { ints } from '../../arrays.ts';
import { InputError, quote } from '../../errors.ts';
import { isAmount, notAnAmount } from '../../network/columns.ts';
import { isId, notAnId } from '../../network/ids.ts';
import { isBlank } from '../../records/roles/cells.ts';
import { Tally } from '../../records/tally.ts';
import type { Warning } from '../../warnings.ts';
import type { EdgeColumns, Rules } from './choose/edges.ts';
import type { Numbered } from './number/number-nodes.ts';

export interface Picked {
  from: Int32Array;
  to: Int32Array;
  cost: Float64Array;
  rowOf(edge: number): number;
}

export function pickEdges(
  { from, to, listed }: Numbered,
  edges: EdgeColumns,
  cost: Float64Array,
  rules: Rules,
  warnings: Warning[],
): Picked {
  const { records, ends, listsParents } = edges;
  let count = 0;
  while (count < from.length && from[count] >= 0 && to[count] >= 0 && isAmount(cost[count])) count++;
  if (count === from.length) return { from, to, cost, rowOf: (edge) => edge };

  // The rows so far are the edges so far.
  const first = count;
  const picked = { from: from.slice(), to: to.slice(), cost: cost.slice(), rows: ints(from.length) };
  const strayCosts = new Tally(warnings, 'ignored');
  for (let row = first; row < from.length; row++) {
    if (from[row] >= 0 && to[row] >= 0) {
      if (!isAmount(cost[row])) throw badCost(edges, cost[row], row);
      picked.from[count] = from[row];
      picked.to[count] = to[row];
      picked.cost[count] = cost[row];
      picked.rows[count++] = row;
      continue;
    }
    const [end, column] = to[row] < 0 ? ['to', ends?.[1] as number] : ['from', ends?.[0] as number];
    if (records.kind !== 'table' && listed > 0 && !listsParents) {
      const found = records.cell(column)(row);
      if (!isId(found)) throw notAnId(found, records.place(row, column));
    }
    if (to[row] < 0 && (from[row] < 0 || rules.valueAt !== 'from')) {
      const isRootRow = listed === 0 && from[row] >= 0 && !cost[row] && !rules.valueAt && to.includes(from[row]);
      const advice = isRootRow ? '; if the rows point towards the root, set the option "valueAt" to from' : '';
      const reason = `expected a node as "to", but the cell is empty${advice}`;
      throw new InputError('invalid', reason, records.place(row, column), isRootRow ? { valueAt: 'from' } : undefined);
    }
    if (cost[row] && edges.cost?.columns.length)
      strayCosts.add(() => records.place(row), `the row has no "${end}", so it is no edge and its cost is left out`);
  }
  return {
    from: picked.from.subarray(0, count),
    to: picked.to.subarray(0, count),
    cost: picked.cost.subarray(0, count),
    rowOf: (edge) => (edge < first ? edge : picked.rows[edge]),
  };
}

function badCost({ records, cost: formula }: EdgeColumns, cost: number, row: number): InputError {
  const columns = formula?.columns ?? [];
  const column = columns.find((column) => isBlank(records.cell(column)(row))) ?? columns[0];
  const place = records.place(row, column);
  const found = Number.isNaN(cost) ? records.cell(column)(row) : cost;
  if (records.kind !== 'table' || typeof found !== 'string') return notAnAmount('cost', found, place);
  const reason = `expected a cost (0 for a free edge), but ${found ? `found ${quote(found)}` : 'the cell is empty'}`;
  return new InputError(found ? 'malformed' : 'invalid', reason, place);
}
