import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { multiLine, polygon } from '../read/support.ts';
import { connected, home, pairs, plan, reading, refusalOf, street } from './support.ts';

const main = street([0, 0, 200, 0]);
const far = [home('A', 105, 190, 9)];
const edgesOf = ({ edges }) => edges.map(({ from, to, cost }) => `${from} > ${to}: ${cost}`);

test('a service line splits the street where it meets it', () => {
  const instance = connected([main], [home('A', 50, 10, 5), home('B', 230, 40, 7)]);
  expect(edgesOf(instance)).toEqual(['0 0 > 50 0: 50', '50 0 > 200 0: 150', '50 0 > A: 10', '200 0 > B: 50']);
  expect(instance).toMatchObject({ root: '0 0', loops: true });
  expect(instance.warnings).toBeUndefined();
});

describe('a building joins', () => {
  const square = (x, y, size) => pairs(x, y, x + size, y, x + size, y + size, x, y + size, x, y);
  test.each([
    [
      'at the centre of its area, not of its corners',
      'Polygon',
      [pairs(10, 10, 11, 10, 12, 10, 20, 10, 20, 20, 10, 20, 10, 10)],
      [15, 15],
    ],
    ['less its yard, wound either way', 'Polygon', [square(0, 10, 30), square(0, 10, 10)], [16.25, 26.25]],
    ['with all its parts', 'MultiPolygon', [[square(0, 10, 10)], [square(30, 10, 10).reverse()]], [20, 15]],
    ['between its points', 'MultiPoint', pairs(10, 10, 30, 20), [20, 15]],
    ['though it has no area', 'Polygon', [pairs(10, 10, 30, 10, 20, 10)], [20, 10]],
  ])('%s', (_, type, coordinates, [x, y]) => {
    const building = { ...polygon([], { value: 1 }), geometry: { type, coordinates } };
    expect(connected([main], [building]).nodes[0]).toEqual({ id: 'building 1', value: 1, x, y });
  });
});

describe('lines join', () => {
  test.each([
    [
      'at a vertex in the middle of both',
      [street([0, 0, 100, 0, 200, 0]), street([100, -50, 100, 0, 100, 200])],
      {},
      295,
    ],
    ['where an end lies on a line', [main, street([100, 0, 100, 200])], {}, 295],
    ['across a near miss, which is paid for', [main, street([100, 0.3, 100, 200])], {}, 295],
    ['where an end runs a little past', [main, street([100, -0.25, 100, 200])], {}, 295.5],
    ['end to end', [street([0, 0, 99.8, 0]), street([100, 0, 100, 200])], {}, 295],
    ['across a wider gap with snap', [main, street([100, 3, 100, 200])], { snap: 3 }, 295],
    ['at a corner that nearly touches', [main, street([100, 0.3, 100, 200]), street([100, 0.3, 0, 100])], {}, 295],
    ['where they cross, with crossings', [main, street([100, -50, 100, 200])], { crossings: true }, 295],
    ['as the parts of one feature', [multiLine([pairs(100, 200, 100, 0), pairs(0, 0, 200, 0)], {})], {}, 295],
    ['though a vertex is repeated', [street([0, 0, 0, 0, 100, 0, 100, 0, 100, 200])], {}, 295],
  ])('%s', (_, streets, options, cost) => {
    expect(plan(streets, far, options)).toMatchObject({ value: 9, cost });
  });

  test.each([
    ['over a bridge', [main, street([100, -50, 100, 200])], {}],
    ['across a gap wider than snap', [main, street([100, 0.3, 100, 200])], { snap: 0.1 }],
  ])('but not %s', (_, streets, options) => {
    const { value, warnings } = plan(streets, far, options);
    expect([value, warnings]).toEqual([
      0,
      [expect.stringMatching(/cut off from the start: 1 line of \d+ m, and 1 building worth 9 \("A"\)/)],
    ]);
  });
});

describe('in a network that is connected anyway', () => {
  const wayRound = street([200, 0, 200, 200, 100, 200]);
  const nearMiss = street([100, 0.3, 100, 200]);
  const comb = Array.from({ length: 100 }, (_, i) => street([-i, 0, -i - 1, 0]));

  test('a near miss is snapped, and counted', () => {
    const { cost, warnings } = plan([main, wayRound, nearMiss], far);
    expect([cost, warnings]).toEqual([295, [expect.stringMatching(/^snapped 1 gap between lines, of up to 0.3 m/)]]);
  });

  test('the one near miss of an exact map is left open and said, until snap is given', () => {
    const streets = [main, wayRound, nearMiss, ...comb];
    const { cost, warnings } = plan(streets, far);
    expect([cost, warnings]).toEqual([
      515,
      [expect.stringMatching(/^features\[2\]: left 1 narrow gap open.*"snap" to 0.5/)],
    ]);
    expect(plan(streets, far, { snap: 0.5 }).cost).toBe(295);
    expect(plan([main, wayRound, street([100, 0.02, 100, 200]), ...comb], far).cost).toBe(295);
  });

  test('a junction above a tunnel stays apart from it, but side streets meet the main road', () => {
    const sides = (y) => [street([100, y, 100, 200]), street([100, y, 100, -50])];
    expect(plan([main, wayRound, ...sides(0.3)], far).cost).toBe(515);
    expect(plan([main, wayRound, ...sides(0)], far).cost).toBe(295);
  });
});

