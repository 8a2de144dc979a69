// Finds the rows whose `from` only says that the node has no parent. Read as a node, such a mark would join separate trees.

import { flags } from '../../../arrays.ts';
import { quote } from '../../../errors.ts';
import type { Fields } from '../../../network/fields.ts';
import { nothing } from '../../../records/roles/cells.ts';
import { Tally } from '../../../records/tally.ts';
import { type Warning, warning } from '../../../warnings.ts';
import type { EdgeColumns } from '../choose/edges.ts';
import type { Numbered } from './number-nodes.ts';

/** The rows to read with no `from`, if there are any. */
export function findRootMarks(
  numbered: Numbered,
  edges: EdgeColumns,
  cost: Float64Array,
  fields: Fields,
  warnings: Warning[],
): Uint8Array | undefined {
  const { table, listed, from, to } = numbered;
  const { records, listsParents } = edges;
  if (table.count === listed && !listsParents) return undefined;
  const isChild = flags(table.count);
  for (let row = 0; row < to.length; row++) if (to[row] >= 0) isChild[to[row]] = 1;
  const start = fields.root === undefined || fields.root === null ? -1 : numbered.ids.indexOf(fields.root);

  let blanked: Uint8Array | undefined;
  const blank = (row: number): void => {
    blanked ??= flags(from.length);
    blanked[row] = 1;
  };
  if (listsParents) for (let row = 0; row < to.length; row++) if (from[row] === to[row] && !cost[row]) blank(row);

  for (let node = listed; node < table.count; node++) {
    if (isChild[node] || node === start) continue;
    const id = String(table.at(node));
    const isNumber = id === '0' || (id === '-1' && table.indexOf('-2') < 0);
    if (!isNumber && !nothing.test(id)) continue;
    const rows: number[] = [];
    for (let row = from.indexOf(node); row >= 0; row = from.indexOf(node, row + 1)) rows.push(row);
    const marks = marksAmong(rows, id, cost, listsParents);
    const said = new Tally(warnings, 'assumed');
    for (const row of marks) {
      blank(row);
      if (!(listsParents && id === '-1'))
        said.add(
          records.place(row),
          `read ${quote(id)} as an empty "from", which marks a node with no parent, and not as a node`,
        );
    }
    if (marks.length === 0 && (id === '0' ? listsParents : isNumber)) {
      const reason = `read the parent ${quote(id)} as a node, since edges from it have costs; if it marks a root, leave the cell empty`;
      warnings.push(warning('assumed', reason, records.place(rows[0])));
    }
  }
  return blanked;
}

/** A real node is often called 0, and seldom -1 or NA. An edge that costs something is a sign of a real one. */
function marksAmong(rows: number[], id: string, cost: Float64Array, listsParents: boolean): number[] {
  if (listsParents && id !== '0') return rows;
  const isFree = (row: number): boolean => (id === '0' && !listsParents ? Number.isNaN(cost[row]) : !cost[row]);
  if (id !== '0' && id !== '-1') return rows.filter(isFree);
  return rows.every(isFree) ? rows : [];
}
