import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkInstance } from '../../../../lib/network/check/check-problem.ts';
import { solveWithin } from '../../../../lib/solve.ts';
import { defaultTuning } from '../../../../lib/solver/tree/state/tuning.ts';
import { mediumInstances, runs } from '../../support/arbitraries.ts';
import { bestValues } from '../../support/oracles.ts';
import { assertValidPlan } from '../../support/plans.ts';
import { methods } from './methods.ts';

/** Each goal's instance and its right answer, from the best value at every budget. */
const goals = {
  value(instance, values) {
    const value = values[instance.budget];
    return { instance, best: { value, cost: values.indexOf(value), bound: value } };
  },
  target(instance, values, share) {
    const target = Math.floor(share * values[instance.budget]);
    const cost = values.findIndex((value) => value >= target);
    const budget = target % 2 ? instance.budget : 1e15;
    return { instance: { ...instance, target, budget }, best: { value: values[cost], cost, bound: cost } };
  },
  profit(instance, values) {
    const profits = values.map((value, cost) => value - cost);
    const profit = Math.max(...profits);
    return { instance: { ...instance, profit: true }, best: { profit, cost: profits.indexOf(profit), bound: profit } };
  },
};

const cases = fc
  .sample(fc.tuple(mediumInstances, fc.constantFrom(0.2, 0.6, 0.9, 1), fc.nat(2)), runs(100))
  .map(([shaped, share, junctions]) => {
    // Worthless nodes make a way that loses money before it earns any.
    const nodes = shaped.nodes.map(({ id, value }) => ({
      id,
      value: junctions && id % 3 === 0 ? 0 : value * (junctions || 1),
    }));
    const instance = { ...shaped, nodes };
    return { instance, share, values: bestValues(instance) };
  });

/** The clock ticks once each time that the solver looks at it. */
function solveFor(instance, tuning, ticks = Infinity) {
  let time = 0;
  const limits = { deadline: ticks, now: () => time++, memoryBytes: 2 ** 28 };
  const result = solveWithin(checkInstance(instance), limits, { ...defaultTuning, ...tuning, clockInterval: 1 });
  assertValidPlan(instance, result);
  return { result, time };
}

describe.each(Object.entries(goals))('for %s', (kind, pose) => {
  const posed = cases.map(({ instance, values, share }) => pose(instance, values, share));
  const sign = kind === 'target' ? -1 : 1;
  const figure = { value: 'value', target: 'cost', profit: 'profit' }[kind];

  it.each(Object.entries(methods))('agrees with a dense table, with %s', (_, tuning) => {
    for (const { instance, best } of posed)
      expect(solveFor(instance, tuning).result).toMatchObject({ ...best, status: 'optimal' });
  });

  it('stops within the gap, with a true bound', () => {
    const results = posed.map(({ instance, best }) => {
      const { result } = solveFor({ ...instance, gap: 0.05 }, {});
      expect(sign * result.bound).toBeGreaterThanOrEqual(sign * best.bound);
      expect(Math.abs(result.bound - result[figure])).toBeLessThanOrEqual(0.05 * result[figure]);
      expect(result.status).toBe(result.bound === result[figure] ? 'optimal' : 'feasible');
      return result;
    });
    expect(results.filter(({ status }) => status === 'feasible').length).toBeGreaterThan(10);
  });

  it('gives a true bound wherever it is stopped', () => {
    let stopped = 0;
    for (const { instance, best } of posed) {
      if (kind === 'target' && instance.budget < 1e15) continue;
      const { time } = solveFor(instance, {});
      for (let ticks = 0; ticks < time; ticks += 1 + ticks, stopped++)
        expect(sign * solveFor(instance, {}, ticks).result.bound).toBeGreaterThanOrEqual(sign * best.bound);
    }
    expect(stopped).toBeGreaterThan(50);
  });
});