test('with a start, a building passes over a nearer line that is cut off', () => {
  const [streets, homes] = [[main, street([40, 50, 60, 50])], [home('A', 50, 45, 5)]];
  expect(plan(streets, homes).cost).toBe(95);
  const unrooted = connected(streets, homes, { rootAt: undefined });
  expect([edgesOf(unrooted).at(-1), unrooted.warnings]).toEqual([
    '50 50 > A: 5',
    [expect.stringContaining('2 separate networks')],
  ]);
});

test('buildings that are left out are counted, with their value', () => {
  const homes = [
    home('A', 50, 150, 5),
    home('B', 50, 151, 70),
    home('C', 50, 900, 7),
    { ...home('D', 0, 0, 3), geometry: null },
  ];
  expect(plan([main], homes).warnings).toEqual([
    'left out 1 building worth 3 ("D"), with no position',
    expect.stringMatching(/^left out 2 buildings worth 77 \("B", "C"\), out of reach: over 150 m/),
  ]);
  expect(plan([main], homes, { reach: 900 }).value).toBe(82);
});

test('nodes on one spot, on a bridge and below it, have different ids', () => {
  const bridge = street([200, 0, 100, -100, 100, 0, 100, 0, 100, 50]);
  const { nodes } = connected([main, bridge], [home('A', 9, 9, 1)], { rootAt: [100, 0] });
  expect(nodes.map(({ id }) => id).filter((id) => id.startsWith('100 0'))).toEqual(['100 0', '100 0 (2)']);
});

test('a heap of lines on one spot is refused, not searched for ever', () => {
  const heap = Array.from({ length: 6000 }, (_, i) => street([0, 0, 100, i / 1e6]));
  expect(refusalOf(() => connected(heap, far, { crossings: true })).code).toBe('too_large');
});

test('a snap of kilometres is refused, not walked for ever', () => {
  const corners = Array.from({ length: 900 }, (_, i) => [100 * (i % 30), 100 * Math.floor(i / 30)]);
  const lines = corners.flatMap(([x, y]) => [street([x, y, x + 100, y]), street([x, y, x, y + 100])]);
  expect(refusalOf(() => connected(lines, far, { snap: 2000 })).code).toBe('too_large');
});

test('on random maps no length is lost, and each building takes the shortest way to a line', () => {
  const position = fc.tuple(fc.nat(12), fc.nat(12)).map(([x, y]) => [7 * x, 7 * y]);
  const lines = fc.array(fc.uniqueArray(position, { minLength: 2, maxLength: 4, selector: String }), {
    minLength: 1,
    maxLength: 6,
  });
  const spots = fc.array(fc.tuple(fc.integer({ min: -60, max: 150 }), fc.nat(90)), { minLength: 1, maxLength: 8 });
  const segmentsOf = (course) => course.slice(1).map((end, i) => [...course[i], ...end]);
  const lengthOf = (course) => segmentsOf(course).reduce((sum, [a, b, c, d]) => sum + Math.hypot(c - a, d - b), 0);
  const distance = ([x, y], [a, b, c, d]) => {
    const share = Math.max(0, Math.min(1, ((x - a) * (c - a) + (y - b) * (d - b)) / ((c - a) ** 2 + (d - b) ** 2)));
    return Math.hypot(a + share * (c - a) - x, b + share * (d - b) - y);
  };
  /** The length of the ground that the lines cover, in steps between the corners of the grid. */
  const coveredBy = (courses) => {
    const divisor = (a, b) => (b === 0 ? Math.abs(a) : divisor(b, a % b));
    const steps = courses.flatMap((course, line) =>
      segmentsOf(course).flatMap(([a, b, c, d]) => {
        const count = divisor(c - a, d - b) / 7;
        const at = (i) => String([a + (i * (c - a)) / count, b + (i * (d - b)) / count]);
        const metres = Math.hypot(c - a, d - b) / count;
        return Array.from({ length: count }, (_, i) => [String([at(i), at(i + 1)].sort()), metres, line]);
      }),
    );
    // A line that runs back along itself is not merged.
    fc.pre(new Set(steps.map(([ends, , line]) => `${line}: ${ends}`)).size === steps.length);
    return [...new Map(steps).values()].reduce((sum, metres) => sum + metres, 0);
  };
  const check = (courses, positions, crossings) => {
    const homes = positions.map(([x, y], i) => home(i, x, y, 1));
    const options = { rootAt: undefined, reach: 45, snap: 0, crossings };
    const { problem, trace } = reading(
      courses.map((course) => street(course.flat())),
      homes,
      options,
    );
    const { ids, columns } = problem.network;
    const edgesOn = (feature) => [...columns.cost.keys()].filter((edge) => trace.featureOfEdge[edge] === feature);
    const drawn = courses.flatMap((_, feature) => edgesOn(feature));
    expect(Math.abs(drawn.reduce((sum, edge) => sum + columns.cost[edge], 0) - coveredBy(courses))).toBeLessThan(0.2);
    const isWhole = !problem.warnings.some(({ code }) => code === 'cut_off');
    positions.forEach((spot, i) => {
      const least = Math.min(...courses.flatMap(segmentsOf).map((segment) => distance(spot, segment)));
      const costs = edgesOn(courses.length + i).map((edge) => columns.cost[edge]);
      expect(costs).toEqual(least > 45.015 ? [] : [isWhole ? expect.closeTo(least, 1) : expect.any(Number)]);
    });
    for (const [edge, cost] of columns.cost.entries())
      expect(Math.abs(lengthOf(trace.route(edge)) - cost)).toBeLessThan(0.06);
    for (let node = 0; node < ids.count; node++) expect(ids.indexOf(ids.at(node))).toBe(node);
  };
  fc.assert(fc.property(lines, spots, fc.boolean(), check), { seed: 1, numRuns: 200 });
});
