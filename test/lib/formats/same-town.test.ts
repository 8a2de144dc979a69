// One generated town, saved in every format, gives one answer.
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { crsOf } from '../../../lib/geometry/projection/crs.ts';
import { inspect, load, parse, solve } from '../../../lib/index.ts';
import { geopackage } from '../../support/files/geopackage.ts';
import { csvOf, kml, wktRows, workbook } from '../../support/files/markup.ts';
import { BRITISH_GRID, shapefile, zip } from '../../support/files/shapefile.ts';
import { townLayers } from '../../support/towns/layers.ts';
import { collection } from '../read/support.ts';

const moved = (features, move) => {
  const each = (found) => (Array.isArray(found[0]) ? found.map(each) : move(found));
  return features.map((item) => ({
    ...item,
    geometry: { ...item.geometry, coordinates: each(item.geometry.coordinates) },
  }));
};
const town = townLayers({ buildings: 40 });
const inBritain = ([x, y]) => [x - town.rootAt[0] - 1.5, y - town.rootAt[1] + 53];
const [streets, homes] = [town.streets, town.buildings].map(({ features }) => moved(features, inBritain));
const projected = (features, code) => moved(features, (at) => [...crsOf(code).fromLonLat(Float64Array.from(at))]);
const raised = (features) => moved(features, (at) => [...at, 1e6 * at[0]]);
const inParts = streets.map(({ properties, geometry: { coordinates: line } }) => ({
  properties,
  geometry: { type: 'MultiLineString', coordinates: line.slice(1).map((end, i) => [line[i], end]) },
}));
const { nodes: joined } = parse(collection(streets), { nodes: collection(homes), connect: true, budget: 0 });
const centres = joined.filter(({ id }) => id.startsWith('B')).map(({ id, x, y, value }) => [id, x, y, value]);
const addresses = [['id', 'lon', 'lat', 'demand'], ...centres];
const sequence = (features, lead = '') => features.map((item) => `${lead}${JSON.stringify(item)}\n`).join('');
const onGrid = (name, features) => shapefile(name, projected(features, 'EPSG:27700'), { prj: BRITISH_GRID });
const inUtm = (features) => projected(features, 'EPSG:25830');

const saved = {
  'two Shapefiles on the British grid': ['shapefile', zip(onGrid('a', streets)), { nodes: zip(onGrid('b', homes)) }],
  'both Shapefiles in one archive, with parts and heights': [
    'shapefile',
    zip({ ...shapefile('gis/b', raised(homes)), ...shapefile('gis/a', raised(inParts)), '__MACOSX/gis/._a.shp': 'x' }),
  ],
  'a GeoPackage in Web Mercator': [
    'geopackage',
    gzipSync(geopackage({ b: projected(homes, '3857'), a: raised(projected(inParts, '3857')) }, { epsg: 3857 })),
  ],
  'a GeoPackage that names no system': [
    'geopackage',
    geopackage({ a: inUtm(streets), b: inUtm(homes) }, { epsg: 0 }),
    { crs: 'EPSG:25830' },
  ],
  'KML with both layers': ['kml', kml({ a: inParts, b: raised(homes) })],
  'KMZ and a workbook': ['kml', zip({ 'doc.kml': kml({ streets }) }), { nodes: workbook({ addresses }) }],
  'GeoJSON sequences': ['geojson-seq', sequence(streets), { nodes: sequence(homes, '\x1e') }],
  'tables with WKT': [
    'wkt',
    csvOf(wktRows(inUtm(inParts))),
    { nodes: csvOf(wktRows(inUtm(homes))), crs: 'EPSG:25830' },
  ],
  'a workbook with WKT': ['xlsx', workbook({ notes: [['By the survey']], b: wktRows(homes), a: wktRows(streets) })],
  'a Shapefile and a table of addresses with decimal commas': [
    'shapefile',
    zip(onGrid('a', streets)),
    { nodes: addresses.map((row) => row.join(';').replaceAll('.', ',')).join('\r\n') },
  ],
  'an archive of GeoJSON and CSV': ['geojson', zip({ 'a.geojson': collection(streets), 'b.csv': csvOf(addresses) })],
};

const study = { connect: true, rootAt: [-1.5, 53], budget: 400 };
const figures = (instance) => {
  const { value, cost, warnings } = solve({ ...instance, gap: 0 });
  return { value, cost, warnings, metres: instance.edges.reduce((sum, { cost }) => sum + cost, 0) };
};
const expected = figures(parse(collection(streets), { nodes: collection(homes), ...study }));

describe.each(Object.entries(saved))('%s', (_, [format, input, options]) => {
  test('gives the plan that GeoJSON gives, with no warning', async () => {
    const [cost, metres] = [expected.cost, expected.metres].map((figure) => expect.closeTo(figure, 0));
    expect(expected.value).toBeGreaterThan(0);
    expect(figures(await load(input, { ...study, ...options }))).toEqual({ ...expected, cost, metres, warnings: [] });
  });

  test('is inspected', async () => {
    const totalValue = centres.reduce((sum, [, , , demand]) => sum + demand, 0);
    const found = await inspect(input, { connect: true, ...options });
    expect(found).toMatchObject({ format, totalValue, columns: { value: 'demand' } });
  });
});

test.each(Object.entries(saved).filter(([, [format]]) => format !== 'geojson-seq'))(
  '%s is sent from parse to load',
  (_, [, input, options]) => expect(() => parse(input, { ...study, ...options })).toThrow('"load"'),
);
