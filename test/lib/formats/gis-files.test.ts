// What each format's files hold beyond the plain case.

import { describe, expect, test } from 'vitest';
import { load, parse } from '../../../lib/index.ts';
import { loadReading } from '../../../lib/read/load.ts';
import { textsOf } from '../../../lib/warnings.ts';
import { geopackage } from '../../support/files/geopackage.ts';
import { kml, kmlOf } from '../../support/files/markup.ts';
import { dbase, shapefile, zip } from '../../support/files/shapefile.ts';
import { collection, line, point, polygon } from '../read/support.ts';

const path = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));
const street = line(path(9, 50, 9.001, 50), {});
const home = (properties) => point([9.0005, 50.0001], { demand: 5, ...properties });
const read = (nodes, options) => loadReading(collection([street]), { nodes, connect: true, ...options });
/** The buildings, as results give them. */
async function features(nodes, options) {
  const [, layer] = (await read(nodes, options)).trace.layers;
  return Array.from({ length: layer.count }, (_, index) => layer.json(index));
}
const parsed = async (...given) => (await features(...given)).map((json) => JSON.parse(json));
const propertiesOf = async (...given) => (await parsed(...given)).map(({ properties }) => properties);

const court = polygon(
  [
    path(9, 50, 9, 50.001, 9.001, 50.001, 9, 50),
    path(9.0001, 50.0005, 9.0002, 50.0008, 9.0001, 50.0008, 9.0001, 50.0005),
  ],
  { demand: 1 },
);

test.each([
  ['a Shapefile', (list) => zip(shapefile('a', list))],
  ['a GeoPackage', (list) => geopackage({ list })],
  ['KML', (list) => kml({ list })],
])('%s keeps holes, and the digits of an id past 2^53', async (_, save) => {
  const [json] = await features(save([{ ...court, properties: { demand: 1, id: 2n ** 53n + 1n } }]));
  expect(json).toContain('9007199254740993');
  expect(JSON.parse(json).geometry).toEqual(court.geometry);
});

test.each([
  ['a GeoPackage', geopackage({ a: [home({ name: 'Mill' })] })],
  ['KML', kml({ a: [home({ name: 'Mill' })] }).replace('<Placemark>', '<Placemark id="a.1">')],
])('in %s, a name comes before the id that a program made up', async (_, nodes) => {
  expect((await read(nodes)).trace.nameOf(1)).toBe('Mill');
});

test('a table of addresses loses its row of totals, though that has coordinates', async () => {
  const { problem } = await read('id,lon,lat,demand\nA,9.0005,50.0001,5\nTotal,9.0005,50.0001,5');
  expect(textsOf(problem.warnings)).toEqual(['line 3, nodes: left out as a row of totals']);
  expect(problem.network.ids.indexOf('Total')).toBe(-1);
});

describe('a Shapefile', () => {
  const mill = [home({ name: 'Mühle' })];

  test.each([
    ['UTF-8, under a header that says otherwise', { driver: 87 }, {}, 'Mühle'],
    ["its header's code page", { encoding: 'latin1', driver: 201 }, {}, 'Mьhle'],
    ['the code page in its .cpg file', { encoding: 'latin1' }, { 'a.cpg': 'ANSI 1251\r\n' }, 'Mьhle'],
  ])('is read in %s', async (_, table, more, name) => {
    expect(await propertiesOf(zip({ ...shapefile('a', mill, table), ...more }))).toMatchObject([{ name }]);
  });

  test('that states no encoding gets a warning', async () => {
    const { problem } = await read(zip(shapefile('a', mill, { encoding: 'latin1' })));
    expect(textsOf(problem.warnings)).toEqual([expect.stringContaining('"windows-1252"')]);
  });

  test('leaves out deleted records, and keeps empty cells empty', async () => {
    const nodes = zip(shapefile('A', [home({ floors: 3, old: true }), home({ floors: 4 }), home()], { deleted: [1] }));
    expect(await propertiesOf(nodes)).toEqual([
      { demand: 5, floors: 3, old: true },
      { demand: 5, floors: null, old: null },
    ]);
  });

  test('follows its index past a shape that an edit left behind', async () => {
    const parts = shapefile('a', [point([0, 0]), home()]);
    const shx = Buffer.concat([parts['a.shx'].subarray(0, 100), parts['a.shx'].subarray(108)]);
    expect(await parsed(zip({ ...parts, 'a.shx': shx, 'a.dbf': dbase([{ demand: 5 }]) }))).toEqual([home()]);
  });

  test.each([
    ['a.shp', (bytes) => bytes.subarray(0, -4), 'the .shp file is damaged'],
    ['a.dbf', (bytes) => bytes.subarray(0, -4), 'the .dbf file is damaged'],
    ['a.dbf', () => dbase([{ demand: 1 }]), '2 shapes, but its .dbf file has 1'],
  ])('with a faulty %s is refused', async (name, spoil, reason) => {
    const parts = shapefile('a', [home(), home()]);
    await expect(read(zip({ ...parts, [name]: spoil(parts[name]) }))).rejects.toThrow(reason);
  });
});

