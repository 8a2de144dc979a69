import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkInstance } from '../../../../lib/network/check.ts';
import { solveWithin } from '../../../../lib/solve.ts';
import { defaultTuning } from '../../../../lib/solver/tree/state/tuning.ts';
import { mediumInstances, runs, smallInstances } from '../../support/arbitraries.ts';
import { bruteForce, denseTable } from '../../support/oracles.ts';
import { assertValidPlan } from '../../support/plans.ts';
import { methods } from './methods.ts';

describe.each(Object.entries(methods))('with %s', (_, changes) => {
  const tuning = { ...defaultTuning, ...changes, clockInterval: 1 };

  /** The clock ticks once each time that the solver looks at it. */
  function solveFor(instance, ticks) {
    let time = 0;
    const result = solveWithin(
      checkInstance(instance),
      { deadline: ticks, now: () => time++, memoryBytes: 2 ** 28 },
      tuning,
    );
    assertValidPlan(instance, result);
    return { result, time };
  }

  it('agrees with brute force on zeros, ties, forests, roots and huge totals', () => {
    const property = fc.property(smallInstances(), (instance) => {
      const best = bruteForce(instance);
      expect(solveFor(instance, Infinity).result).toMatchObject({ ...best, status: 'optimal', bound: best.value });
    });
    fc.assert(property, runs(400));
  });

  it('agrees with a dense table on every family', () => {
    const property = fc.property(mediumInstances, (instance) => {
      expect(solveFor(instance, Infinity).result).toMatchObject({ ...denseTable(instance), status: 'optimal' });
    });
    fc.assert(property, runs(150));
  });

  it('finds the least cost where every node is worth the same', () => {
    const property = fc.property(mediumInstances, (shaped) => {
      const instance = { ...shaped, nodes: shaped.nodes.map(({ id }) => ({ id, value: 1 })) };
      expect(solveFor(instance, Infinity).result).toMatchObject(denseTable(instance));
    });
    fc.assert(property, runs(200));
  });

  it('never gives a bound under the optimum, wherever it is stopped', () => {
    let stopped = 0;
    const property = fc.property(fc.oneof(smallInstances(), mediumInstances), (instance) => {
      const { value } = denseTableOrBruteForce(instance);
      const { time } = solveFor(instance, Infinity);
      for (let ticks = 0; ticks < time; ticks += 1 + (ticks >> 3)) {
        const { result } = solveFor(instance, ticks);
        expect(result.status).toBe('feasible');
        expect(result.bound).toBeGreaterThanOrEqual(value);
        stopped++;
      }
    });
    fc.assert(property, runs(80));
    expect(stopped).toBeGreaterThan(50);
  });
});

const denseTableOrBruteForce = (instance) => (instance.nodes.length < 20 ? bruteForce : denseTable)(instance);
