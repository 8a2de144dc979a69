// Reads the yes/no columns that mark nodes and edges.

import type { Marks } from '../../network/check/marks.ts';
import { type Fields, isObject } from '../../network/fields.ts';
import { isYes } from '../../records/roles/cells.ts';
import { markColumns } from '../../records/roles/marks.ts';
import type { EdgeColumns } from './choose/edges.ts';
import type { NodeRows } from './node-rows.ts';
import { holderOf, type Numbered } from './number/number-nodes.ts';
import type { Picked } from './pick-edges.ts';

/** In a lone table, `excluded` speaks of the row's edge, unless the row has none or the table is a list of nodes. */
export function readMarks(
  numbered: Numbered,
  edges: EdgeColumns,
  nodeRows: NodeRows | undefined,
  { cost, rowOf }: Picked,
): Partial<Marks> {
  const marks: Partial<Marks> = {};
  const holder = holderOf(numbered, edges);
  const hasMarks = ({ table: { header } }: NodeRows): boolean =>
    (['required', 'sources', 'excluded'] as const).some((role) => header.has(role));
  const nodes = nodeRows && (nodeRows.listed > 0 || hasMarks(nodeRows)) ? nodeRows : undefined;
  for (const { mark, list, column } of markColumns((nodes?.table ?? edges.records).header, edges.records.header)) {
    const table = list === 'nodes' && nodes ? nodes.table : edges.records;
    const cell = table.cell(column);
    const isMarked = (row: number): boolean =>
      isYes(cell(row), table.header.names[column], () => table.place(row, column));
    const found = new Set<number>();
    if (list === 'edges') {
      if (mark === 'excludedEdges' && !nodes && edges.listsParents) continue;
      for (let edge = 0; edge < cost.length; edge++) if (isMarked(rowOf(edge))) found.add(edge);
    } else {
      const mayBeOfEdge = !nodes && mark === 'excludedNodes' && !edges.listsParents;
      for (let row = 0; row < table.count; row++) {
        const isOfEdge = mayBeOfEdge && Math.min(numbered.from[row], numbered.to[row]) >= 0;
        if (!isOfEdge && isMarked(row)) found.add(nodes ? nodes.nodeOfRow[row] : holder(row));
      }
    }
    if (mark === 'sources' && found.size === 0)
      table.header.warn('no row is marked as a source, so the column changes nothing');
    if (mark === 'sources') marks.sources = [...found].map((node) => ({ node, cost: 0 }));
    else marks[mark] = [...found];
  }
  return marks;
}

/** The root and the sources. One that is not there is -1, and is refused later. */
export function startsOf({ root, sources }: Fields, { ids }: Numbered, marks: Partial<Marks> = {}): number[] {
  const named = [root, ...(Array.isArray(sources) ? sources : [])].filter(
    (start) => start !== undefined && start !== null,
  );
  return [
    ...named.map((start) => ids.indexOf(isObject(start) ? start.id : start)),
    ...(marks.sources ?? []).map(({ node }) => node),
  ];
}
