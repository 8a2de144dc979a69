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
});
