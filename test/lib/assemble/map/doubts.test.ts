// Maps that are read without `connect`, and that could be misread.
import { expect, test } from 'vitest';
import { parse, solve } from '../../../../lib/index.ts';
import { home, pairs, refusalOf, street } from '../../geometry/support.ts';
import { collection, load, multiLine, point, polygon } from '../../read/support.ts';

/** Along a meridian, 111.2 m and then 222.39 m apart. */
const spots = [60, 60.001, 60.003].map((latitude) => [10, latitude]);
const stops = [0, 5, 7].map((value, i) => home('ABC'[i], 10, spots[i][1], value));
const lanes = (first = {}, second = {}) => [
  street([10, 60, 10, 60.001], first),
  street([10, 60.001, 10, 60.003], second),
];
const costsOf = ({ edges, warnings }) => [edges.map(({ cost }) => cost), warnings];
const stated = (name) => ({ crs: { type: 'name', properties: { name } } });
const METRES = [111.2, 222.39];

test.each([
  [
    'a length in degrees',
    lanes({ Shape_Length: 0.001 }, { Shape_Length: 0.002 }),
    {},
    METRES,
    /"Shape_Length" is in degrees/,
  ],
  ['a cost in degrees', lanes({ cost: 0.001 }, { cost: 0.002 }), {}, [0.001, 0.002], /in degrees.*cost=geometry/],
  ['a Shape_Length in metres', lanes({ Shape_Length: 111 }, { Shape_Length: 223 }), {}, [111, 223]],
  ['a weight undone', lanes({ weight: 1 }, { weight: 1 }), { columns: { cost: 'geometry' } }, METRES],
  ['a length beside money', lanes({ length: 111, capex: 9 }, { length: 223, capex: 8 }), {}, [111, 223], /"capex"/],
  ['money by another name', lanes({ capex: 9 }, { capex: 8 }), {}, METRES, /"cost=capex"/],
  ['a rate', lanes(), { rate: 10 }, [1111.95, 2223.9]],
  ['values', lanes({ demand: 40 }, { demand: 2 }), {}, METRES, /"demand" is left out/],
  ['options that need connect', lanes(), { snap: 2, reach: 9 }, METRES, /ignored "snap" and "reach".*"connect"/],
])('prices lines with %s', (_, lines, options, costs, warning = undefined) => {
  expect(costsOf(load(collection([...stops, ...lines]), options))).toEqual([
    costs,
    warning && [expect.stringMatching(warning)],
  ]);
});

test("Web Mercator's stretch is taken out, from a stated length too", () => {
  const drawn = (properties) =>
    collection([home('A', 0, 8_399_738, 1), street([0, 8_399_738, 200, 8_399_738], properties)], stated('EPSG:3857'));
  expect(costsOf(load(drawn({})))).toEqual([[100.25], [expect.stringContaining('EPSG:3857')]]);
  expect(load(drawn({ Shape_Length: 200 })).edges[0].cost).toBe(100.25);
});

test('feet stay feet, as they always did, until the lines are to be measured', () => {
  const drawn = collection(
    [home('A', 984_250, 200_000, 1), street([984_250, 200_000, 985_250, 200_000])],
    stated('EPSG:2263'),
  );
  expect(costsOf(load(drawn))).toEqual([[1000], [expect.stringContaining('own units')]]);
  expect(costsOf(load(drawn, { columns: { cost: 'geometry' } }))).toEqual([[304.8], undefined]);
});

test('a small drawing that passes for degrees is said to, and crs settles it', () => {
  const drawn = collection([home('A', 0, 0, 0), home('B', 30, 40, 5), street([0, 0, 30, 40])]);
  expect(load(drawn).warnings).toEqual([expect.stringMatching(/as degrees.*"crs" to local/)]);
  expect(costsOf(load(drawn, { crs: 'local' }))).toEqual([[50], undefined]);
  expect(load(drawn, { crs: 'EPSG:4326' }).warnings).toBeUndefined();
});

test('a valuable Point that no line reaches is named, whether or not lines name their ends', () => {
  for (const lines of [lanes(), lanes({ from: 'A', to: 'B' }, { from: 'B', to: 'C' })])
    expect(load(collection([...stops, home('School', 10.001, 60, 90), ...lines])).warnings).toEqual([
      expect.stringMatching(/"School".*worth 90|worth 90.*"School"/),
    ]);
});

