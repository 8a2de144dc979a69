// Maps that could be misread in silence.
import { expect, test } from 'vitest';
import { parse, solve } from '../../../../lib/index.ts';
import { block, connected, home, plan, refusalOf, street } from '../../geometry/support.ts';
import { collection, point } from '../../read/support.ts';

const road = street([0, 0, 1000, 0], { name: 'M\xfchlenstra\xdfe' });
const homes = [home('A', 100, 10, 30, { name: 'Old School' }), home('B', 500, 10, 50, { name: 'nan' })];

test.each([
  ['a lone stub', street([495, 14, 505, 14])],
  ['a longer line that serves less', street([495, 14, 505, 14, 505, 500, 505, 5000])],
])('with no start, a building passes over %s', (_, stub) => {
  const result = plan([stub, road], homes, { rootAt: undefined });
  expect(result).toMatchObject({
    value: 80,
    cost: 420,
    warnings: [expect.stringContaining('the richest network gets the 1 building')],
  });
});

test('with no start, a building that is required decides the network', () => {
  const lines = [road, street([500, 100, 500, 400])];
  expect(plan(lines, [...homes, home('C', 500, 400, 1)], { rootAt: undefined, required: ['C'] }).value).toBe(51);
});

test.each([
  ['by its properties', [110, 10, 120, 0, 110, -10, 100, 0], { junction: 'roundabout' }],
  ['by the lines that end on it', [100, 0, 110, 10, 120, 0, 110, -10], {}],
])('a roundabout that is a polygon is known %s', (_, corners, properties) => {
  const lines = [street([0, 0, 100, 0]), block(corners, properties), street([120, 0, 400, 0])];
  expect(plan(lines, [home('A', 400, 10, 30)])).toMatchObject({
    value: 30,
    cost: 418.28,
    warnings: [expect.stringContaining('polygon as a street')],
  });
});

test('a start away from the streets is told, with the metres', () => {
  expect(plan([road], homes, { rootAt: [0, -140] }).warnings).toEqual([expect.stringContaining('140 m away')]);
  expect(plan([road], homes, { rootAt: [0, -25] }).warnings).toEqual([]);
});

test.each([
  [{ length: 222.6 }, [expect.stringMatching(/"length" of 222.6, but is 140 m long/)]],
  [{ length: 70 }, [expect.stringContaining('cost=geometry')]],
  [{ length: 150 }, []],
  [{ length_km: 0.14 }, []],
])('a stated length %o is checked against its line', (properties, warnings) => {
  const drawn = collection([street([9, 51, 9.002, 51], properties), home('a', 9, 51, 0), home('b', 9.002, 51, 1)]);
  expect(solve(parse(drawn, { budget: 1 })).warnings).toEqual(warnings);
});

const lane = collection([street([9, 51, 9.002, 51])]);
const swapped = 'id,lon,lat,value\nA,51,9,1\nB,51,9.002,2\n';

test.each([[{}], [{ rootAt: [9, 51] }], [{ connect: false }]])('swapped axes are named with %o', (options) => {
  const { warnings } = parse(lane, { connect: true, nodes: swapped, budget: 1, ...options });
  expect(warnings).toContainEqual(expect.stringContaining('swapped'));
});

test('swapped axes are named when the root is among them, with a fix', () => {
  const options = { connect: true, nodes: swapped, budget: 999, root: 'A' };
  const { message, fix } = refusalOf(() => parse(lane, options));
  expect(message).toContain('swapped');
  expect(solve(parse(lane, { ...options, ...fix })).value).toBe(3);
});

test('a plant whose axes are swapped is refused, and not linked from afar', () => {
  const options = { nodes: 'id,lon,lat,value\nA,9,51,1\n', plants: 'lon,lat\n51,9\n', budget: 1 };
  expect(refusalOf(() => parse(lane, options)).message).toMatch(/plants.*swapped/);
});

test('layers in different systems are named without connect', () => {
  const nodes = collection([home('A', 500_000, 5_649_824, 1)]);
  expect(parse(lane, { nodes, budget: 1 }).warnings).toContainEqual(
    expect.stringContaining('different coordinate systems'),
  );
});

test.each([
  [{ excluded: ['B', 'Muhlenstrasse'] }, { excluded: ['B', 'M\xfchlenstra\xdfe'] }],
  [{ built: ['M\xfchlnestra\xdfe'] }, { built: ['M\xfchlenstra\xdfe'] }],
  [{ required: ['Old Scool'] }, { required: ['Old School'] }],
  [{ required: ['nan'] }, undefined],
  [{ excluded: ['High Street'] }, undefined],
])('the slip in %o gets its near match', (options, fix) => {
  expect(refusalOf(() => plan([road], homes, options)).fix).toEqual(fix);
});

test('a name of "nan" is no id', () => {
  const unnamed = [100, 200].map((x) => point([x, 9], { name: 'nan', value: 1 }));
  const { nodes, warnings } = connected([road], unnamed);
  expect([nodes[0].id, nodes[1].id, warnings]).toEqual(['building 1', 'building 2', undefined]);
});

test('but one key that happens to be "nan" is', () => {
  const keyed = ['nam', 'nan'].map((id, i) => point([100 + i, 9], { id, value: 1 }));
  expect(connected([road], keyed).nodes.slice(0, 2)).toMatchObject([{ id: 'nam' }, { id: 'nan' }]);
});

test('each kind of feature that is left out is counted', () => {
  const mixed = { ...road, geometry: { type: 'GeometryCollection', geometries: [road.geometry, homes[0].geometry] } };
  expect(connected([road, mixed], [...homes, road, road]).warnings).toEqual([
    expect.stringMatching(/a line among the buildings.*and 1 more/),
    expect.stringContaining('"GeometryCollection"'),
  ]);
});
