import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkInstance } from '../../../../lib/network/check/check-problem.ts';
import { solveWithin } from '../../../../lib/solve.ts';
import { defaultTuning } from '../../../../lib/solver/tree/state/tuning.ts';
import { mediumInstances, runs, smallInstances } from '../../support/arbitraries.ts';
import { bruteForce, denseTable } from '../../support/oracles.ts';
import { assertValidPlan } from '../../support/plans.ts';
import { methods } from './methods.ts';

/** Each case is drawn, checked and answered once, for all the methods. */
const casesOf = (instances, count, oracle) =>
  fc
    .sample(instances, runs(count))
    .map((instance) => ({ instance, problem: checkInstance(instance), best: oracle(instance) }));

const evenInstances = mediumInstances.map((shaped) => ({
  ...shaped,
  nodes: shaped.nodes.map(({ id }) => ({ id, value: 1 })),
}));
const small = casesOf(smallInstances(), 400, bruteForce);
const medium = casesOf(mediumInstances, 150, denseTable);
const even = casesOf(evenInstances, 200, denseTable);
const toStop = [...small.slice(0, small.length / 10), ...medium.slice(0, (4 * medium.length) / 15)];

describe.each(Object.entries(methods))('with %s', (_, changes) => {
  const tuning = { ...defaultTuning, ...changes, clockInterval: 1 };

  /** The clock ticks once each time that the solver looks at it. */
  function solveFor({ instance, problem }, ticks) {
    let time = 0;
    const result = solveWithin(problem, { deadline: ticks, now: () => time++, memoryBytes: 2 ** 28 }, tuning);
    assertValidPlan(instance, result);
    return { result, time };
  }

  it.each([
    ['agrees with brute force on zeros, ties, forests, roots and huge totals', small],
    ['agrees with a dense table on every family', medium],
    ['finds the least cost where every node is worth the same', even],
  ])('%s', (_, cases) => {
    const results = cases.map((one) => solveFor(one, Infinity).result);
    expect(results).toMatchObject(cases.map(({ best }) => ({ ...best, status: 'optimal', bound: best.value })));
  });

  it('never gives a bound under the optimum, wherever it is stopped', () => {
    let stopped = 0;
    for (const one of toStop) {
      const { time } = solveFor(one, Infinity);
      for (let ticks = 0; ticks < time; ticks += 1 + (ticks >> 3), stopped++) {
        const { result } = solveFor(one, ticks);
        expect(result.status).toBe('feasible');
        expect(result.bound).toBeGreaterThanOrEqual(one.best.value);
      }
    }
    expect(stopped).toBeGreaterThan(50);
  });
});
