import { expect, it } from 'vitest';
import { solve } from '../../../../lib/index.ts';
import { checkInstance } from '../../../../lib/network/check.ts';
import { solveProblem } from '../../../../lib/solve.ts';
import { Exhausted, Meter } from '../../../../lib/solver/meter.ts';
import { generate } from '../../support/families.ts';
import { assertValidPlan } from '../../support/plans.ts';

const hard = generate({ shape: 'bushy', correlation: 'strong', size: 5000, budget: 1e11 });

it.each([
  ['no time', { timeLimitMs: 0 }],
  ['little memory', { memoryBytes: 2 ** 20 }],
])('gives a valid plan and a true bound with %s', (_, allowance) => {
  const best = solve(hard);
  const result = solveProblem(checkInstance(hard), allowance);
  assertValidPlan(hard, result);
  expect([best.status, result.status]).toEqual(['optimal', 'feasible']);
  expect(result.bound).toBeGreaterThanOrEqual(best.value);
  expect(result.bound).toBeLessThan(1.01 * result.value);
});

it("keeps to the instance's own time limit when more is allowed", () => {
  expect(solveProblem(checkInstance({ ...hard, timeLimitMs: 0 }), { timeLimitMs: 60_000 }).status).toBe('feasible');
});

it('does not begin a long step that would end after the deadline', () => {
  let time = 0;
  const meter = new Meter({ deadline: 100, now: () => time, memoryBytes: 0 }, 10);
  meter.spendAhead(1000);
  time = 20;
  meter.spendAhead(2000);
  time = 60;
  expect(() => meter.spendAhead(4000)).toThrow(Exhausted);
});

it('solves a path of a million nodes, and one with a side branch, without overflowing the stack', () => {
  const size = 1_000_000;
  const nodes = Array.from({ length: size }, (_, id) => ({ id, value: 1 }));
  const edges = Array.from({ length: size - 1 }, (_, from) => ({ from, to: from + 1, cost: 2 }));
  expect(solve({ budget: 1_500_001, nodes, edges }).value).toBe(750_001);
  edges[size - 2] = { from: size / 2, to: size - 1, cost: 1 };
  const { status, value, cost } = solve({ budget: 1_500_001, nodes, edges });
  expect([status, value, cost]).toEqual(['optimal', 750_002, 1_500_001]);
}, 60_000);
