// Where each node stands, for drawings.
import { floats } from '../../arrays.ts';
import type { Origin } from '../../reading.ts';
import type { Records } from '../../records/records.ts';
import type { EdgeColumns } from './choose/edges.ts';
import type { NodeColumns } from './choose/nodes.ts';
import { holderOf, type Numbered } from './number/number-nodes.ts';

export function positionsOf(
  numbered: Numbered,
  edges: EdgeColumns,
  nodes: NodeColumns | undefined,
): Pick<Origin, 'x' | 'y' | 'degrees'> {
  const { records, coordinates } = nodes ?? edges;
  const [xs, ys] = coordinates.length > 0 ? records.coordinates(coordinates) : pairsIn(nodes?.records);
  if (!xs) return {};
  const [x, y] = [0, 1].map(() => floats(numbered.ids.count).fill(Number.NaN));
  const holder = holderOf(numbered, edges);
  for (let row = 0; row < xs.length; row++) {
    if (!Number.isFinite(xs[row]) || !Number.isFinite(ys[row])) continue;
    const node = nodes ? numbered.nodeOfRow[row] : holder(row);
    x[node] = xs[row];
    y[node] = ys[row];
  }
  return { x, y, degrees: records.kind !== 'exact' && records.header.inDegrees() };
}

/** networkx keeps a node's position as the pair `pos`. */
function pairsIn(records: Records | undefined): Float64Array[] {
  const column = records?.kind === 'json' && !records.header.isNone('x') ? records.names.indexOf('pos') : -1;
  if (!records || column < 0) return [];
  const cell = records.cell(records.header.take('y', records.header.take('x', column)));
  const [x, y] = [floats(records.count), floats(records.count)];
  for (let row = 0; row < records.count; row++) {
    const pair = cell(row);
    [x[row], y[row]] = Array.isArray(pair) && pair.every((axis) => typeof axis === 'number') ? pair : [];
  }
  return [x, y];
}
