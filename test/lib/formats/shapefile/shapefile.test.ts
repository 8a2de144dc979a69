import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { geometryOfRecord } from '../../../../lib/formats/shapefile/shape.ts';
import { textsOf } from '../../../../lib/warnings.ts';
import { dbase, reals, shapefile, wholes, zip } from '../../../support/files/shapefile.ts';
import { point } from '../../read/support.ts';
import { home, parsed, path, propertiesOf, read, warningsOf } from '../support.ts';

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

/** The name's bytes are written one for one. */
const named = (name, codePage, table, more) => {
  const bytes = iconv.encode(name, codePage).toString('latin1');
  return zip({ ...shapefile('a', [home({ name: bytes })], { encoding: 'latin1', ...table }), ...more });
};

test.each([
  ['Straße', 'cp850', 'OEM 850', 2],
  ['Mühle', 'cp437', 'IBM437', 1],
  ['Łódź', 'cp852', 'CP852', 100],
  ['Школа', 'cp866', '866', 101],
  ['東京表', 'shift_jis', 'SJIS', 123],
  ['热力站', 'gbk', 'GB2312', 122],
  ['學校', 'big5', 'Big5', 120],
  ['학교', 'cp949', 'ANSI 949', 121],
])('%s in %s is read by the .cpg file, or by the header', async (name, codePage, cpg, driver) => {
  for (const nodes of [named(name, codePage, {}, { 'a.cpg': cpg }), named(name, codePage, { driver })])
    expect([await propertiesOf(nodes), await warningsOf(nodes)]).toMatchObject([[{ name }], []]);
});

test('Chinese under a header that names no code page gets a warning, and the option reads it', async () => {
  const nodes = named('热力站', 'gbk', { driver: 87 });
  expect(await warningsOf(nodes)).toEqual([expect.stringContaining('"encoding"')]);
  expect(await propertiesOf(nodes, { encoding: 'gbk' })).toMatchObject([{ name: '热力站' }]);
});

const [box, xy, heights, measures] = [
  [0, 0, 0, 0],
  [1, 2, 3, 4],
  [5, 6, 5, 6],
  [7, 8, 7, 8],
].map(reals);
const [flat, raised] = [
  path(1, 2, 3, 4),
  [
    [1, 2, 5],
    [3, 4, 6],
  ],
];
test.each([
  [11, [reals([1, 2, 5, 7])], 'Point', [1, 2, 5]],
  [21, [reals([1, 2, 7])], 'Point', [1, 2]],
  [8, [box, wholes([2]), xy], 'MultiPoint', flat],
  [18, [box, wholes([2]), xy, heights, measures], 'MultiPoint', raised],
  [18, [box, wholes([1]), reals([1, 2, 5, 5, 5])], 'Point', [1, 2, 5]],
  [28, [box, wholes([2]), xy, measures], 'MultiPoint', flat],
  [13, [box, wholes([1, 2, 0]), xy, heights], 'LineString', raised],
  [23, [box, wholes([1, 2, 0]), xy, measures], 'LineString', flat],
  [15, [box, wholes([1, 2, 0]), xy, heights, measures], 'Polygon', [raised]],
  [25, [box, wholes([1, 2, 0]), xy, measures], 'Polygon', [flat]],
])('a shape of type %d keeps its heights, and loses its measures', (code, parts, type, coordinates) => {
  expect(geometryOfRecord(Buffer.concat([wholes([code]), ...parts]))).toEqual({ type, coordinates });
});

test('a hole goes to the smallest ring round it, in whatever order they come', () => {
  const square = (from, to) => path(from, from, from, to, to, to, to, from, from, from);
  const rings = [square(3, 4).reverse(), square(0, 7), square(2, 5), square(1, 6).reverse()];
  const record = Buffer.concat([wholes([5]), box, wholes([4, 20, 0, 5, 10, 15]), reals(rings.flat(2))]);
  expect(geometryOfRecord(record).coordinates).toEqual([
    [rings[1], rings[3]],
    [rings[2], rings[0]],
  ]);
});

test('a lone .shp file is refused with advice', async () => {
  await expect(read(shapefile('a', [home()])['a.shp'])).rejects.toThrow('zip the .shp, .shx, .dbf');
});

test('a name that Windows zipped in its DOS code page can be chosen', async () => {
  const packed = zip({ ...shapefile('Geb_ude', [home({ name: 'Mill' })]), ...shapefile('trees', [home()]) }, 0);
  const nodes = Buffer.from(packed.toString('latin1').replaceAll('Geb_ude', 'Geb\x84ude'), 'latin1');
  expect(await propertiesOf(nodes, { layers: { nodes: 'Gebäude' } })).toMatchObject([{ name: 'Mill' }]);
});
