import { describe, expect, it } from 'vitest';
import { LoadSolver } from '../../../../lib/solver/loads/solve-loads.ts';
import { afterLooks, noLimits } from '../graph/support.ts';
import { bruteForce, checkPlan, isNear, questions } from './support.ts';

describe('the solver for loads, against brute force', () => {
  it('proves the optimum, or that there is no plan', () => {
    for (const { network, goal } of questions(1, 400, { nodes: [1, 8], loops: 3 })) {
      const { plan, bound, proven } = new LoadSolver(network).solve({ goal, gap: 0, limits: noLimits }, false);
      const score = checkPlan(network, goal, plan);
      expect(score).toSatisfy((found) => isNear(found, bruteForce(network, goal)));
      expect({ bound, proven }).toEqual({ bound: score, proven: true });
    }
  });

  it('holds the optimum between its plan and its bound, wherever it is cut off', () => {
    for (const { network, goal } of questions(2, 150, { nodes: [5, 9], loops: 3 })) {
      const best = bruteForce(network, goal);
      for (const looks of [0, 1, 3, 10, 30, 100, 300]) {
        const { plan, bound } = new LoadSolver(network, 1).solve({ goal, gap: 0, limits: afterLooks(looks) }, false);
        expect(checkPlan(network, goal, plan)).toSatisfy((score) => score <= best || isNear(score, best));
        expect(bound).toSatisfy((most) => most >= best || isNear(most, best));
      }
    }
  });

  it('answers each of several goals as if it were the first', () => {
    for (const { network, goal } of questions(3, 60, { nodes: [5, 8], loops: 2 })) {
      const solver = new LoadSolver(network);
      for (const share of [1, 0.3, 0.6, 1]) {
        const next = { ...goal, budget: goal.budget * share, target: Math.floor(goal.target * share) };
        const { plan } = solver.solve({ goal: next, gap: 0, limits: noLimits }, true);
        expect(checkPlan(network, next, plan)).toSatisfy((score) => isNear(score, bruteForce(network, next)));
      }
    }
  });

  it('says what budget the required nodes need, when there is no plan', () => {
    const lacking = [...questions(4, 150, { nodes: [4, 8], loops: 2 })].filter(
      ({ network }) => network.required.length > 0,
    );
    const goal = { kind: 'value', budget: 1 };
    const refused = lacking.filter(({ network }) => bruteForce(network, goal) === -Infinity);
    expect(refused.length).toBeGreaterThan(20);
    for (const { network } of refused) {
      const needed = -bruteForce(network, { kind: 'target', target: -Infinity, budget: Infinity });
      const { bound, least } = new LoadSolver(network).solve({ goal, gap: 0, limits: noLimits }, false);
      expect(bound).toBe(-Infinity);
      expect(least[0]).toSatisfy((low) => low <= needed || isNear(low, needed));
      expect(least[1]).toSatisfy((high) => high >= needed || isNear(high, needed));
      expect(least[1]).toBeLessThanOrEqual(1.03 * needed);
    }
  });
});
