import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { frontierWithin } from '../../lib/frontier.ts';
import { frontier, solve } from '../../lib/index.ts';
import { checkInstance } from '../../lib/network/check/check-problem.ts';
import { streetGraph } from '../support/towns/graphs.ts';
import { mediumInstances, runs, smallInstances } from './support/arbitraries.ts';
import { generate } from './support/families.ts';
import { north, refusal } from './support/samples.ts';

const budgetsOf = ({ points }) => points.map(({ budget }) => budget);

it('agrees with solve at every point', () => {
  const property = fc.property(fc.oneof(smallInstances(), mediumInstances), fc.nat(11), (instance, more) => {
    const { points } = frontier(instance, { steps: 1 + more });
    expect(points).toHaveLength(1 + more);
    for (const point of points) {
      const { status, value, cost, bound } = solve({ ...instance, budget: point.budget });
      expect(point).toEqual({ budget: point.budget, status, value, cost, bound });
    }
  });
  fc.assert(property, runs(200));
});

it('keeps listed budgets in their order, repeats included', () => {
  const { points } = frontier(north(), { budgets: [11, 0, 3, 11] });
  expect(points.map(({ budget, value }) => [budget, value])).toEqual([
    [11, 16],
    [0, 8],
    [3, 14],
    [11, 16],
  ]);
});

it('steps evenly up to the budget, or else to the cost of everything', () => {
  expect(budgetsOf(frontier(north({ budget: 0.3 }), { steps: 3 }))).toEqual([0.1, 0.2, 0.3]);
  expect(budgetsOf(frontier(north({ budget: undefined }), { steps: 2 }))).toEqual([5.5, 11]);
});

it('steps up from what the required nodes cost', () => {
  expect(budgetsOf(frontier(north({ budget: 11, required: [1, 2] }), { steps: 2 }))).toEqual([7, 11]);
});

it.each([
  [{}, 'invalid', 'steps'],
  [{ steps: 2, budgets: [1] }, 'invalid', 'steps'],
  [{ steps: 0 }, 'invalid', 'steps'],
  [{ steps: 1.5 }, 'invalid', 'steps'],
  [{ steps: 1001 }, 'too_large', 'steps'],
  [{ budgets: [] }, 'invalid', 'budgets'],
  [{ budgets: [1, -1] }, 'invalid', 'budgets[1]'],
  [{ budgets: new Array(1001).fill(1) }, 'too_large', 'budgets'],
])('refuses a bad request (%#)', (request, code, path) => {
  expect(refusal(() => frontier(north(), request))).toMatchObject({ code, path });
});

describe('within a time limit', () => {
  const instance = generate({ shape: 'bushy', correlation: 'strong', size: 5000, budget: 1e11 });
  const exact = frontier(instance, { steps: 6 }).points;

  /** The clock ticks once each time that the solver looks at it. */
  function pointsAfter(ticks) {
    let time = 0;
    const limits = { deadline: ticks, now: () => time++, memoryBytes: 2 ** 28 };
    const { points } = frontierWithin(checkInstance(instance), { steps: 6 }, limits);
    expect(points.some(({ status }) => status === 'feasible')).toBe(true);
    for (const [i, point] of points.entries()) {
      expect(point.bound).toBeGreaterThanOrEqual(exact[i].value);
      expect(point.cost).toBeLessThanOrEqual(point.budget);
    }
    return points;
  }

  it('gives every point a share', () => {
    for (const [i, { value }] of pointsAfter(24).entries()) expect(value).toBeGreaterThan(0.99 * exact[i].value);
  });

  it('searches only the two ends once time is up', () => {
    const points = pointsAfter(0);
    for (const point of points.slice(1, -1))
      expect(point).toMatchObject({ value: points[0].value, bound: points[5].bound });
  });
});

it.each([0, 20, Infinity])('with loops, never falls and keeps true bounds when cut off after %d ticks', (deadline) => {
  const town = streetGraph({ size: 600, character: 'town', share: 0.4 });
  const exact = frontier({ ...town, gap: 0 }, { steps: 8 }).points;
  let time = 0;
  const limits = { deadline, now: () => time++, memoryBytes: 2 ** 28 };
  const { points } = frontierWithin(checkInstance({ ...town, gap: 0.05 }), { steps: 8 }, limits);
  for (const [i, { budget, status, value, cost, bound }] of points.entries()) {
    expect(value).toBeGreaterThanOrEqual(points[i - 1]?.value ?? 0);
    expect([cost <= budget, value <= exact[i].value, exact[i].value <= bound]).toEqual([true, true, true]);
    expect(status).toBe(bound === value ? 'optimal' : 'feasible');
  }
});
