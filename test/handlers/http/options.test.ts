// Each kind of option and input, through the command and through HTTP, against the library.
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { frontier, load, solve } from '../../../lib/index.ts';
import { optionsToFlags, optionsToText } from '../../../lib/options/text.ts';
import { outputFormats } from '../../../lib/write/formats.ts';
import { run } from '../cli/run.ts';
import { post, postForm, sample } from './support.ts';

const town = { connect: true, columns: { value: 'demand' }, root: 'Dairy', budget: 400 };

const named = (path) => new File([sample(path)], basename(path));
const send = (route, files, options, more = {}) =>
  postForm(route, {
    edges: named(files[0]),
    ...(files[1] && { nodes: named(files[1]) }),
    ...optionsToText(options),
    ...more,
  });
const flags = (files, options) => `${files.join(' --nodes ')} ${optionsToFlags(options).replaceAll("'", '"')}`;

test.each([
  [['ring.json'], { loops: true, budget: 11, gap: 0, sequence: true }],
  [['edges.csv'], { sources: ['Depot', { id: 'Village', cost: 1.125 }], budget: 6 }],
  [['edges.csv'], { sources: [{ id: 'Village', cost: 9 }], budget: 6 }],
  [['edges.csv'], { root: 'Depot', target: 20, excluded: ['School'], built: [['Mill', 'Depot']] }],
  [['edges.csv'], { root: 'Depot', profit: true }],
  [['town/streets.geojson', 'town/buildings.geojson'], { ...town, rate: 'surface:asphalt=2,*=1', reach: 60 }],
])('%j with %j gives the same at every door', async (files, options) => {
  const expected = solve(await load(sample(files[0]), { ...options, nodes: files[1] && sample(files[1]) }));
  const { json, headers } = await send('/solve', files, options);
  expect(json).toEqual(expected);
  expect([headers['result-cost'], headers['result-profit']]).toEqual([`${expected.cost}`, expected.profit?.toString()]);
  expect(JSON.parse(run(`solve ${flags(files, options)}`).stdout)).toEqual(expected);
});

test('so does a frontier with loops', async () => {
  const options = { loops: true, budget: 20 };
  const expected = frontier(await load(sample('ring.json'), options), { steps: 3 });
  expect((await send('/frontier?steps=3', ['ring.json'], options)).json).toEqual(expected);
  expect(JSON.parse(run(`frontier --steps 3 ${flags(['ring.json'], options)}`).stdout)).toEqual(expected);
});

test.each(Object.entries(outputFormats))('two layers give %s at both doors', async (format, type) => {
  const files = ['town/streets.geojson', 'town/buildings.geojson'];
  const { statusCode, headers, body, isBase64Encoded } = await send('/solve', files, town, { format });
  expect([statusCode, headers['content-type']]).toEqual([200, type]);
  // The command's output is read as text here.
  if (!isBase64Encoded) expect(run(`solve ${flags(files, town)} --format ${format}`).stdout === body).toBe(true);
});

test('a fix leads to the answer, as a query and as the flags that the command prints', async () => {
  const { json } = await post('/solve?budget=11', sample('ring.json'));
  const fixed = await post(`/solve?budget=11&${new URLSearchParams(json.fix)}`, sample('ring.json'));
  expect([json.code, fixed.json.status]).toEqual(['cycle', 'optimal']);
  const [, pasted] = /^treasure-hunter: try: (.*)$/m.exec(run('solve ring.json --budget 11').stderr);
  expect(run(`solve ring.json --budget 11 ${pasted}`).stdout).toBe(fixed.body);
});

test('a bare name in the query turns a switch on', async () => {
  expect((await post('/solve?budget=11&loops', sample('ring.json'))).statusCode).toBe(200);
});

test('a doubtful number warns at both doors', async () => {
  const warning = expect.stringContaining('if you meant 11000');
  expect((await post('/solve?budget=11.000', sample('north.json'))).json.warnings).toEqual([warning]);
  expect(run('solve north.json --budget 11.000').stderr).toEqual(warning);
});

test('a search that ends with neither a plan nor a proof is undecided', async () => {
  const side = 40;
  const nodes = Array.from({ length: side * side }, (_, id) => ({ id, value: 1 }));
  const edges = nodes.flatMap(({ id }) =>
    [id % side ? id - 1 : -1, id - side].filter((to) => to >= 0).map((to) => ({ from: id, to, cost: 10 })),
  );
  const instance = { loops: true, nodes, edges, required: nodes.map(({ id }) => id).filter((id) => id % 37 === 0) };
  const { cost } = solve({ ...instance, target: 0, timeLimitMs: 50 });
  const { json } = await post(`/solve?timeLimitMs=0&budget=${cost - 10}`, instance);
  expect(json).toMatchObject({ status: 422, code: 'undecided' });
});
