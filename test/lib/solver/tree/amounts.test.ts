// Costs on nodes and values on edges, with upkeep as a negative value: with a root, with none, and with sources.
import { describe, expect, it } from 'vitest';
import { toForest } from '../../../../lib/network/forest.ts';
import { scoreOf } from '../../../../lib/solver/goal.ts';
import { GraphSolver } from '../../../../lib/solver/graph/solve-graph.ts';
import { routeOn } from '../../../../lib/solver/route.ts';
import { ForestSolver } from '../../../../lib/solver/tree/solve-forest.ts';
import { LinkedSolver } from '../../../../lib/solver/tree/solve-linked.ts';
import { defaultTuning } from '../../../../lib/solver/tree/state/tuning.ts';
import { runs } from '../../support/arbitraries.ts';
import { randomFrom } from '../../support/families.ts';
import { afterLooks, bestScore, noLimits } from '../graph/support.ts';
import { methods } from './methods.ts';

const sum = (list) => list.reduce((total, amount) => total + amount, 0);

function drawQuestion(seed) {
  const draw = randomFrom(seed);
  const size = 1 + draw([4, 12, 30][draw(3)]);
  const kind = ['value', 'target', 'profit', 'profit'][draw(4)];
  const range = [2, 6, 100][draw(3)];
  // Present values are large, and have no common divisor.
  const unit = draw(4) ? 1 : Math.floor(3e12 / range);
  const amount = (most) => draw(most * range) * unit + (unit > 1 ? draw(1000) : 0);
  const column = (each) => Float64Array.from({ length: size }, (_, v) => each(v));
  const parent = new Int32Array(size).fill(-1);
  for (let v = 1; v < size; v++) {
    parent[v] = v - 1;
    while (parent[v] >= 0 && draw(parent[v] > 0 ? 2 : 12) === 0) parent[v] = parent[parent[v]];
  }
  const [hasEdgeCosts, earns, upkeep] = [draw(4), draw(3) === 0, kind === 'profit' && draw(3) > 0];
  const onEdges = (each) => column((v) => (parent[v] < 0 ? 0 : each()));
  const forest = {
    parent,
    value: column(() => draw(4) && amount(4)),
    cost: onEdges(() => hasEdgeCosts && draw(4) && amount(1)),
    nodeCost: draw(4) ? column(() => draw(5) && amount(2)) : undefined,
    edgeValue: earns || upkeep ? onEdges(() => (earns ? amount(1) : 0) - (upkeep ? amount(2) : 0)) : undefined,
  };
  const share = (list) => Math.floor((sum(list) * draw(20)) / 30);
  const budget = kind === 'value' || draw(3) ? share([...forest.cost, ...(forest.nodeCost ?? [])]) : Infinity;
  const inFirstTree = parent.indexOf(-1, 1) < 0 ? size : parent.indexOf(-1, 1);
  const required = [undefined, undefined, [], [draw(inFirstTree)]][draw(4)];
  return { forest, required, goal: { kind, budget, target: share(forest.value) }, draw };
}

/** The amounts of every plan that no other beats in both, by lists from the leaves up. */
function bestPlans({ forest: { parent, value, cost, nodeCost, edgeValue }, required }) {
  const lists = Array.from(value, (own, v) => [{ value: own, cost: nodeCost?.[v] ?? 0 }]);
  const needed = new Set(required);
  for (let v = parent.length - 1; v > 0; v--) {
    if (parent[v] < 0) continue;
    const own = lists[parent[v]];
    const joined = own.flatMap((a) =>
      lists[v].map((b) => ({ value: a.value + b.value + (edgeValue?.[v] ?? 0), cost: a.cost + b.cost + cost[v] })),
    );
    if (needed.has(v)) needed.add(parent[v]);
    else joined.push(...own);
    const kept = [];
    for (const plan of joined.sort((a, b) => a.cost - b.cost || b.value - a.value))
      if (plan.value > (kept.at(-1)?.value ?? -Infinity)) kept.push(plan);
    lists[parent[v]] = kept;
  }
  return required ? lists[0] : lists.flat();
}

