import { expect, it } from 'vitest';
import { solve } from '../../../../lib/index.ts';
import { checkInstance, checkProblem } from '../../../../lib/network/check/check-problem.ts';
import { NodeIds } from '../../../../lib/network/ids.ts';
import { findPlan, solveProblem } from '../../../../lib/solve.ts';
import { Exhausted, Meter } from '../../../../lib/solver/meter.ts';
import { generate } from '../../support/families.ts';
import { assertValidPlan } from '../../support/plans.ts';

const hard = generate({ shape: 'bushy', correlation: 'strong', size: 5000, budget: 1e11 });
const best = solve(hard);

it.each([
  ['no time', { timeLimitMs: 0 }],
  ['little memory', { memoryBytes: 2 ** 20 }],
])('gives a valid plan and a true bound with %s', (_, allowance) => {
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
  const given = { value: new Float64Array(size).fill(1), cost: new Float64Array(size - 1).fill(2) };
  const from = new Int32Array(size - 1).map((_, edge) => edge);
  const columns = { ...given, from, to: from.map((node) => node + 1) };
  const figures = () =>
    findPlan(checkProblem({ ids: NodeIds.numbered(0, size), columns, fields: { budget: 1_500_001 } })).figures;
  expect(figures().value).toBe(750_001);
  from[size - 2] = size / 2;
  given.cost[size - 2] = 1;
  expect(figures()).toMatchObject({ status: 'optimal', value: 750_002, cost: 1_500_001 });
}, 60_000);
