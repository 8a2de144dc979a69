// Prices a plan without trusting the solver.
import assert from 'node:assert/strict';
import type { Result } from '../../../lib/index.ts';
import type { HeatTown } from './towns.ts';

/** What the result's edges cost at the town's true prices. */
export function trueCost({ nodes, edges, loadRate = 0, sizes }: HeatTown, result: Result): number {
  const byEnds = new Map<string, HeatTown['edges'][number]>();
  for (const edge of edges) {
    for (const key of [`${edge.from} ${edge.to}`, `${edge.to} ${edge.from}`])
      if (edge.length < (byEnds.get(key)?.length ?? Infinity)) byEnds.set(key, edge);
  }
  const carried = nodes.map(({ load }) => load);
  let total = 0;
  for (const { from, to } of result.edges.toReversed()) {
    const edge = byEnds.get(`${from} ${to}`);
    const load = carried[Number(to)];
    assert(edge, 'the plan builds only edges of the town');
    const rate = sizes ? (sizes.find(({ capacity }) => capacity >= load)?.rate ?? Infinity) : 0;
    total += edge.cost + edge.length * (rate + loadRate * load);
    carried[Number(from)] += load;
  }
  return total;
}

export function assertFits(town: HeatTown, result: Result): void {
  const held = new Set([town.root]);
  for (const { from, to } of result.edges) {
    assert(held.has(Number(from)) && !held.has(Number(to)), 'the plan is a tree, in build order');
    held.add(Number(to));
  }
  const value = [...held].reduce((sum, id) => sum + town.nodes[id].value, 0);
  assert.equal(result.value, value, 'the plan is worth what it says');
  assert(trueCost(town, result) <= town.budget * (1 + 1e-9), 'the plan keeps to the budget');
  assert(result.bound >= value, 'the bound is no less than the plan');
}
