import { expect, test } from 'vitest';
import { collection, line, load, multiLine, point, polygon, refusal } from '../../read/support.ts';

const [here, between, there, beyond] = [60, 60.0005, 60.001, 60.002].map((latitude) => [10, latitude]);
const points = [point(here, { id: 'A', value: 1 }), point(there, { id: 'B', value: 2 })];
const withLines = (...lines) => collection([...points, ...lines]);
/** A thousandth of a degree along a meridian. */
const STEP = 111.2;

test.each([
  ['from, to and cost', line([beyond, between], { from: 'A', to: 'B', cost: 7 }), 7],
  ['other names, and numbers as text', line([here, there], { SOURCE: 'A', TARGET: 'B', length_m: '107.5' }), 107.5],
  ['a cost of zero', line([here, there], { cost: 0 }), 0],
  ['no properties', line([here, between, there], null), STEP],
  ['null properties', line([here, there], { from: null, to: null, cost: null }), STEP],
  ['a source that names a survey', line([here, there], { source: 'survey' }), STEP],
  [
    'heights, and an end a centimetre off',
    line(
      [
        [...here, 90],
        [10.0000001, 60.001, 95],
      ],
      {},
    ),
    STEP,
  ],
  [
    'parts that run end to end',
    multiLine(
      [
        [here, between],
        [between, there],
      ],
      {},
    ),
    STEP,
  ],
  ['no geometry', { type: 'Feature', properties: { from: 'A', to: 'B', cost: 7 }, geometry: null }, 7],
])('reads a line with %s', (_, feature, cost) => {
  const { edges, warnings } = load(withLines(feature));
  expect([edges, warnings]).toEqual([[{ from: 'A', to: 'B', cost }], undefined]);
});

test('a degree of longitude is half as long at 60 degrees north', () => {
  expect(load(withLines(line([here, [10.002, 60]], { from: 'A', to: 'B' }))).edges[0].cost).toBe(STEP);
});

test('lines that meet at no Point make a junction', () => {
  const { nodes, edges } = load(withLines(line([here, between]), line([there, between])));
  expect(nodes[2]).toEqual({ id: '10 60.0005', value: 0, x: 10, y: 60.0005 });
  expect(edges.map(({ to }) => to)).toEqual(['10 60.0005', '10 60.0005']);
});

test("a Point is named by its id, else the feature's, else its name, else its place", () => {
  const idOf = (properties, id = undefined) =>
    load(collection([{ ...point(here, { value: 1, ...properties }), id }])).nodes[0].id;
  expect([idOf({ id: 'a', name: 'c' }, 'b'), idOf({ name: 'c' }, 'b'), idOf({ name: 'c' }), idOf({})]).toEqual([
    'a',
    'b',
    'c',
    'point 1',
  ]);
});

test('the Points may be a layer of their own', () => {
  const edge = line([here, there]);
  expect(load(collection([edge]), { nodes: collection(points) })).toEqual(load(withLines(edge)));
});

test('projected coordinates are measured on the plane', () => {
  const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::27700' } };
  const { edges, warnings } = load(
    collection(
      [
        point([0, 0], { value: 1 }),
        line([
          [0, 0],
          [30, 40],
        ]),
      ],
      { crs },
    ),
  );
  expect([edges[0].cost, warnings]).toEqual([50, undefined]);
});

test.each([
  ['a Point that a line only passes', [line([here, there, beyond])], /no line ends at "B"/],
  ['lines that do not meet', [line([here, between]), line([there, beyond])], /separate networks/],
  ['a polygon', [line([here, there]), polygon([[here, there, beyond, here]])], /features\[3\]: left out a "Polygon"/],
  ['one line with no cost', [line([here, there], { cost: 1 }), line([there, beyond])], /features\[3\]: no "cost"/],
  ['a cost by another name', [line([here, there], { build_cost: 5 })], /"cost=build_cost"/],
  ['a length in unknown units', [line([here, there], { Shape_Length: 365 })], /"Shape_Length".*units/],
])('warns of %s', (_, lines, warning) => {
  expect(load(withLines(...lines)).warnings[0]).toMatch(warning);
});

test.each([
  ['an unknown node', [line([here, there], { from: 'A', to: 'C' })], 'unknown_node', 'features[2].properties.to'],
  ['a negative cost', [line([here, there], { Weight: -1 })], 'invalid', 'features[2].properties.Weight'],
  ['a repeated node', [point(beyond, { id: 'A', value: 1 })], 'duplicate_node', 'features[2].properties.id'],
  ['a line of one position', [line([here])], 'invalid', 'features[2].geometry.coordinates'],
  [
    'a line in separate parts',
    [
      multiLine([
        [here, between],
        [there, beyond],
      ]),
    ],
    'invalid',
    'features[2]',
  ],
  ['an end at two Points', [point(here, { id: 'C', value: 1 }), line([here, there])], 'invalid', 'features[3]'],
  ['a ring', [line([here, there]), line([there, beyond]), line([beyond, here])], 'cycle', 'features[4]'],
])('refuses %s', (_, features, code, path) => {
  expect(refusal(withLines(...features))).toMatchObject({ code, path });
});

test('refuses a layer with no values, and says how to give them', () => {
  expect(refusal(collection([line([here, there])])).message).toContain('option "nodes"');
  expect(refusal(collection([point(here, { homes: 3 })])).message).toContain('"value=homes"');
});
