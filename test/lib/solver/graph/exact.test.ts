import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scoreOf } from '../../../../lib/solver/goal.ts';
import { GraphSolver } from '../../../../lib/solver/graph/solve-graph.ts';
import { runs } from '../../support/arbitraries.ts';
import {
  afterLooks,
  allPlans,
  bestScore,
  coverings,
  expectSound,
  farQuarters,
  noLimits,
  questions,
} from './support.ts';

/** Checks that the plan is sound and the bound true, and returns the plan's score. */
function expectTrue(question, { plan, bound }, best) {
  if (plan) expectSound(question, plan);
  const score = plan ? scoreOf(question.goal, plan) : -Infinity;
  expect(score).toBeLessThanOrEqual(best);
  expect(bound).toBeGreaterThanOrEqual(best);
  return score;
}

const small = { nodes: [2, 6], density: [0.8, 1.4, 1.9] };

describe.each([
  ['sparse graphs', questions({ nodes: [1, 10], density: [0.8, 1.2, 1.6] }), 250],
  ['dense graphs', questions({ nodes: [6, 11], density: [2, 2.5, 4] }), 80],
  ['graphs with a rich quarter far from the root', farQuarters, 30],
  ['coverings', coverings, 30],
  ['graphs with values on edges', questions({ ...small, edgeValues: true }), 200],
  ['graphs with costs on nodes', questions({ nodes: [1, 10], density: [0.8, 1.4, 2.5], nodeCosts: true }), 250],
  ['graphs with upkeep', questions({ ...small, upkeep: true }), 100],
  ['graphs with every amount', questions({ ...small, edgeValues: true, nodeCosts: true, upkeep: true }), 100],
  ['graphs with values on edges and costs on nodes', questions({ ...small, edgeValues: true, nodeCosts: true }), 100],
])('on %s', (_, arbitrary, count) => {
  // Each question is drawn, and its plans are listed, once for all the tests.
  const cases = fc.sample(arbitrary, runs(count)).map((one) => ({ ...one, plans: allPlans(one.graph, one.required) }));
  const check = (more, body) => {
    for (const [i, drawn] of fc.sample(more, runs(count)).entries()) body(cases[i], drawn);
  };

  test('the plan is the best, and the bound proves it', () => {
    check(fc.constant(0), (question, gap) => {
      const { graph, required, goal } = question;
      const best = bestScore(question.plans, goal);
      const answer = new GraphSolver(graph, required).solve({ goal, gap, limits: noLimits });
      expect([expectTrue(question, answer, best) + 0, answer.bound + 0]).toEqual([best, best]);
    });
  });

  test('a search that stops at a gap is within it', () => {
    check(fc.constantFrom(0.001, 0.05, 0.3, 2), (question, gap) => {
      const { graph, required, goal } = question;
      const best = bestScore(question.plans, goal);
      const answer = new GraphSolver(graph, required).solve({ goal, gap, limits: noLimits });
      const score = expectTrue(question, answer, best);
      if (best === -Infinity) expect(answer.bound).toBe(best);
      else expect(answer.bound - score).toBeLessThanOrEqual(gap * Math.abs(score));
      expect(answer.plan === undefined).toBe(best === -Infinity);
    });
  });

  test('wherever time or memory runs out, the optimum lies between the plan and the bound', () => {
    const limits = fc.oneof(
      fc.nat(80).map(afterLooks),
      fc.nat(9000).map((memoryBytes) => ({ ...noLimits, memoryBytes })),
    );
    check(limits, (question, limits) => {
      const { graph, required, goal } = question;
      const { plans } = question;
      const answer = new GraphSolver(graph, required, 1).solve({ goal, gap: 0, limits });
      expectTrue(question, answer, bestScore(plans, goal));
      if (!answer.least) return;
      const least = Math.min(...plans.map(({ cost }) => cost));
      expect(answer.least[0]).toBeLessThanOrEqual(least);
      expect(answer.least[1]).toBeGreaterThanOrEqual(least);
    });
  });

  test('one solver answers budgets in any order', () => {
    check(fc.array(fc.nat(10), { minLength: 3, maxLength: 3 }), (question, tenths) => {
      const { graph, required } = question;
      const { plans } = question;
      const solver = new GraphSolver(graph, required);
      for (const tenth of tenths) {
        const goal = { ...question.goal, budget: Math.floor((question.goal.budget * (tenth + 1)) / 8) };
        const best = bestScore(plans, goal);
        const answer = solver.solve({ goal, gap: 0, limits: noLimits });
        expect(expectTrue({ ...question, goal }, answer, best) + 0).toBe(best);
      }
    });
  });
});
