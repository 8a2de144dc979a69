import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { compare, inspect, load, solve } from '../../../../lib/index.ts';
import { openStudy } from '../../../../lib/read/study/open-study.ts';
import { scenariosOf } from '../../../../lib/read/study/scenarios.ts';
import { packStudy } from '../../../../lib/write/study.ts';
import { shapefile } from '../../../support/files/shapefile.ts';
import { sample } from '../support.ts';

const files = { 'edges.csv': sample('edges.csv'), 'more/values.csv': 'id,value\nFarm,100\n' };
const base = { study: 1, input: 'edges.csv', options: { root: 'Depot', budget: '11' } };
const zip = (members) =>
  zipSync(
    Object.fromEntries(
      Object.entries(members).map(([name, file]) => [name, typeof file === 'string' ? strToU8(file) : file]),
    ),
  );
const pack = (fields) => zip({ ...files, 'study.json': JSON.stringify({ ...base, ...fields }) });
const open = (bytes, warnings = []) => openStudy(bytes, {}, 2 ** 24, warnings);
const valueIn = async (bytes, options) => solve(await load(bytes, options)).value;
const valuesIn = async (fields, options) =>
  (await compare(pack(fields), options)).scenarios.map(({ name, value, error }) => [name, value ?? error.code]);

test("a packed study opens as a file does, and the caller's options come first", async () => {
  expect([
    await valueIn(pack()),
    await valueIn(pack(), { budget: 4 }),
    await valueIn(pack(), { sources: ['Village'], budget: 0 }),
  ]).toEqual([26, 9, 15]);
  expect(await inspect(pack())).toMatchObject({ nodes: 6, warnings: [] });
});

test.each([
  ['comments and a last comma', { ...files, 'study.json': `// ours\n${JSON.stringify(base).replace(/}$/, ',}')}` }],
  ['UTF-16', { ...files, 'study.json': Buffer.from(`\ufeff${JSON.stringify(base)}`, 'utf16le') }],
  ['a folder zipped whole', { 'town/edges.csv': files['edges.csv'], 'town/study.json': JSON.stringify(base) }],
  [
    'backslashes',
    { 'in\\edges.csv': files['edges.csv'], 'study.json': JSON.stringify({ ...base, input: './in/edges.csv' }) },
  ],
])('it may have %s', async (_, members) => expect(await valueIn(zip(members))).toBe(26));

test('a Shapefile in it is read with the files beside it', async () => {
  const [streets, buildings] = ['streets', 'buildings'].map(
    (name) => JSON.parse(sample(`town/${name}.geojson`)).features,
  );
  const options = { nodes: 'homes.shp', connect: true, crs: 'EPSG:4326', root: 'Dairy', budget: 300, gap: 0 };
  const members = {
    ...shapefile('streets', streets),
    ...shapefile('homes', buildings),
    'study.json': JSON.stringify({ study: 1, input: 'streets.shp', options }),
  };
  const value = await valueIn(sample('town/streets.geojson'), { ...options, nodes: sample('town/buildings.geojson') });
  expect([await valueIn(zip(members)), await valueIn(packStudy(await open(zip(members))))]).toEqual([value, value]);
});

test('an instance that is called a study, or has such a field, is still an instance', async () => {
  const instance = JSON.stringify({ study: 1, ...JSON.parse(sample('north.json')) });
  expect([await valueIn(instance), await valueIn(zip({ 'study.json': instance }))]).toEqual([14, 14]);
});

test.each([
  [{ study: 2 }, 'study', /version 2, but this release reads version 1/],
  [{ study: undefined }, 'study', /the version of the format, 1/],
  [{ vary: { timeLimitMs: [1], 'time-limit': [2] } }, 'vary', /given twice/],
  [{ input: 'edge.csv' }, 'input', /holds no file "edge.csv", but "edges.csv"/],
  [{ input: '../edges.csv' }, 'input', /outside the packed study/],
  [{ options: { nodes: '/etc/hosts' } }, 'options.nodes', /outside the packed study/],
  [{ options: { sizes: 'C:\\pipes.csv' } }, 'options.sizes', /outside the packed study/],
  [{ options: { budgte: 1 } }, 'options.budgte', /unknown option "budgte"; did you mean "budget"/],
  [{ options: { budget: 'ten' } }, 'options.budget', /"ten"/],
  [{ budget: 5 }, 'budget', /belongs in "options"/],
  [{ scenario: [] }, 'scenario', /did you mean "scenarios"/],
  [{ scenarios: [{ colour: 'red' }] }, 'scenarios[0].colour', /unknown option/],
  [{ scenarios: [{ nodes: 'absent.csv' }] }, 'scenarios[0].nodes', /no file "absent.csv"/],
  [{ vary: { budget: [] } }, 'vary.budget', /at least one/],
  [
    { vary: Object.fromEntries(['budget', 'price', 'upkeep'].map((name) => [name, Array(1000).fill(1)])) },
    'vary',
    /at most 100000 scenarios, but found 1000000000/,
  ],
])('%j is refused', async (fields, path, message) => {
  await expect(load(pack(fields))).rejects.toMatchObject({
    name: 'InputError',
    path,
    message: expect.stringMatching(message),
  });
});

