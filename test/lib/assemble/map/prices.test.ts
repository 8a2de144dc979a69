import { describe, expect, test } from 'vitest';
import { solve } from '../../../../lib/index.ts';
import { connected, home, plan, refusalOf, street } from '../../geometry/support.ts';

const tee = (first, second) => [street([0, 0, 200, 0], first), street([100, 0, 100, 200], second)];
const surfaces = tee({ surface: 'Asphalt', lanes: 2 }, { surface: 'gravel', lanes: 1 });
/** 100 m along the first street, 190 m along the second, and 5 m of service line. */
const homes = [home('A', 105, 190, 9)];

test.each([
  [{ rate: 80 }, 23_600],
  [{ rate: 0.0008 }, 0.236],
  [{ rate: 10, serviceRate: 4, connectionCost: 20 }, 2940],
  [{ rate: 'surface:asphalt=10,*=2' }, 1390],
  [{ rate: 'LANES:2=10,1.0=2', serviceRate: 0 }, 1380],
])('%j prices the way to a building', (options, cost) => {
  expect(plan(surfaces, homes, { budget: 1e6, ...options })).toMatchObject({ cost, warnings: [] });
});

test('a rate that no line has is said', () => {
  expect(plan(surfaces, homes, { rate: 'surface:asfalt=10,*=2' }).warnings).toEqual([
    expect.stringMatching(/no line's "surface" is "asfalt".*"Asphalt", "gravel"/),
  ]);
});

test.each([
  ['paving:asphalt=10,*=2', /^rate: .*"paving", but found "surface", "lanes"/],
  ['surface:asphalt=10', /^features\[1\].properties.surface: .*no rate for "gravel"/],
  ['surface:asphalt=10,gravel=2', /^serviceRate: /],
])('refuses the rate %s', (rate, message) => {
  expect(refusalOf(() => plan(surfaces, homes, { rate })).message).toMatch(message);
});

describe("a line's own property", () => {
  const costed = tee({ cost: 1000 }, { cost: 400 });

  test('shares its cost among its pieces', () => {
    expect(plan(costed, homes, { serviceRate: 2 })).toMatchObject({ cost: 890, warnings: [] });
    expect(plan(costed, homes).warnings).toEqual([expect.stringContaining('"serviceRate"')]);
  });

  test('gives way to a rate, or to cost=geometry', () => {
    expect(plan(costed, homes, { rate: 2 }).cost).toBe(590);
    expect(plan(costed, homes, { columns: { cost: 'geometry' } })).toMatchObject({ cost: 295, warnings: [] });
  });

  test('is passed over if it is a length, unless it is named; then the rate applies to it', () => {
    const surveyed = tee({ length: 400 }, { length: 200 });
    expect(plan(surveyed, homes)).toMatchObject({ cost: 295, warnings: [] });
    expect(plan(surveyed, homes, { columns: { cost: 'length' }, rate: 2 }).cost).toBe(790);
  });
});

describe('values on lines', () => {
  const valued = [street([0, 0, 100, 0, 300, 0], { demand: 10 }), street([100, 0, 100, 50], { demand: 7 })];

  test('count where there are no buildings, shared by length', () => {
    const instance = connected(valued, undefined, { budget: 150 });
    expect(instance.edges.map(({ value }) => value)).toEqual([3.33, 6.67, 7]);
    expect(solve(instance)).toMatchObject({ value: 10.33, cost: 150, warnings: [] });
  });

  test('are left out beside buildings, with a warning, unless valueAt adds them', () => {
    const beside = [home('A', 100, 55, 100)];
    expect(plan(valued, beside)).toMatchObject({ value: 100, warnings: [expect.stringContaining('"demand"')] });
    expect(plan(valued, beside, { valueAt: 'edge' })).toMatchObject({ value: 117, warnings: [] });
  });

  test('that are cut off are counted', () => {
    expect(plan([...valued, street([0, 90, 50, 90], { demand: 4 })]).warnings[0]).toContain('1 line of 50 m worth 4');
  });
});
