import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readGeoJson, readGeoJsonSequence } from '../../../../lib/formats/geojson/read-geojson.ts';
import { addGeometry, held } from '../../../../lib/geometry/feature-objects.ts';
import { NONE, POINT, ShapeBuilder } from '../../../../lib/geometry/shapes.ts';
import { MAX_NODES } from '../../../../lib/limits.ts';
import { collection, errorOf, line, point } from '../../read/support.ts';

const scan = (text) => readGeoJson(Buffer.from(text));

const coordinate = fc.oneof(
  fc.integer({ min: -1.8e9, max: 1.8e9 }).map((units) => units / 1e7),
  fc.double({ min: -1e15, max: 1e15, noNaN: true }),
);
const position = fc.array(coordinate, { minLength: 2, maxLength: 3 });
const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
const depths = { Point: 0, MultiPoint: 1, LineString: 1, MultiLineString: 2, Polygon: 2, MultiPolygon: 3 };
const nested = (depth) => (depth === 0 ? position : few(nested(depth - 1), depth === 1 ? 2 : 0));
const simple = fc
  .tuple(fc.constantFrom(...Object.keys(depths)), fc.boolean())
  .chain(([type, isSorted]) =>
    nested(depths[type]).map((coordinates) => (isSorted ? { coordinates, type } : { type, bbox: [], coordinates })),
  );
const gathered = few(simple).map((geometries) => ({ type: 'GeometryCollection', geometries }));
const names = ['id', 'a', '', 'Straße', 'a"b', 'geometry', 'constructor'];
const cell = fc.oneof(coordinate, fc.string({ unit: 'binary' }), fc.constantFrom(null, true, '', [1, { a: [] }]));
const feature = fc.record(
  {
    id: fc.oneof(fc.nat(), fc.string()),
    properties: fc.option(fc.dictionary(fc.constantFrom(...names), cell)),
    geometry: fc.oneof({ arbitrary: simple, weight: 5 }, gathered, fc.constant(null)),
  },
  { requiredKeys: [] },
);
const text = fc
  .tuple(fc.array(feature, { maxLength: 6 }), fc.constantFrom('', '\t'))
  .map(([features, indent]) => JSON.stringify({ name: 'town', features, type: 'FeatureCollection' }, null, indent));

/** The plain way to a layer, through `JSON.parse`. */
function layerOfFeatures(features) {
  const shapes = new ShapeBuilder();
  for (const { geometry } of features) shapes.endFeature(addGeometry(geometry, shapes, () => ({})));
  const properties = features.map((feature) => new Map(Object.entries(feature.properties ?? {})));
  return {
    count: features.length,
    shapes: shapes.finish(),
    names: () => [
      ...new Set(properties.flatMap((cells) => [...cells.keys()].filter((name) => cells.get(name) !== null))),
    ],
    column: (name) => (index) => held(properties[index].get(name)),
    id: (index) => held(features[index].id),
    feature: (index) => features[index],
  };
}

function contentsOf(layer) {
  const all = [...Array(layer.count).keys()];
  const cells = names.map((name) => all.map(layer.column(name)));
  return [layer.shapes, layer.names(all), cells, all.map(layer.id), all.map(layer.feature)];
}

