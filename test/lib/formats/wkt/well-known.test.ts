import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readWkb } from '../../../../lib/formats/wkt/wkb.ts';
import { readWkt } from '../../../../lib/formats/wkt/wkt.ts';
import { wkb } from '../../../support/files/geopackage.ts';
import { wkt } from '../../../support/files/markup.ts';

const depths = { Point: 0, LineString: 1, Polygon: 2, MultiPoint: 1, MultiLineString: 2, MultiPolygon: 3 };
const number = fc.double({ noNaN: true, min: -1e7, max: 1e7 }).map((found) => found + 0);
const nested = (depth, size) =>
  depth === 0
    ? fc.array(number, { minLength: size, maxLength: size })
    : fc.array(nested(depth - 1, size), { minLength: 1, maxLength: 3 });
const geometries = fc
  .tuple(fc.constantFrom(...Object.keys(depths)), fc.constantFrom(2, 3))
  .chain(([type, size]) => nested(depths[type], size).map((coordinates) => ({ type, coordinates })));

test('any geometry comes back from text, from bytes and from hexadecimal with the same numbers', () => {
  const property = fc.property(geometries, (geometry) => {
    const found = [readWkt(wkt(geometry)), readWkb(wkb(geometry)), readWkt(wkb(geometry).toString('hex'))];
    expect(found.map((shape) => shape.geometry)).toEqual([geometry, geometry, geometry]);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([
  ['point z(1 2 3)', 'Point', '[1,2,3]'],
  ['POINTM (1 2 9)', 'Point', '[1,2]'],
  ['MULTILINESTRING ZM ((1 2 3 9,4 5 6 9))', 'MultiLineString', '[[[1,2,3],[4,5,6]]]'],
  ['MULTILINESTRING M ((1 2 9,4 5 9))', 'MultiLineString', '[[[1,2],[4,5]]]'],
  ['MULTIPOINT ((1 2), EMPTY, (3 4))', 'MultiPoint', '[[1,2],[3,4]]'],
  ['LINESTRING EMPTY', 'LineString', '[]'],
  [
    'MULTICURVE (COMPOUNDCURVE ((0 0,1 0),CIRCULARSTRING (1 0,2 0,3 0)))',
    'MultiLineString',
    '[[[0,0],[1,0],[2,0],[3,0]]]',
  ],
  ['MULTISURFACE (CURVEPOLYGON ((0 0,1 0,1 1,0 0)))', 'MultiPolygon', '[[[[0,0],[1,0],[1,1],[0,0]]]]'],
  ['00000000013FF00000000000004000000000000000', 'Point', '[1,2]'],
])('reads %s', (text, type, coordinates) => {
  expect(readWkt(text).geometry).toEqual({ type, coordinates: JSON.parse(coordinates) });
});

test("heeds PostGIS's statement of the coordinate system", () => {
  const expected = { srid: 25832, geometry: { type: 'Point', coordinates: [1, 2] } };
  expect(readWkt('SRID=25832;POINT(1 2)')).toEqual(expected);
  expect(readWkt('0101000020E8640000000000000000F03F0000000000000040')).toEqual(expected);
});

test.each([
  ['CIRCULARSTRING (10 0, 0 10, -10 0)', 1],
  ['CIRCULARSTRING (10 0, 0 -10, 0 10)', 1.5],
  ['CIRCULARSTRING (10 0, -10 0, 10 0)', 2],
])('%s keeps the length of its arc', (text, halves) => {
  const line = readWkt(text).geometry.coordinates;
  const length = line.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - line[i][0], y - line[i][1]), 0);
  expect(length / (halves * 10 * Math.PI)).toBeCloseTo(1, 3);
});

test.each([
  ['LINESTRING (0 0, 1 1', 'found its end'],
  ['POINT (1,5 2,5)', 'expected a coordinate'],
  ['POINT (1 2) POINT (3 4)', 'expected its end'],
  ['TIN (((0 0, 1 1, 0 1)))', 'found "TIN"'],
  ['GEOMETRYCOLLECTION ('.repeat(50), 'nested too deep'],
  ['0102000000FFFFFFFF', 'cut short'],
])('refuses %.30s', (text, reason) => {
  expect(() => readWkt(text)).toThrow(reason);
});
