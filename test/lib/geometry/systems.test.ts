import { expect, test } from 'vitest';
import { convert, crsOf, WGS84 } from '../../../lib/geometry/projection/crs.ts';
import { parse, solve } from '../../../lib/index.ts';
import { townLayers } from '../../support/towns/layers.ts';
import { collection } from '../read/support.ts';
import { home, refusalOf, street } from './support.ts';

const town = townLayers({ buildings: 60 });

function projected(coordinates, code) {
  if (Array.isArray(coordinates[0])) return coordinates.map((inner) => projected(inner, code));
  return [...convert(Float64Array.from(coordinates), WGS84, crsOf(code))];
}

/** A code in brackets is one that the file does not state. */
function saved({ features }, code) {
  const name = code.replace(/[()]/g, '');
  const moved = features.map((feature) => {
    const { type, coordinates } = feature.geometry;
    return { ...feature, geometry: { type, coordinates: projected(coordinates, name) } };
  });
  return collection(moved, name === code ? { crs: { type: 'name', properties: { name } } } : {});
}

const loaded = (streets, buildings, options = {}) =>
  parse(saved(town.streets, streets), {
    nodes: saved(town.buildings, buildings),
    connect: true,
    rootAt: town.rootAt,
    budget: 500,
    ...options,
  });
const metresOf = ({ edges }) => edges.reduce((sum, { cost }) => sum + cost, 0);
const inDegrees = loaded('(4326)', '(4326)');

test.each([
  ['3857', '3857', {}],
  ['25832', '(4326)', {}],
  ['(4326)', '3035', {}],
  ['25833', '(25833)', {}],
  ['(25832)', '(25832)', { crs: 'EPSG:25832' }],
  ['(25832)', '(4326)', { crs: 'EPSG:25832' }],
  ['3857', '25832', { rootAt: projected(town.rootAt, '3857') }],
  ['3857', '25832', { rootAt: projected(town.rootAt, '25832') }],
])('streets in %s and buildings in %s give the plan that degrees give', (streets, buildings, options) => {
  const instance = loaded(streets, buildings, options);
  expect(instance.warnings).toBeUndefined();
  expect(Math.abs(metresOf(instance) - metresOf(inDegrees))).toBeLessThan(0.2);
  expect(solve(instance).value).toBe(solve(inDegrees).value);
});

test.each([
  ['on the equator', [0, 0, 0.01, 0], 1113.19],
  ['across the 180th meridian', [179.995, 0, -179.995, 0], 1113.19],
  ['over hundreds of kilometres', [10, 0, 15, 0], 556_597.45],
])('a line %s has its length on the ellipsoid', (_, course, metres) => {
  const [{ cost }] = parse(collection([street(course, { value: 1 })]), {
    connect: true,
    crs: 'EPSG:4326',
    budget: 1,
  }).edges;
  expect(cost / metres).toBeCloseTo(1, 4);
});

test('projected coordinates that nothing names are metres, and a longitude cannot place the start in them', () => {
  const { warnings } = loaded('(25832)', '(25832)', { rootAt: projected(town.rootAt, '25832') });
  expect(warnings).toEqual([expect.stringMatching(/took the coordinates as metres.*"crs"/)]);
  expect(refusalOf(() => loaded('(25832)', '(25832)')).message).toMatch(/^rootAt: .*"crs"/);
});

test('a layer in an unknown system cannot go with one in degrees', () => {
  expect(refusalOf(() => loaded('(4326)', '(25832)')).message).toMatch(/^nodes.features: .*"crs"/);
});

test('a crs that the coordinates belie is not followed in silence', () => {
  const { warnings, edges } = loaded('(4326)', '(4326)', { crs: 'EPSG:25832' });
  expect([warnings, edges]).toEqual([[expect.stringContaining('left "EPSG:25832" unused')], inDegrees.edges]);
  expect(refusalOf(() => loaded('(25832)', '(25832)', { crs: 'EPSG:4326' })).message).toContain('longitude');
});

test('a start given latitude first has a fix', () => {
  const { fix } = refusalOf(() => loaded('(4326)', '(4326)', { rootAt: town.rootAt.toReversed() }));
  expect(loaded('(4326)', '(4326)', fix).root).toBe(inDegrees.root);
});

test('buildings whose x and y have changed places are said to', () => {
  const options = { nodes: collection([home('A', 51.0001, 9.001, 1)]), connect: true, budget: 1 };
  expect(parse(collection([street([9, 51, 9.002, 51])]), options).warnings[0]).toContain('changed places');
});

test('a small drawing that passes for degrees is refused, and its fix reads it as metres', () => {
  const input = collection([street([0, 0, 80, 0]), home('A', 30, 4, 5)]);
  const options = { connect: true, rootAt: [0, 0], budget: 34 } as const;
  const { fix } = refusalOf(() => parse(input, options));
  expect(solve(parse(input, { ...options, ...fix }))).toMatchObject({ value: 5, warnings: [] });
});

test('one stray coordinate does not turn degrees into metres', () => {
  const nodes = collection([home('A', 9.001, 51.0001, 1), home('B', 999, 999, 1)]);
  const { message } = refusalOf(() =>
    parse(collection([street([9, 51, 9.002, 51])]), { nodes, connect: true, budget: 1 }),
  );
  expect(message).toMatch(/^nodes.features: .*to 999, 999/);
});