test('scanning gives the layer that parsing gives', () => {
  fc.assert(
    fc.property(text, (json) => {
      expect(contentsOf(scan(json))).toEqual(contentsOf(layerOfFeatures(JSON.parse(json).features)));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('damage that is not JSON is refused, and any other is read as parsing would', () => {
  const whole = collection([
    point([1.5, -2e3], { a: 'x\n', id: null }),
    line(
      [
        [0, 10],
        [3, 4, 5],
      ],
      { a: [true] },
    ),
  ]);
  const outcome = (read) => {
    try {
      return contentsOf(read());
    } catch (error) {
      if (error.name !== 'InputError' && error.name !== 'SyntaxError') throw error;
      return 'refused';
    }
  };
  for (let at = whole.indexOf('[{'); at < whole.length; at++)
    for (const slip of ['', ',', '"', '0', ']', '{', '.', '-']) {
      const damaged = whole.slice(0, at) + slip + whole.slice(at + 1);
      const parsed = outcome(() => layerOfFeatures(JSON.parse(damaged).features));
      expect(
        outcome(() => scan(damaged)),
        damaged,
      ).toEqual(parsed);
    }
});

test('a whole number past 2^53 keeps its digits', () => {
  const layer = scan(
    collection([{ ...point([0, 0], { parcel: 'LONG' }), id: 'LONG' }]).replaceAll('"LONG"', '9007199254740993'),
  );
  expect([layer.id(0), layer.column('parcel')(0), layer.feature(0).id]).toEqual(Array(3).fill('9007199254740993'));
  expect(layer.json(0)).toContain('"parcel":9007199254740993');
});

test("Python's NaN is no value, and comes out as null", () => {
  const layer = scan(
    collection([point([0, 0], { a: 1, b: 2, c: 'NaN' })])
      .replace(':1', ':NaN')
      .replace(':2', ':-Infinity'),
  );
  expect([layer.names([0]), layer.column('a')(0), layer.column('b')(0)]).toEqual([['b', 'c'], undefined, -Infinity]);
  expect(JSON.parse(layer.json(0)).properties).toEqual({ a: null, b: null, c: 'NaN' });
});

test.each([
  ['a name', { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::25832' } }, 'urn:ogc:def:crs:EPSG::25832'],
  ['a code', { type: 'EPSG', properties: { code: 27700 } }, '27700'],
  ['null', null, undefined],
])('reads a crs that is %s', (_, crs, expected) => {
  expect(scan(collection([], { crs })).crs).toBe(expected);
});

test.each(['', '\x1e'])('places the features of a sequence by their lines', (lead) => {
  const lines = [1, 2].map((value) => `${lead}${JSON.stringify(point([value, 0], { value }))}\r\n\r\n`);
  const layer = readGeoJsonSequence(Buffer.from(lines.join('')), 'nodes');
  expect([[...layer.shapes.x], layer.place(1, 'value'), layer.place(0)]).toEqual([
    [1, 2],
    { line: 3, path: 'nodes.properties.value' },
    { line: 1, path: 'nodes' },
  ]);
});

test.each([
  ['a feature that is a number', '{"features":[{},7]}', { code: 'invalid', path: 'features[1]' }],
  ['features that are no list', '{"features":{}}', { code: 'invalid', path: 'features' }],
  ['two collections', '{"features":[]}\n{"features":[]}', { code: 'malformed', line: 2 }],
  [
    'a file cut short',
    '{"features":[\n{"geometry":{"type":"Point","coordinates":[1,\n',
    { code: 'malformed', line: 2 },
  ],
  ['deep nesting', `{"features":[{"properties":{"a":${'['.repeat(100)}`, { code: 'too_large' }],
])('refuses %s', (_, json, error) => {
  expect(errorOf(() => scan(json))).toMatchObject(error);
});

test('refuses a flood of features as soon as it passes the limit', () => {
  const flood = `{"features":[${'{},'.repeat(3 * MAX_NODES + 1)} and then no JSON`;
  expect(errorOf(() => scan(flood))).toMatchObject({ code: 'too_large', path: `features[${3 * MAX_NODES}]` });
});

test('coordinates may be in quotes, a Point of NaN has no position, and any other fault is named', () => {
  const { shapes } = scan(collection([point(['1.5', '-2']), point([7, 7])]).replace('[7,7]', '[NaN,NaN]'));
  expect([[...shapes.kind], [...shapes.x], [...shapes.y]]).toEqual([[POINT, NONE], [1.5], [-2]]);
  expect(errorOf(() => scan(collection([point([1, '2,5'])]))).message).toContain('found "2,5" as a coordinate');
});
