// A made-up solver with a clock of its own: a rough plan is quick, a fair one takes 100 ticks, and a proof never comes.
import { expect, it } from 'vitest';
import { sweep } from '../../../lib/solver/sweep-budgets.ts';

const budgets = Array.from({ length: 20 }, (_, i) => 100.5 * (i + 1));

function run(deadline, answer) {
  const clock = { time: 0 };
  const calls = [];
  const solve = ({ goal: { budget }, gap, limits }) => {
    calls.push({ budget, gap });
    const { share, proven = false } = answer(clock, gap, limits.deadline, budget);
    return { plan: { value: share * budget, cost: budget }, bound: budget, proven };
  };
  const limits = { deadline, now: () => clock.time, memoryBytes: Infinity };
  return { points: sweep(solve, budgets, { goal: { kind: 'value', budget: Infinity }, gap: 0, limits }), calls, clock };
}

it('asks each budget once, for the gap given, while time is ample', () => {
  const { points, calls } = run(1000, (clock) => {
    clock.time += 10;
    return { share: 1, proven: true };
  });
  expect(calls.toSorted((a, b) => a.budget - b.budget)).toEqual(budgets.map((budget) => ({ budget, gap: 0 })));
  expect(points.every(({ proven }) => proven)).toBe(true);
});

it('gives every budget a fair plan where an even share of the time is too short for one', () => {
  const fair = [];
  const { points, clock } = run(1500, (clock, gap, deadline, budget) => {
    const needed = fair.some((other) => Math.abs(other - budget) < 450) ? 5 : 100;
    const isFair = clock.time + needed <= deadline;
    clock.time = isFair && gap >= 0.01 ? clock.time + needed : Math.max(deadline, clock.time + 1);
    if (isFair) fair.push(budget);
    return { share: isFair ? 0.99 : 0.8 };
  });
  expect(points.map(({ plan }) => plan.value)).toEqual(budgets.map((budget) => 0.99 * budget));
  expect(clock.time).toBeLessThanOrEqual(1501);
});

it('asks only the two ends if there is no time, and lends their answers to the rest', () => {
  const { points, calls } = run(0, () => ({ share: 0.5 }));
  expect(calls.map(({ budget }) => budget)).toEqual([budgets[19], budgets[0]]);
  expect(points[7]).toEqual({ plan: points[0].plan, bound: budgets[19], proven: false });
});
