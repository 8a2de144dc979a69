import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { convert, crsOf } from '../../../../lib/geometry/projection/crs.ts';
import { groundMetres, Plane } from '../../../../lib/geometry/projection/ground.ts';
import { BRITISH_GRID } from '../../../support/files/shapefile.ts';

// The projected positions are those that GDAL 3.13's gdaltransform gives.
test.each([
  ['EPSG:2056', [8.5, 47.4], [2680120.18, 1250450.28]],
  ['urn:ogc:def:crs:EPSG::2154', [2.3, 48.8], [648583.26, 6855774.72]],
  ['epsg:2263', [-73.9, 40.7], [1011978.08, 194321.17]],
  ['http://www.opengis.net/def/crs/EPSG/0/3035', [11.5, 50], [4428547.31, 2988609.57]],
  ['5514', [14.4, 50.1], [-744125.86, -1041424.28]],
  ['EPSG:27572', [2.3, 48.8], [597316.74, 2422398.9]],
  ['EPSG:28992', [5, 52], [128410.09, 445806.51]],
  ['EPSG:31468', [11.5, 50], [4464258.2, 5540524.83]],
  ['EPSG:27700', [-3.19, 55.95], [325784.75, 673635.77]],
  [BRITISH_GRID, [-3.19, 55.95], [325784.75, 673635.77]],
])('%.44s places a position to within a metre, both ways', (name, lonLat, [x, y]) => {
  const crs = crsOf(name);
  expect(groundMetres(...crs.toLonLat(Float64Array.of(x, y)), ...lonLat)).toBeLessThan(1);
  const back = crs.fromLonLat(Float64Array.from(lonLat));
  expect(Math.hypot(back[0] - x, back[1] - y)).toBeLessThan(1);
});

test('every reference point lies within half a metre of where PROJ puts it', () => {
  const lines = readFileSync(new URL('reference-points.tsv', import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .slice(2);
  const missed = lines.filter((line) => {
    const [system, lon, lat, x, y] = line.split('\t');
    return !(groundMetres(...crsOf(system).toLonLat(Float64Array.of(x, y)), Number(lon), Number(lat)) < 0.5);
  });
  expect([lines.length > 300, missed]).toEqual([true, []]);
});

const HEIGHTS = 'VERTCS["ODN",VDATUM["Newlyn"],PARAMETER["Direction",1.0],UNIT["Meter",1.0]]';
test.each([
  'EPSG:7405',
  'EPSG:27700+5701',
  'urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701',
  'http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/27700&2=http://www.opengis.net/def/crs/EPSG/0/5701',
  `${BRITISH_GRID},${HEIGHTS}`,
  `COMPD_CS["Grid (and heights)",${BRITISH_GRID},${HEIGHTS},AUTHORITY["EPSG","99999"]]`,
])('the compound system %.50s is read by its horizontal part', (name) => {
  expect(groundMetres(...crsOf(name).toLonLat(Float64Array.of(325784.75, 673635.77)), -3.19, 55.95)).toBeLessThan(1);
});

test('a shift that WKT states is used, but not towards another system on its datum', () => {
  const own = crsOf(BRITISH_GRID.replace('299.3249646]', '$&,TOWGS84[475,-111,431]'));
  const position = Float64Array.of(325784.75, 673635.77);
  expect(groundMetres(...own.toLonLat(position), -3.19, 55.95)).toBeGreaterThan(50);
  expect([...convert(position, own, crsOf('27700'))]).toEqual([...position].map((each) => expect.closeTo(each, 3)));
});

test.each([
  [
    'GEOGCS["NTF",DATUM["D_NTF",SPHEROID["Clarke",6378249.2,293.466]],PRIMEM["Paris",2.337],UNIT["Grad",0.0157]]',
    'cannot be read',
  ],
  ['EPSG:999999', 'expected a coordinate system'],
  ['PROJCS["Site grid",PROJECTION["Unheard_Of"]]', '"Site grid" cannot be read'],
])('refuses %s', (name, reason) => {
  expect(() => crsOf(name)).toThrow(reason);
});

test('measures the ellipsoid: a minute of latitude is longer at the pole than at the equator', () => {
  expect(groundMetres(0, 0, 0, 1 / 60)).toBeCloseTo(1842.9, 1);
  expect(groundMetres(0, 90 - 1 / 60, 0, 90)).toBeCloseTo(1861.57, 1);
});

test('a plane keeps lengths and leads back, across the date line too', () => {
  const lonLat = Float64Array.of(179.99, -16.8, -179.98, -16.79);
  const plane = new Plane(180, -16.8);
  const xy = plane.fromLonLat(lonLat);
  expect(Math.hypot(xy[2] - xy[0], xy[3] - xy[1])).toBeCloseTo(groundMetres(...lonLat), 2);
  expect([...plane.toLonLat(xy)]).toEqual([...lonLat].map((degrees) => expect.closeTo(degrees, 8)));
});