describe('a GeoPackage', () => {
  test('gives ids and booleans, whatever its table is called and though QGIS has had it open', async () => {
    const file = geopackage({ 'a "b"; c': [home({ listed: true })] }).fill(2, 18, 20);
    expect(await parsed(file)).toEqual([{ ...home({ listed: true }), id: 1 }]);
  });

  test('of plain tables is a network', async () => {
    const rows = (...list) => list.map((properties) => ({ properties }));
    const file = geopackage({
      sites: rows({ id: 'A', value: 1 }, { id: 'B', value: 2 }),
      pipes: rows({ from: 'A', to: 'B', cost: 1.234 }),
    });
    expect(await load(file, { budget: 1 })).toMatchObject({ edges: [{ from: 'A', to: 'B', cost: 1.234 }] });
  });

  test.each([
    ['DROP TABLE gpkg_contents', 'no GeoPackage'],
    ["UPDATE a SET geom = x'4750000100000000010200000009000000'", 'nodes.a.features[0]: the geometry cannot be read'],
    ['ALTER TABLE a RENAME TO b; CREATE VIEW a AS SELECT * FROM b', 'the file holds none'],
  ])('is refused after %s', async (sql, reason) => {
    await expect(read(geopackage({ a: [home()] }, { sql }))).rejects.toThrow(reason);
  });

  test('that is cut short is refused', async () => {
    await expect(read(geopackage({ a: [home()] }).subarray(0, 9000))).rejects.toThrow('damaged or cut short');
  });
});

describe('KML', () => {
  const spot = '<Point><coordinates> 9.0005, 50.0001 </coordinates></Point>';

  test('types what its schema types, and decodes text', async () => {
    const nodes = kmlOf(`<Schema id="s"><SimpleField name="demand" type="double"/></Schema>
      <Placemark id="p"><name>A &amp; B &#x1F3E0;</name><ExtendedData><SchemaData schemaUrl="#s">
      <SimpleData name="demand">2.5</SimpleData><SimpleData name="zip"><![CDATA[01<67]]></SimpleData>
      </SchemaData></ExtendedData>${spot}</Placemark>`);
    expect(await parsed(nodes)).toEqual([{ ...home({ name: 'A & B 🏠', demand: 2.5, zip: '01<67' }), id: 'p' }]);
  });

  test('takes properties from the table that ArcGIS writes', async () => {
    const table = '<table><tr><td>Hall</td></tr><tr bgcolor="#eee">\n<td>demand</td>\n<td>7</td></tr></table>';
    const { problem } = await read(
      kmlOf(`<Placemark><description><![CDATA[${table}]]></description>${spot}</Placemark>`),
    );
    expect(Math.max(...problem.network.columns.value)).toBe(7);
  });

  test('in a KMZ may lie in files that the first links to, as GDAL writes it', async () => {
    const link = '<NetworkLink><Link><href>layers/a.kml</href></Link></NetworkLink>';
    const { problem } = await read(zip({ 'doc.kml': kmlOf(link), 'layers/a.kml': kml({ a: [home()] }) }));
    expect([Math.max(...problem.network.columns.value), problem.warnings]).toEqual([5, []]);
  });

  test('takes a polygon with a label as the polygon', async () => {
    const nodes = kml({ a: [court] }).replace(/<Polygon>.*<\/Polygon>/, `<MultiGeometry>${spot}$&</MultiGeometry>`);
    expect((await parsed(nodes))[0].geometry).toEqual(court.geometry);
  });

  test.each([
    [
      kmlOf(`<!-- <Placemark> -->\n<Placemark>${spot.replace('.', ',').replace('.', ',')}</Placemark>`),
      'line 4, nodes: expected coordinates',
    ],
    [
      kmlOf('<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>'),
      'links to "more.kml", which is not followed',
    ],
    [kml({ a: [home()] }).slice(0, -20), 'damaged or cut short'],
    [kmlOf('<Folder>'.repeat(100)), 'more than 64 deep'],
    ['<!DOCTYPE kml [<!ENTITY a "b">]><kml>&a;</kml>', 'declares entities'],
  ])('is refused with its reason (%#)', async (nodes, reason) => {
    await expect(read(nodes)).rejects.toThrow(reason);
  });
});

describe('a table with WKT', () => {
  test('may have a title, totals, any name for its geometry, and an SRID', async () => {
    const nodes = 'Survey;;\ncode;demand;Lage\n007;1,5;SRID=25832;POINT (500040 5538640)\nTotal;1,5;'.replace(
      /SRID.*/,
      '"$&"',
    );
    const { trace } = await read(nodes);
    expect(trace.systems[1].epsg).toBe(25832);
    expect(await propertiesOf(nodes)).toEqual([{ code: '007', demand: 1.5 }]);
  });

  test('names the line of a geometry that cannot be read', async () => {
    await expect(read('demand,geom\n1,POINT (9 50)\n2,POINT (9)')).rejects.toMatchObject({ line: 3, path: 'nodes' });
  });

  test('that is a network already is read as one, unless it is to be measured', async () => {
    const input = 'u,v,length,value,geometry\nA,B,3,1,"LINESTRING (9 50, 9.001 50)"';
    expect(await load(input, { budget: 1 })).toEqual(parse(input, { budget: 1 }));
    const { edges } = await load(input, { budget: 1, columns: { cost: 'geometry' }, valueAt: 'to' });
    expect(edges).toEqual([{ from: 'A', to: 'B', cost: expect.closeTo(71.6, 0) }]);
  });
});
