// The option `links`.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, solve } from '../../../lib/index.ts';
import { collection } from '../read/support.ts';
import { home, plan, reading, refusalOf, street } from './support.ts';

const villages = [
  home('town', 0, 0, 1),
  home('near', 3000, 4000, 20),
  home('far', 3000, 9000, 40),
  home('west', -8000, 0, 25),
];
const ask = (points, options) =>
  solve(parse(collection(points), { crs: 'local', root: points[0].properties.id, budget: 1e6, ...options }));

test.each([
  ['through one village to the next', { links: 10_000, budget: 10_000 }, 61, 10_000],
  ['at a rate', { links: 10_000, rate: 2 }, 86, 36_000],
  ['at the rate for all others', { links: 5000, rate: 'surface:paved=9,*=3' }, 61, 30_000],
  ['with a cost for each village joined', { links: 5000, connectionCost: 7 }, 61, 10_021],
  ['round a village that is excluded', { links: 15_000, excluded: ['near'] }, 66, 22_212.67],
  [
    'from the village nearest to a position',
    { links: 5000, root: undefined, rootAt: [3000, 9010], budget: 5000 },
    60,
    5000,
  ],
])('a plan leads %s', (_, options, value, cost) => {
  expect(ask(villages, options)).toMatchObject({ value, cost });
});

test('points that links do not reach are counted', () => {
  expect(ask(villages, { links: 5000 }).warnings).toEqual([
    expect.stringMatching(/1 point cut off.*"links"/),
    expect.stringContaining('worth 25: "west"'),
  ]);
  expect(ask(villages, { links: 5000, root: undefined }).warnings.slice(0, 1)).toEqual([
    expect.stringContaining('2 separate groups'),
  ]);
});

test.each([[{}], [{ connect: true }]])('points with no lines get a fix that joins them all', (options) => {
  const { fix } = refusalOf(() => ask(villages, options));
  expect(fix).toEqual({ links: 8000 });
  expect(ask(villages, { ...options, ...fix })).toMatchObject({ value: 86, warnings: [] });
});

test('a point joins the nearest line by a service line, or past the reach by a link', () => {
  const points = [home('A', 100, 50, 1), home('B', 900, 400, 1), home('C', 900, 800, 1)];
  const options = { links: 500, rate: 10, serviceRate: 1 };
  const lines = [street([0, 0, 1000, 0])];
  expect(plan(lines, points, { ...options, budget: 1e6 })).toMatchObject({ value: 3, cost: 9000 + 50 + 8000 });
  const { trace } = reading(lines, points, options);
  expect([3, 4, 5].map(trace.kindOf)).toEqual(['service', 'link', 'link']);
});

test('points on one spot do not depend on each other', () => {
  const points = [home('A', 0, 0, 1), home('B', 100, 0, 2), home('C', 100, 0, 4), home('D', 200, 0, 8)];
  expect(ask(points, { links: 100, excluded: ['B'] })).toMatchObject({ value: 13, cost: 200 });
});

test('lengths are on the ground, and a point with no address does not move the map', () => {
  const points = [home('A', 30, 60, 1), home('B', 33, 60, 1), home('C', 33, 61, 1), home('lost', 0, 0, 1)];
  const { cost, warnings } = ask(points, { crs: undefined, links: 170_000 });
  expect(Math.abs(cost - (167_386 + 111_421))).toBeLessThan(5);
  expect(warnings).toEqual([expect.stringContaining('"lost"')]);
});

test('the links hold the shortest tree, with points repeated, in a row or on a lattice', () => {
  const spots = fc.array(fc.tuple(fc.nat(5), fc.nat(5)), { minLength: 2, maxLength: 14 });
  const check = (given, [a, b, c, d]) => {
    const xy = given.map(([i, j]) => [500_000 + a * i + b * j, 5_500_000 + c * i + d * j]);
    const away = xy.map((_, i) => (i === 0 ? 0 : Infinity));
    let total = 0;
    for (const left = new Set(xy.keys()); left.size > 0; ) {
      const next = [...left].reduce((best, i) => (away[i] < away[best] ? i : best));
      left.delete(next);
      total += away[next];
      for (const i of left) away[i] = Math.min(away[i], Math.hypot(xy[i][0] - xy[next][0], xy[i][1] - xy[next][1]));
    }
    const points = xy.map(([x, y], i) => home(i, x, y, 1));
    if (new Set(xy.map(String)).size === xy.length && a * d === b * c)
      expect(parse(collection(points), { crs: 'local', links: 1e4, budget: 0 }).edges).toHaveLength(xy.length - 1);
    for (const crs of ['local', 'EPSG:25832'])
      expect(Math.abs(ask(points, { crs, links: 1e4, target: xy.length }).cost - total)).toBeLessThan(
        0.1 + total / 2000,
      );
  };
  const axes = fc.constantFrom([100, 0, 0, 100], [100, 0, 0, 0], [0, 0, 70, 11], [10.1, 60.6, 30.3, 181.8]);
  fc.assert(fc.property(spots, axes, check), { seed: 1, numRuns: 100 });
});