test('broken JSON, a plain study and a study that unpacks past the limit are refused', async () => {
  await expect(load(zip({ 'study.json': '{"study": 1,\n"input" "a"}' }))).rejects.toMatchObject({
    code: 'malformed',
    line: 2,
  });
  await expect(load(JSON.stringify(base))).rejects.toThrow(/only the command opens it/);
  await expect(openStudy(pack(), {}, 100, [])).rejects.toMatchObject({ code: 'too_large' });
});

describe('scenarios', () => {
  test('are crossed with every combination, the last list fastest', async () => {
    const scenarios = [{ name: 'base' }, { required: 'Farm' }];
    expect(await valuesIn({ scenarios, vary: { budget: [4, '0.01k'], excluded: [null, ['School']] } })).toEqual([
      ['base, budget=4, excluded=none', 9],
      ['base, budget=4, excluded=School', 9],
      ['base, budget=10, excluded=none', 17],
      ['base, budget=10, excluded=School', 17],
      ['scenario 2, budget=4, excluded=none', 'infeasible'],
      ['scenario 2, budget=4, excluded=School', 'infeasible'],
      ['scenario 2, budget=10, excluded=none', 13],
      ['scenario 2, budget=10, excluded=School', 13],
    ]);
  });

  test('replace options, take them away, oust their rivals, and fail alone', async () => {
    const scenarios = [
      { name: 'anywhere', root: null, budget: 2 },
      { name: 'sources', sources: 'Village', budget: 0 },
      { name: 'slip', budget: 'ten' },
      { name: 'list', required: 7.5, excluded: { a: 1 } },
      { name: 'given' },
    ];
    expect(await valuesIn({ scenarios }, { budget: 4 })).toEqual([
      ['anywhere', 17],
      ['sources', 15],
      ['slip', 'invalid'],
      ['list', 'invalid'],
      ['given', 9],
    ]);
  });

  test('that choose what the study itself lacks say that it is not counted', async () => {
    const options = { nodes: 'homes', connect: true, root: 'Dairy', reach: 20, target: '100%', gap: 0.1 };
    const study = JSON.stringify({ study: 1, input: 'streets', options, scenarios: [{ reach: 150 }] });
    const [streets, homes] = ['streets', 'buildings'].map((name) => sample(`town/${name}.geojson`));
    expect((await compare(zip({ streets, homes, 'study.json': study }))).warnings).toEqual([
      expect.stringMatching(/"B\d+".* not in the counts/),
    ]);
  });

  test('are made only when asked for', async () => {
    const list = (length) => Array.from({ length }, (_, i) => i);
    const { count, at } = scenariosOf(await open(pack({ vary: { budget: list(1000), price: list(100) } })));
    expect([count, at(12_345)]).toEqual([
      100_000,
      { name: 'budget=123, price=45', changes: { budget: 123, price: 45 } },
    ]);
  });

  test('of a file that is no study are the one, unless it cannot be read', async () => {
    await expect(compare('')).rejects.toMatchObject({ code: 'malformed' });
    expect(await compare(sample('north.json'))).toMatchObject({ scenarios: [{ name: 'base', value: 14, served: 2 }] });
  });
});

test('a study that is packed again is the same, and so are its bytes', async () => {
  const fields = {
    name: 'Mühle',
    options: { ...base.options, sizes: 'a:1:2', interest: '4%', delimiter: 'tab' },
    scenarios: [{ name: 'rich', nodes: 'more/values.csv', root: null }],
    vary: { details: ['more/values.csv', null], target: ['80%', 3] },
  };
  const study = await open(pack(fields));
  const bytes = packStudy(study);
  expect(Object.keys(unzipSync(bytes))).toEqual(['study.json', 'edges.csv', 'values.csv']);
  expect(await open(bytes)).toEqual({ ...study, fileNames: expect.any(Map) });
  expect(packStudy(await open(bytes))).toEqual(bytes);
});
