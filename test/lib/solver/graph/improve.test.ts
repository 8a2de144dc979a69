import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tryPrice } from '../../../../lib/solver/graph/bound/try-price.ts';
import { orderFolds } from '../../../../lib/solver/graph/fold/order-folds.ts';
import { anneal } from '../../../../lib/solver/graph/improve/anneal.ts';
import { Inserter } from '../../../../lib/solver/graph/improve/insert-node.ts';
import { PlanTree } from '../../../../lib/solver/graph/improve/plan-tree.ts';
import { Reconnector } from '../../../../lib/solver/graph/improve/reconnect.ts';
import { GraphSolver } from '../../../../lib/solver/graph/solve-graph.ts';
import { Aim } from '../../../../lib/solver/graph/state/aim.ts';
import { OUTSIDE } from '../../../../lib/solver/graph/state/links.ts';
import { totalsOf } from '../../../../lib/solver/graph/state/part.ts';
import { Meter } from '../../../../lib/solver/meter.ts';
import { hypercube } from '../../../bench/graphs/puzzles.ts';
import { runs } from '../../support/arbitraries.ts';
import { afterLooks, expectSound, noLimits, questions } from './support.ts';

/** The gain of the plan that `arc` spells, or NaN unless it is one tree from `top` that holds the required nodes. */
function gainOf({ skeleton: { links, required }, prize, toll }, arc, top) {
  const { size, edges, ends } = links;
  const has = (v) => arc[v] !== OUTSIDE;
  const leadsToTop = (v, steps) =>
    v === top || (arc[v] >= 0 && ends[arc[v]] === v && steps > 0 && leadsToTop(ends[arc[v] ^ 1], steps - 1));
  let gain = 0;
  for (let v = 0; v < size; v++) {
    if (has(v) ? !leadsToTop(v, size) : required[v]) return Number.NaN;
    if (has(v)) gain += prize[v] - (v === top ? 0 : toll[arc[v] >> 1]);
  }
  for (let e = 0; e < edges; e++) if (has(ends[2 * e]) || has(ends[2 * e + 1])) gain += prize[size + e];
  return gain;
}

test.each([{}, { nodeCosts: true }, { edgeValues: true }])(
  'every move leaves a plan, of the gain that it says: %o',
  (amounts) => {
    let changes = 0;
    const property = fc.property(
      questions({ nodes: [20, 40], density: [1.8, 3], ...amounts }),
      ({ graph, required, goal }) => {
        const { whole } = new GraphSolver(graph, required);
        if (!whole) return;
        const meter = new Meter(noLimits, Infinity);
        const search = { aim: new Aim(goal, 0, whole), limits: noLimits, meter };
        const { prizes, dual, onSkeleton } = tryPrice(search, orderFolds(whole), totalsOf(whole), { price: 1 });
        if (!onSkeleton) return;
        const top = onSkeleton.tree.order[0];
        const tree = new PlanTree(prizes, onSkeleton);
        const [inserter, reconnector] = [new Inserter(tree), new Reconnector(tree)];
        for (let move = 0; move < 3 * tree.arc.length; move++) {
          const v = move % tree.arc.length;
          const before = tree.gain;
          const least = move % 5 < 2 ? before : -Number.MAX_VALUE;
          if (tree.arc[v] === OUTSIDE) inserter.insert(v, least);
          else if (!tree.fixed[v] && move % 2) reconnector.drop(v, least);
          else if (v !== top) reconnector.exchange(v, least);
          if (tree.gain !== gainOf(prizes, tree.arc, top) || tree.gain < least)
            throw new Error(`move ${move} went wrong`);
          changes += +(tree.gain !== before);
        }
        const { gain } = anneal(prizes, onSkeleton, { work: 2000, heat: 0.3 }, meter);
        expect(gain).toBeGreaterThanOrEqual(onSkeleton.gain);
        expect(gain).toBeLessThanOrEqual(dual.gain);
      },
    );
    fc.assert(property, runs(60));
    expect(changes).toBeGreaterThan(200);
  },
);

test('comes close on a hypercube, where the bound stays far off', () => {
  const { nodes, edges, required } = hypercube(9, false);
  const column = (Type, field) => Type.from(edges, (edge) => edge[field]);
  const graph = {
    value: new Float64Array(nodes.length),
    from: column(Int32Array, 'from'),
    to: column(Int32Array, 'to'),
    cost: column(Float64Array, 'cost'),
  };
  const goal = { kind: 'target', target: 0, budget: Infinity };
  const { plan } = new GraphSolver(graph, required).solve({ goal, gap: 0, limits: afterLooks(450) });
  expectSound({ graph, required, goal }, plan);
  // The best known for SteinLib's hc9u is 292. Branching alone stays at 296.
  expect(plan.cost).toBeLessThanOrEqual(293);
});