const { numRuns, seed } = runs(600);
const questions = Array.from({ length: numRuns }, (_, run) => {
  const question = drawQuestion(1e6 * seed + run);
  const plans = bestPlans(question);
  return { ...question, run, plans, best: bestScore(plans, question.goal) };
});

/** Checks that the plan is sound and the bound true. */
function solve({ forest, required, goal, best, run }, tuning, limits = noLimits) {
  const solver = new ForestSolver(forest, required, { ...defaultTuning, ...tuning, clockInterval: 1 });
  const found = solver.solve({ goal, gap: 0, limits });
  expect(found.bound, `run ${run}`).toBeGreaterThanOrEqual(best);
  if (!found.plan) return found;
  const { nodes, edges } = found.plan;
  const isSound =
    edges.every((v) => nodes.includes(forest.parent[v])) &&
    (!required || [0, ...required].every((v) => nodes.includes(v)));
  const { value, cost } = routeOn(forest, nodes, edges);
  expect([isSound, found.plan.value, found.plan.cost, scoreOf(goal, found.plan) > -Infinity]).toEqual([
    true,
    value,
    cost,
    true,
  ]);
  return found;
}

describe('on a forest', () => {
  it.each(Object.entries(methods))('finds the cheapest of the best plans, with %s', (_, tuning) => {
    for (const question of questions) {
      const { goal, plans, best, run } = question;
      const { plan, bound, proven, least } = solve(question, tuning);
      const costs = plans.filter((one) => scoreOf(goal, one) === best).map(({ cost }) => cost);
      const score = plan ? scoreOf(goal, plan) : -Infinity;
      expect([score, bound + 0, proven, plan?.cost ?? least[0]], `run ${run}`).toEqual([
        best,
        best,
        true,
        Math.min(...costs),
      ]);
    }
  });

  it('gives a true bound wherever it is stopped', () => {
    const found = questions.flatMap((question) => [0, 1, 3, 9].map((looks) => solve(question, {}, afterLooks(looks))));
    expect(found.filter(({ proven }) => !proven).length).toBeGreaterThan(100);
  });
});

/** The forest with a new last node as the root, which is linked to it in a few places. */
function withSources({ forest: { parent, value, cost, nodeCost, edgeValue }, draw }) {
  const root = parent.length;
  const lower = [...parent.keys()].filter((v) => parent[v] >= 0);
  const sites = Array.from({ length: 1 + draw(3) }, () => draw(root));
  const own = {
    value: Float64Array.of(...value, 0),
    from: Int32Array.from(lower, (v) => parent[v]),
    to: Int32Array.from(lower),
  };
  const graph = {
    value: own.value,
    from: Int32Array.of(...own.from, ...sites.map(() => root)),
    to: Int32Array.of(...lower, ...sites),
    cost: Float64Array.of(...lower.map((v) => cost[v]), ...sites.map(() => cost[draw(root)])),
    nodeCost: nodeCost && Float64Array.of(...nodeCost, draw(2) * nodeCost[0]),
    edgeValue: edgeValue && Float64Array.of(...lower.map((v) => edgeValue[v]), ...sites.map(() => 0)),
  };
  return { graph, required: [root], links: sites.map((_, i) => lower.length + i), forest: toForest(own, 0) };
}

it('agrees with the graph solver where there are sources, wherever it is stopped', () => {
  let proofs = 0;
  for (const question of questions) {
    const network = withSources(question);
    const terms = { goal: question.goal, gap: 0 };
    const best = new GraphSolver(network.graph, network.required).solve({ ...terms, limits: noLimits }).bound;
    for (const limits of [noLimits, afterLooks(question.run % 8)]) {
      const { plan, bound, proven } = new LinkedSolver(network, { ...defaultTuning, clockInterval: 1 }).solve({
        ...terms,
        limits,
      });
      expect(bound, `run ${question.run}`).toBeGreaterThanOrEqual(best);
      if (plan) expect(plan).toEqual(routeOn(network.graph, plan.nodes, plan.edges));
      if (plan) expect(scoreOf(terms.goal, plan)).toBeLessThanOrEqual(best);
      proofs += +(proven && limits === noLimits);
    }
  }
  expect(proofs).toBeGreaterThan(0.95 * questions.length);
});
