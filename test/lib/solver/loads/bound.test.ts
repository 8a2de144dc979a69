// On small networks the planner finds the optimum at once, which would hide a bound that is too low. So here the
// search runs with no planner, and its only plans are those of its last branches.
import { describe, expect, it } from 'vitest';
import { toModel } from '../../../../lib/solver/loads/bound/relax.ts';
import { Search } from '../../../../lib/solver/loads/branch/search-branches.ts';
import { spanRest } from '../../../../lib/solver/loads/plan/span-rest.ts';
import { Aim } from '../../../../lib/solver/loads/state/aim.ts';
import { toGraph } from '../../../../lib/solver/loads/state/graph.ts';
import { Layout } from '../../../../lib/solver/loads/state/layout.ts';
import { Meter } from '../../../../lib/solver/meter.ts';
import { noLimits } from '../graph/support.ts';
import { bruteForce, isNear, questions } from './support.ts';

function unaidedSearch(graph, goal, grain) {
  const { size } = graph.links;
  const aim = new Aim(graph, goal, 0);
  const meter = new Meter(noLimits, Infinity);
  const planning = { aim, meter, limits: noLimits, price: aim.evenPrice, scarcity: new Map() };
  const layout = new Layout(graph, spanRest(graph, new Int32Array(size).fill(-1)), new Uint8Array(size));
  return { aim, search: new Search(toModel(layout, aim.evenPrice, grain), { planning, learn() {} }) };
}

describe('the bound on loads, with no help from good plans', () => {
  it.each([
    ['every load is a stop', 0, 11],
    ['segments hold a few loads', 8, 12],
    ['only junctions are stops', 1000, 13],
  ])('holds the optimum in every round, and ends on it, where %s', (_, grain, seed) => {
    for (const { network, goal } of questions(seed, 150, { nodes: [4, 10], loops: 2 })) {
      const graph = toGraph(network);
      if (!graph) continue;
      const best = bruteForce(network, goal);
      const { aim, search } = unaidedSearch(graph, goal, grain);
      let lowest = Infinity;
      for (const _ of search.run()) lowest = Math.min(lowest, aim.boundWith(search.bound));
      expect(lowest).toSatisfy((bound) => bound >= best || isNear(bound, best));
      expect(aim.score).toSatisfy((score) => isNear(score, best));
    }
  });
});