test('values may be marks for nothing, and ids may pass 2^53', () => {
  const text = collection([
    home('LONG', 10, 60, 'NA'),
    home('B', 10, 60.001, 'NAN'),
    lanes({ from: 'LONG', to: 'B' })[0],
  ]);
  const { nodes } = load(text.replaceAll('"LONG"', '9007199254740993').replace('"NAN"', 'NaN'));
  expect(nodes).toMatchObject([
    { id: '9007199254740993', value: 0 },
    { id: 'B', value: 0 },
  ]);
});

test("another tool's key names a Point only where lines refer to it", () => {
  const keyed = spots.map((spot, i) => point(spot, { osmid: 70 + i, value: 1 }));
  expect(load(collection([...keyed, ...lanes()])).nodes[0].id).toBe('point 1');
  expect(load(collection([...keyed, ...lanes({ u: 70, v: 71 }, { u: 71, v: 72 })])).nodes[0].id).toBe(70);
});

test('the start and the streets can be named without connect too', () => {
  const input = collection([...stops, ...lanes({ id: 'north' }, { id: 'south' })]);
  expect(solve(load(input, { rootAt: [10.0001, 60.0029], built: ['south'] }))).toMatchObject({
    start: 'C',
    value: 12,
    cost: 0,
  });
});

test.each([
  ['edge', [40, 2]],
  ['from', [40, 2, 0]],
  ['to', [0, 40, 2]],
])('valueAt %s takes values from the lines', (valueAt, expected) => {
  const { nodes, edges } = load(collection(lanes({ demand: 40 }, { demand: 2 })), { valueAt });
  const values = (valueAt === 'edge' ? edges : nodes).map((item) => item.value);
  expect(values).toEqual(expected);
});

const named = lanes({ from: 'A', to: 'B' }, { from: 'B', to: 'C' });
const hall = polygon([pairs(10.0001, 60, 10.0002, 60, 10.0002, 60.0001, 10.0001, 60)], { value: 14 });

test.each([
  [
    'Points of one name',
    [...spots.map((spot) => point(spot, { name: 'House', value: 2 })), ...lanes()],
    'duplicate_node',
    6,
  ],
  ['one Point twice', [...stops, stops[1], ...named], 'duplicate_node', 17],
  ['two homes on one spot', [...stops, home('D', 10, 60.001, 3), ...lanes()], 'invalid', 15],
  ['an unlisted junction', [stops[0], stops[2], ...named], 'unknown_node', 7],
  [
    "another file's node numbers",
    [...stops, ...lanes({ source: 1, target: 2 }, { source: 2, target: 3 })],
    'unknown_node',
    12,
  ],
  ['polygons', [hall, ...lanes()], 'invalid', 14],
  ['drawn lines with values', lanes({ heat_kwh: 40 }, { heat_kwh: 2 }), 'invalid', 42],
  ['named lines with values', lanes({ u: 1, v: 2, demand: 4 }, { u: 2, v: 3, demand: 2 }), 'invalid', 6],
  ['a line in separate parts', [...stops, multiLine([spots.slice(1), spots.slice(0, 2)], {})], 'invalid', 12],
  ['a ring', [...stops, ...lanes(), street([10, 60, 10.001, 60, 10, 60.003])], 'cycle', 12],
])('refuses %s, with a fix that leads to the answer', (_, features, code, value) => {
  const error = refusalOf(() => load(collection(features)));
  expect(error.code).toBe(code);
  expect(solve(parse(collection(features), { budget: 1000, ...error.fix })).value).toBe(value);
});

test('polygons beside Points are left out, and connect is offered', () => {
  expect(load(collection([...stops, hall, ...lanes()])).warnings).toEqual([
    expect.stringMatching(/"Polygon".*"connect"/),
  ]);
});

test('a collection may ask the question, but its credits and dates ask none', () => {
  const asked = (members) => solve(load(collection([...stops, ...lanes()], members)));
  expect(asked({ sources: ['B', 'C'] })).toMatchObject({ value: 12, starts: ['B', 'C'] });
  expect(asked({ sources: ['the survey'], built: '2024-05-01', target: 'web' })).toMatchObject({
    value: 7,
    warnings: ['sources: ignored, since it names no node'],
  });
});

test("a simulator's junction numbers give way to the positions of the Points", () => {
  const numbered = lanes({ source: 'survey', bus0: 0, bus1: 1 }, { source: 'survey', bus0: 1, bus1: 2 });
  expect(load(collection([...stops, ...numbered])).edges).toEqual(load(collection([...stops, ...lanes()])).edges);
});
