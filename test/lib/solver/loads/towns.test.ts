import { describe, expect, it } from 'vitest';
import { solve } from '../../../../lib/index.ts';
import { assertFits } from '../../../bench/loads/check.ts';
import { heatTown } from '../../../bench/loads/towns.ts';

const townWith = (pricing) => heatTown({ size: 400, character: 'town', pricing, share: 0.4 });
const unhurried = { timeLimitMs: 600_000 };

describe('the solver for loads, on a town', () => {
  it('reaches the default gap where costs are a straight line', () => {
    const town = townWith('line');
    const result = solve({ ...town, ...unhurried });
    assertFits(town, result);
    expect(result.bound / result.value - 1).toBeLessThanOrEqual(0.001);
  });

  it('ends by itself with sizes, close to its bound, and the same way each time', () => {
    const town = townWith('sizes');
    const result = solve({ ...town, ...unhurried });
    assertFits(town, result);
    expect(result.bound / result.value - 1).toBeLessThan(0.08);
    expect(solve({ ...town, ...unhurried })).toEqual(result);
  });

  it('bounds a capacity closely when the budget does not bind', () => {
    const result = solve({ ...townWith('line'), ...unhurried, budget: 1e12, capacity: 1000, gap: 0.01 });
    expect(result.supply[0].load).toBeLessThanOrEqual(1000);
    expect(result.bound / result.value - 1).toBeLessThanOrEqual(0.01);
  });

  it('proves at once that the source cannot supply a target', () => {
    const study = { ...townWith('sizes'), ...unhurried, budget: undefined, capacity: 1000, target: 2800 };
    expect(() => solve(study)).toThrow(expect.objectContaining({ code: 'infeasible' }));
  });

  it('has a plan that fits even when the time is up before the search', () => {
    const town = townWith('sizes');
    const result = solve({ ...town, timeLimitMs: 1 });
    assertFits(town, result);
    expect(result.cost).toBeGreaterThan(0.9 * town.budget);
  });
});
