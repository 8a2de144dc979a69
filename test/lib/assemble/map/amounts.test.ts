// Loads, lengths, capacities, products and details on maps.
import { expect, test } from 'vitest';
import { parse, solve } from '../../../../lib/index.ts';
import { block, connected, home, plan, reading, refusalOf, street } from '../../geometry/support.ts';
import { collection } from '../../read/support.ts';

const road = (more = {}) => [street([0, 0, 1000, 0], more)];
const homes = [home('A', 100, 10, 30, { load: 40, station: 7 }), home('B', 500, 10, 50, { load: 20 })];
const sizes = 'S:50:2,L:300:3';

test.each([
  ['sizes alone', road(), { sizes }, 300 + 800 + 40],
  ['sizes, and digging on top', road(), { sizes, rate: 10, serviceRate: 1 }, 1140 + 5000 + 20],
  ['sizes, on a line with a cost of its own', road({ cost: 100 }), { sizes }, 1140 + 50],
  ['a rate for each load', road(), { loadRate: 0.1 }, 520 + 600 + 800 + 60],
  ['lengths that are named', road({ trench: 2000 }), { sizes, columns: { length: 'trench' } }, 2200 + 40],
  ['a cost for each building', road(), { columns: { nodeCost: 'station', value: 'value' } }, 527],
  ['a source with a cost for its load', road(), { rootAt: undefined, sources: [{ id: '0 0', loadCost: 2 }] }, 640],
  ['a cost for each metre', road({ cost_per_m: 4 }), { serviceRate: 1, columns: { value: 'value' } }, 2020],
  ['a cost for each kilometre', road({ 'EUR/km': 4000 }), { serviceRate: 1, columns: { value: 'value' } }, 2020],
  [
    'a product with the length',
    road({ f: 3 }),
    { serviceRate: 1, columns: { value: 'value', cost: 'f*length' } },
    1520,
  ],
])('prices a plan with %s', (_, lines, options, cost) => {
  expect(plan(lines, homes, { target: 80, ...options })).toMatchObject({ cost, warnings: [] });
});

test('each piece of a line has all its capacity', () => {
  const { edges } = connected(road({ capacity: 45 }), homes, { loads: true });
  expect(edges.map(({ length, capacity }) => [length, capacity])).toEqual([
    [100, 45],
    [400, 45],
    [500, 45],
    [10, undefined],
    [10, undefined],
  ]);
});

test('a drawn network is measured too, and a length is no cost beside sizes', () => {
  const drawn = collection([home('A', 0, 0, 0), homes[1], street([0, 0, 500, 10], { length: 500, capacity: 99 })]);
  expect(parse(drawn, { crs: 'local', root: 'A', budget: 1, sizes }).edges).toEqual([
    { from: 'A', to: 'B', cost: 0, length: 500.1, capacity: 99 },
  ]);
});

test('with no column for the load, a fix leads to a plan', () => {
  const bare = [home('A', 100, 10, 30)];
  const { fix } = refusalOf(() => plan(road(), bare, { sizes }));
  expect(plan(road(), bare, { sizes, ...fix }).supply).toEqual([{ id: '0 0', load: 30 }]);
});

test('a cost that may be for a metre is said to be, unless it is the length', () => {
  const one = [home('A', 100, 0, 1)];
  expect(plan(road({ cost_m: 4 }), one, { serviceRate: 1 })).toMatchObject({
    cost: 400,
    warnings: [expect.stringContaining('"cost_m" as the cost of a metre')],
  });
  expect(plan(road({ cost_m: 1000 }), one, { serviceRate: 1 })).toMatchObject({ cost: 100, warnings: [] });
});

test('the trace says how each edge was priced', () => {
  const options = { rate: 'surface:tar=5,*=2', connectionCost: 9, columns: { value: 'value' } };
  const { trace } = reading(road({ surface: 'tar', name: 'Mill Road' }), homes, options);
  expect([0, 3].map((edge) => [trace.priceOf(edge), trace.streetOf(edge)])).toEqual([
    [{ kind: 'main', metres: 100, rate: 5, rateName: 'tar', fixed: 0 }, 'Mill Road'],
    [{ kind: 'service', metres: 10, rate: 2, fixed: 9 }, undefined],
  ]);
});

const bare = [
  block([90, 10, 110, 10, 110, 20, 90, 20], { id: 'a', floors: 2 }),
  block([495, 10, 505, 10, 505, 20, 495, 20], { id: 'b', floors: 3 }),
];

test.each([
  ['a product with the area', { columns: { value: 'area*floors*0.1' } }, 70],
  ['a table of details', { details: 'id;demand\nb;50\na;30\n' }, 80],
  ['a mark among the details', { details: 'id,demand,skip\nb,50,yes\na,30,\n', columns: { excluded: 'skip' } }, 30],
  ['a product of both', { details: 'id,each\nb,5\na,1\n', columns: { value: 'each*floors' } }, 17],
])('buildings get their values from %s', (_, options, value) => {
  expect(plan(road(), bare, options)).toMatchObject({ value, warnings: [] });
});

test('buildings with no values get a fix that counts them', () => {
  expect(plan(road(), bare, refusalOf(() => plan(road(), bare)).fix).value).toBe(2);
});

test('an area is in square metres on the ground', () => {
  const drawn = collection([street([10, 60, 10.001, 60]), block([10, 60, 10.001, 60, 10.001, 60.001, 10, 60.001])]);
  const { value } = solve(parse(drawn, { connect: true, budget: 0, columns: { value: 'area' } }));
  expect(value).toBeCloseTo(55.8 * 111.41, -0.5);
});

test('with no buildings, details are about the lines', () => {
  expect(plan(road({ id: 'S1' }), undefined, { details: 'id,demand\nS1,12\n' }).value).toBe(12);
});
