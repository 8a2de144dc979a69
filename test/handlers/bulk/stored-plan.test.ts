import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planOfResult } from '../../../handlers/bulk/solve/stored-plan.ts';
import { checkInstance } from '../../../lib/network/check/check-problem.ts';
import { spell } from '../../../lib/plan/spell.ts';
import { findPlan } from '../../../lib/solve.ts';

const small = (most) => fc.nat(most);
/** Few nodes and few values, so that most edges have a twin that differs in one field or in none. */
const edge = fc.record({
  from: small(4),
  to: small(4),
  cost: small(2),
  length: small(2),
  capacity: small(9),
  value: small(1),
});
const models = [
  { root: 0 },
  { valueAt: 'edge' },
  { root: 0, loadRate: 1 },
  {
    sources: [0, { id: 1, cost: 1, capacity: 4 }],
    sizes: [2, 9].map((capacity) => ({ name: capacity, capacity, rate: capacity / 2 })),
  },
];

test('a result that came back from JSON leads to a plan that spells it, and that keeps to every capacity', () => {
  const nodes = [0, 1, 2, 3, 4].map((id) => ({ id, value: id, load: id % 3 }));
  const property = (edges, model, isBuilt) => {
    const links = edges.filter(({ from, to }) => from !== to);
    fc.pre(links.length > 0);
    const built = isBuilt ? [[links[0].from, links[0].to]] : [];
    const problem = checkInstance({ ...model, nodes, edges: links, built, loops: true, budget: 12, gap: 0 });
    const stored = JSON.stringify(spell(problem, findPlan(problem)));
    const plan = planOfResult(problem, JSON.parse(stored));
    expect(JSON.stringify(spell(problem, plan))).toBe(stored);
    if (plan.carried)
      for (const [step, index] of plan.edges.entries())
        expect(problem.network.columns.capacity[index]).toBeGreaterThanOrEqual(plan.carried.load[plan.starts + step]);
  };
  const edges = fc.array(edge, { minLength: 6, maxLength: 14 });
  fc.assert(fc.property(edges, fc.constantFrom(...models), fc.boolean(), property), { seed: 1, numRuns: 200 });
});

test.each([
  ['a node', { nodes: [1, 3] }],
  ['an edge', { edges: [{ from: 1, to: 2, cost: 9 }] }],
])('a result with %s that the network lacks leads to none', (_name, change) => {
  const nodes = [1, 2].map((id) => ({ id, value: 1 }));
  const problem = checkInstance({ root: 1, budget: 1, nodes, edges: [{ from: 1, to: 2, cost: 1 }] });
  expect(planOfResult(problem, { ...spell(problem, findPlan(problem)), ...change })).toBeUndefined();
});
