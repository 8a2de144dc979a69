// What each start may supply and each edge may carry, with the defaults filled in.
import type { SourceNode } from './check/marks.ts';
import type { Problem } from './problem.ts';

export type Supply = Required<SourceNode>;

/** The root, or each source. */
export function suppliesOf({ root, sources, loads }: Problem): Supply[] {
  const starts: SourceNode[] = root === undefined ? sources : [{ node: root, cost: 0 }];
  return starts.map(({ node, cost, capacity, loadCost }) => ({
    node,
    cost,
    capacity: loads ? (capacity ?? loads.capacity) : Infinity,
    loadCost: loads ? (loadCost ?? loads.loadCost) : 0,
  }));
}

/** By edge: its own capacity, or the largest size's if that is less. A built edge has no size. */
export function capacitiesOf({ network: { columns }, loads, built }: Problem): Float64Array {
  const { from, capacity } = columns;
  const largest = loads?.sizes.length ? Math.max(...loads.sizes.map((size) => size.capacity)) : Infinity;
  const most = capacity?.map((own) => Math.min(own, largest)) ?? new Float64Array(from.length).fill(largest);
  for (const edge of built) most[edge] = capacity?.[edge] ?? Infinity;
  return most;
}
