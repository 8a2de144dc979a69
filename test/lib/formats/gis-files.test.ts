// What holds for several formats of map files, and for tables as layers.

import { describe, expect, test } from 'vitest';
import { load, parse } from '../../../lib/index.ts';
import { textsOf } from '../../../lib/warnings.ts';
import { geopackage } from '../../support/files/geopackage.ts';
import { kml } from '../../support/files/markup.ts';
import { shapefile, zip } from '../../support/files/shapefile.ts';
import { collection } from '../read/support.ts';
import { court, features, home, propertiesOf, read } from './support.ts';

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

describe.each([
  ['KML', (list) => kml({ list })],
  ['a Shapefile', (list) => zip(shapefile('a', list))],
  ['a GeoPackage', (list) => geopackage({ list })],
  ['GeoJSON', collection],
])('numbers that %s stores as text', (_, save) => {
  test.each([
    [['1.250', '30'], 'comma', 1280],
    [['1.250', '30'], undefined, 31.25],
    [['1.250', '2,5'], undefined, 1252.5],
    [['1.250', '2.5'], 'comma', 3.75],
  ])('such as %j, with the decimal mark %s, add up to %d', async (texts, decimal, total) => {
    const { problem } = await read(save(texts.map((demand) => home({ demand }))), { decimal });
    expect(problem.network.columns.value.reduce((sum, value) => sum + value)).toBe(total);
  });
});

test('a table of addresses loses its row of totals, though that has coordinates', async () => {
  const { problem } = await read('id,lon,lat,demand\nA,9.0005,50.0001,5\nTotal,9.0005,50.0001,5');
  expect(textsOf(problem.warnings)).toEqual(['line 3, nodes: left out as a row of totals']);
  expect(problem.network.ids.indexOf('Total')).toBe(-1);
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
