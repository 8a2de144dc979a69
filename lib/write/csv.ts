import { csvLibrary } from '../formats/csv/library.cjs';
import { addDecimals } from '../network/decimals.ts';
import type { Reading } from '../reading.ts';
import type { Frontier, NodeId, Result } from '../types.ts';

/** The plan in build order: its starts, then its edges. It is an edge table too, so it can be read back. */
export function planCsv({ nodes, edges }: Result<NodeId | null>, { problem }: Reading): string {
  const { ids, columns } = problem.network;
  const opening = new Map(problem.sources.map(({ node, cost }) => [node, cost]));
  const starts = nodes.length - edges.length;
  let [totalCost, totalValue] = [0, 0];
  const rows = nodes.map((to, i) => {
    const node = ids.indexOf(to);
    const { from = '', cost = opening.get(node) ?? 0, value: onEdge = 0 } = edges[i - starts] ?? {};
    const value = onEdge ? addDecimals(columns.value[node], onEdge) : columns.value[node];
    totalCost = addDecimals(totalCost, cost);
    totalValue = addDecimals(totalValue, value);
    return [Math.max(0, i + 1 - starts), from, to, cost, value, totalCost, totalValue];
  });
  return csv(['step', 'from', 'to', 'cost', 'value', 'total_cost', 'total_value'], rows);
}

export function frontierCsv({ points }: Frontier): string {
  const all = ['budget', 'status', 'value', 'cost', 'profit', 'bound'] as const;
  const fields = all.filter((field) => field !== 'profit' || points.some((point) => 'profit' in point));
  return csv(
    fields,
    points.map((point) => fields.map((field) => point[field])),
  );
}

/** A table that is safe to open in a spreadsheet. */
export function csv(fields: string[], rows: unknown[][]): string {
  // An apostrophe before a name such as `=1+1` stops a spreadsheet from running it.
  const text = csvLibrary().unparse([fields, ...rows], {
    newline: '\n',
    escapeFormulae: /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/,
  });
  // Without a byte-order mark, Excel reads UTF-8 as its own code page.
  return `${/[^\n -~]/.test(text) ? '\ufeff' : ''}${text}\n`;
}
