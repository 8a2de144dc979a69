import { describe, expect, test } from 'vitest';
import { load, solve } from '../../../lib/index.ts';
import { loadReading } from '../../../lib/read/load.ts';
import { geopackage } from '../../support/files/geopackage.ts';
import { kml, workbook } from '../../support/files/markup.ts';
import { shapefile, zip } from '../../support/files/shapefile.ts';
import { line, point } from './support.ts';

const refusal = (input, options) => load(input, { budget: 10, ...options }).then(expect.unreachable, (error) => error);

describe('several layers', () => {
  const along = (y) => [
    line(
      [9, 9.001].map((x) => [x, y]),
      {},
    ),
  ];
  const site = (properties) => [point([9.0005, 50.0001], properties)];
  const layers = { rivers: along(50.001), Streets: along(50), homes: site({ demand: 5 }), trees: site({ girth: 2 }) };
  const study = { connect: true, rootAt: [9, 50], budget: 50 };

  test.each([
    ['a GeoPackage', geopackage(layers)],
    ['an archive', zip(Object.assign({}, ...Object.entries(layers).map((layer) => shapefile(...layer))))],
  ])('in %s are refused with a fix, which leads to the plan', async (_, file) => {
    const { message, fix } = await refusal(file, study);
    expect(message).toContain('any of "rivers", "Streets"');
    const warnings = [expect.stringContaining('from "homes", not from "trees"')];
    expect(solve(await load(file, { ...study, ...fix }))).toMatchObject({ value: 5, warnings });
  });

  test('are chosen by name, in any case, and a near name gets a fix', async () => {
    const file = geopackage(layers);
    const { fix } = await refusal(file, { ...study, layers: { edges: 'streets', nodes: 'home' } });
    expect(solve(await load(file, { ...study, ...fix }))).toMatchObject({ value: 5, warnings: [] });
  });

  test('in KML are read together with a warning, unless they are named', async () => {
    const file = kml(layers);
    expect((await load(file, study)).warnings).toContainEqual(expect.stringContaining('"rivers", "Streets"'));
    expect((await load(file, { ...study, layers: { edges: 'Streets', nodes: 'homes' } })).warnings).toBeUndefined();
  });

  const works = [point([9, 49.9999], { id: 'works' })];
  const pipes = [{ properties: { name: 'DN25', capacity: 50, rate: 2 } }];
  const homes = site({ id: 'a', demand: 5, peak: 1 });

  test.each([
    ['a GeoPackage', geopackage({ Streets: along(50), homes, works })],
    ['KML', kml({ Streets: along(50), homes, works })],
  ])('in %s may hold the plants too', async (_, file) => {
    const result = solve(await load(file, { connect: true, budget: 100, layers: { plants: 'works' } }));
    expect(result).toMatchObject({ value: 5, warnings: [], nodes: expect.arrayContaining(['works']) });
  });

  test.each([
    ['named', { layers: { sizes: 'pipes' } }],
    [
      'found in a second file',
      {
        sizes: workbook({
          Notes: [['By', 'us']],
          Pipes: [
            ['name', 'capacity', 'rate'],
            ['DN25', 50, 2],
          ],
        }),
      },
    ],
  ])('may hold a price list, which is %s', async (_, options) => {
    const file = geopackage({ Streets: along(50), homes, ...(options.layers && { pipes }) });
    const { edges } = solve(await load(file, { ...study, budget: 500, ...options }));
    expect(edges.map(({ size }) => size)).toEqual(['DN25', 'DN25']);
  });

  test('cannot be chosen in a file that has one', async () => {
    const { warnings } = await load('from,to,cost,value\nA,B,1,1', { budget: 1, layers: { edges: 'a' } });
    expect(warnings).toEqual([expect.stringContaining('"layers"')]);
    const beside = await load(geopackage({ Streets: along(50) }), {
      ...study,
      nodes: 'lon,lat,value\n9,50.0001,1',
      layers: { nodes: 'a' },
    });
    expect(beside.warnings).toEqual([expect.stringContaining('"layers" for the nodes')]);
  });
});

describe('an archive', () => {
  const table = `from,to,cost,value\nA,B,1,1${'\n'.repeat(2 ** 20)}`;

  test('is held to the limit on input, by what its files unpack to', async () => {
    expect((await loadReading(zip({ 'a.csv': table }), {}, 2 ** 21)).problem.network.ids.count).toBe(2);
    await expect(loadReading(zip({ 'a.csv': table }), {}, 2 ** 20)).rejects.toThrow('unpacks to more than 1 MB');
  });

  const spoilt = (file, offset, byte) => file.fill(byte, offset(file), offset(file) + 1);
  test.each([
    ['too many files', zip(Object.fromEntries(Array.from({ length: 1001 }, (_, i) => [i, ''])), 0), 'more than 1000'],
    ['a changed digit', spoilt(zip({ 'a.csv': table }, 0), (file) => file.indexOf('1,1'), '7'), 'checksum'],
    ['a false size', spoilt(zip({ 'a.csv': table }), (file) => file.lastIndexOf('PK\x01\x02') + 26, 0), 'checksum'],
    ['its end cut off', zip({ 'a.csv': table }).subarray(0, 200), 'damaged or cut short'],
    ['nothing to read', zip({ 'plan.pdf': 'x' }), 'found "plan.pdf"'],
    ['an OpenDocument sheet', zip({ 'content.xml': 'x' }), 'save it as .xlsx'],
    ['another archive', zip({ 'a.zip': zip({ 'a.csv': table }) }), 'archive of archives'],
  ])('with %s is refused', async (_, file, reason) => {
    expect((await refusal(file)).message).toContain(reason);
  });
});
