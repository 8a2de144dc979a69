import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkInstance } from '../../../../lib/network/check/check-problem.ts';
import { solveSmallTree } from '../../../../lib/questions/small-tree.ts';
import { now } from '../../../../lib/questions/time-limit.ts';
import { solveProblem } from '../../../../lib/solve.ts';
import { mediumInstances, runs } from '../../support/arbitraries.ts';

const generally = (study) => solveProblem(checkInstance(study));

it('gives the same bytes as the general way', () => {
  const results = fc.sample(mediumInstances, runs(300)).map((study) => {
    const quick = solveSmallTree(study, now());
    if (quick) expect(JSON.stringify(quick)).toBe(JSON.stringify(generally(study)));
    return quick;
  });
  expect(results.filter(Boolean).length).toBeGreaterThan(100);
});

const nodes = [1, 2, 3].map((id) => ({ id, value: id }));
const edges = [2, 3].map((to) => ({ from: 1, to, cost: to }));

it.each([
  ['another field', { profit: true }],
  ['an unknown root', { root: 4 }],
  ['a fraction of a budget', { budget: 2.5 }],
  ['a fraction of a value', { nodes: nodes.with(0, { id: 1, value: 0.1 }) }],
  ['costs too large to add', { edges: edges.map((edge) => ({ ...edge, cost: 2 ** 53 })) }],
  ['a repeated edge', { edges: [edges[0], edges[0]] }],
  ['a node apart', { edges: [edges[0]] }],
  ['a negative time limit', { timeLimitMs: -1 }],
])('leaves %s to the general way', (_, change) => {
  expect(solveSmallTree({ budget: 4, nodes, edges }, now())).toMatchObject({ value: 4 });
  expect(solveSmallTree({ budget: 4, nodes, edges, ...change }, now())).toBeUndefined();
});
