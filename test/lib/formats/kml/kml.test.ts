import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { MAX_NODES } from '../../../../lib/limits.ts';
import { kml, kmlOf } from '../../../support/files/markup.ts';
import { zip } from '../../../support/files/shapefile.ts';
import { court, home, parsed, propertiesOf, read, warningsOf } from '../support.ts';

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

const demand = '<ExtendedData><Data name="demand"><value>5</value></Data></ExtendedData>';
const placemark = (name, geometry = spot) => `<Placemark><name>${name}</name>${demand}${geometry}</Placemark>`;
const folder = (name, ...held) => `<Folder><name>${name}</name>${held.join('')}</Folder>`;

test.each([
  ['Homes', ['a', 'b', 'c']],
  ['phase 2', ['b', 'c']],
])('the folder %s comes with the folders inside it', async (name, held) => {
  const nested = folder('Homes', placemark('a'), folder('Phase 2', placemark('b'), folder('Late', placemark('c'))));
  const found = await propertiesOf(kmlOf(nested + folder('Trees', placemark('d'))), { layers: { nodes: name } });
  expect(found.map(({ name }) => name)).toEqual(held);
});

test.each([
  [
    '<gx:MultiTrack><gx:Track><when/><gx:coord>9 50 1</gx:coord><gx:coord/><gx:coord>9.001 50.001 2</gx:coord></gx:Track></gx:MultiTrack>',
    {
      type: 'LineString',
      coordinates: [
        [9, 50, 1],
        [9.001, 50.001, 2],
      ],
    },
  ],
  ['<Model><Location><latitude>50.0001</latitude><longitude>9.0005</longitude></Location></Model>', home().geometry],
])('%.20s is a geometry', async (xml, geometry) => {
  expect((await parsed(kmlOf(placemark('a', xml) + placemark('b'))))[0].geometry).toEqual(geometry);
});

test('reads placemarks that go by the name of their schema, and knows their lines', async () => {
  const schema = '<Schema name="S_homes" parent="Placemark"><SimpleField name="demand" type="int"/></Schema>';
  const nodes = kmlOf(`${schema}\n<S_homes><name>a</name><demand>30</demand>${spot}</S_homes>\n${placemark('b')}`);
  expect(await propertiesOf(nodes)).toEqual([
    { name: 'a', demand: 30 },
    { name: 'b', demand: '5' },
  ]);
  expect((await read(nodes)).trace.layers[1].place(1).line).toBe(5);
});

test('counts what has coordinates and is left out', async () => {
  const overlay = '<GroundOverlay><gx:LatLonQuad><coordinates>9,50</coordinates></gx:LatLonQuad></GroundOverlay>';
  const [text] = await warningsOf(kmlOf(placemark('a') + overlay + overlay + spot));
  expect(text).toContain('GroundOverlay (2), geometry outside a placemark (1)');
});

test.each(['iso-8859-2', 'utf-8'])('that declares ISO 8859-2, and is in %s, keeps its letters', async (encoding) => {
  const nodes = iconv.encode(kmlOf(placemark('Łódź')).replace('?>', ' encoding="ISO-8859-2"?>'), encoding);
  expect([await propertiesOf(nodes), await warningsOf(nodes)]).toMatchObject([[{ name: 'Łódź' }], []]);
});

test('keeps text that is longer than the pieces in which it is parsed', async () => {
  const name = 'ä<b>'.repeat(50_000);
  expect(await propertiesOf(kmlOf(placemark(`<![CDATA[${name}]]>`)))).toMatchObject([{ name }]);
});

test('of too many placemarks is refused before it is parsed', async () => {
  const damagedAtOnce = `<kml></a>${'<Placemark/>'.repeat(MAX_NODES + 1)}</kml>`;
  await expect(read(damagedAtOnce)).rejects.toMatchObject({ code: 'too_large' });
});
