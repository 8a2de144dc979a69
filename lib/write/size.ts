// How large an output will be, known before it is written.
import { InputError } from '../errors.ts';
import type { Plan } from '../plan/plan.ts';
import type { Reading } from '../reading.ts';
import type { NodeId } from '../types.ts';

export type Limits = Partial<Record<'nodes' | 'edges' | 'vertices', number>>;

/** A picture spells out the whole network, and past these sizes would need gigabytes to do it. */
export const PICTURE_LIMITS: Limits = { nodes: 250_000, edges: 500_000, vertices: 4_000_000 };

/** No GeoJSON feature is shorter, its ids aside. */
const FEATURE_BYTES = 70;

const lengthOf = (id: NodeId): number => (typeof id === 'string' ? id.length : 1);

/** Says which limit the network passes, if any. */
export function excessOver(
  limits: Limits,
  { problem, trace }: Reading,
): [name: keyof Limits, count: number] | undefined {
  const counts: [keyof Limits, number][] = [
    ['nodes', problem.network.ids.count],
    ['edges', problem.network.columns.cost.length],
    ['vertices', trace?.layers.reduce((sum, { shapes }) => sum + shapes.x.length, 0) ?? 0],
  ];
  return counts.find(([name, count]) => count > (limits[name] ?? Infinity));
}

export function checkSize(reading: Reading, limits: Limits, format: string): void {
  const excess = excessOver(limits, reading);
  if (!excess) return;
  const [name, count] = excess;
  const reason = `expected at most ${limits[name]} ${name} for ${format}, but found ${count}; use json or csv`;
  throw new InputError('too_large', reason);
}

/** A map is written as its own features, and any other network as one for each node and edge. */
export function geoJsonBytes({ problem, trace }: Reading): number {
  if (trace) return trace.layers.reduce((sum, { count }) => sum + count * FEATURE_BYTES, 0);
  const { ids, columns } = problem.network;
  let bytes = (ids.count + columns.cost.length) * FEATURE_BYTES;
  for (const ends of [columns.from, columns.to]) for (const node of ends) bytes += lengthOf(ids.at(node));
  return bytes;
}

/** For a format whose every step takes `least` bytes and the ids of its ends. So a plan can be longer than its input. */
export const stepBytes =
  (least: number) =>
  ({ nodes, starts, near }: Plan, { problem: { network } }: Reading): number =>
    near.reduce(
      (sum, node, i) => sum + least + lengthOf(network.ids.at(node)) + lengthOf(network.ids.at(nodes[starts + i])),
      0,
    );
