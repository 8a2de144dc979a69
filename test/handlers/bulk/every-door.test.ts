// Loads, money and the further files give one result at every door.
import { expect, test } from 'vitest';
import { createJob, jobStatus } from '../../../handlers/bulk/intake/jobs.ts';
import { load, solve } from '../../../lib/index.ts';
import { filesIn } from '../../../lib/options/inputs.ts';
import { optionsToText } from '../../../lib/options/text.ts';
import { expectDescribed } from '../http/conformance.ts';
import { get, postForm, sample } from '../http/support.ts';
import { jsonLines, linesIn } from './support/inputs.ts';
import { startWorld } from './support/world.ts';

const world = await startWorld();
const document = (await get('/openapi.json')).json;

const table = Buffer.from('from,to,cost,length\nP,a,1,10\na,b,1,5\nP,c,1,20\n');
const nodes = Buffer.from('id,value,cost\nP,0,0\na,40,2\nb,90,2\nc,30,2\n');
const details = Buffer.from('id,load\nP,0\na,4\nb,9\nc,3\n');
const sizes = Buffer.from('name,capacity,rate\nS,5,1\nL,20,2\n');
const money = { profit: true, price: 2, upkeep: 0.1, years: 20, interest: '4%', units: { value: 'MWh' } };

const [lon, lat] = JSON.parse(sample('town/streets.geojson')).features[0].geometry.coordinates[0];
const point = (east, properties) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Point', coordinates: [lon + east, lat] },
});
const layer = (...features) => Buffer.from(JSON.stringify({ type: 'FeatureCollection', features }));
const town = { nodes: sample('town/buildings.geojson'), connect: true, columns: { value: 'demand' } };

test.each([
  ['sizes and details', table, { nodes, details, sizes, root: 'P', capacity: 13, loadCost: 1, budget: 99 }],
  ['money', table, { nodes, details, root: 'P', loadRate: 0.1, nodeCosts: true, ...money }],
  [
    'a share as the target',
    table,
    { nodes, details, sources: [{ id: 'P', capacity: 20 }], loads: true, target: '80%' },
  ],
  ['plants', sample('town/streets.geojson'), { ...town, plants: layer(point(0, { id: 'Boiler' })), budget: 300 }],
  ['links', layer(...[0, 1, 2].map((id) => point(id / 100, { id, value: 1 }))), { links: 5000, budget: 1000 }],
])('%s: the library, a form, a job and the bucket agree', async (_name, input, options) => {
  const expected = solve(await load(input, options));
  expect(expected.edges.length).toBeGreaterThan(0);
  const [fields, files] = [optionsToText(options), filesIn(options)];
  const each = (text) => Object.fromEntries(files.map(([name]) => [name, text(name)]));

  const job = await createJob({ ...fields, ...each(() => 'true') });
  await fetch(job.uploadUrl, { method: 'PUT', body: input });
  for (const [name, body] of files) {
    await fetch(job[`${name}UploadUrl`], { method: 'PUT', body });
    await world.put(`tables/${name}`, body);
  }
  await world.put('input/one', input, { ...fields, ...each((name) => `tables/${name}`) });
  await world.drain();
  for (const { result } of [await jobStatus(job.id), await world.status('one')])
    expect(await world.json(result)).toEqual(expected);

  const response = await postForm('/solve', { instance: input, ...fields, ...Object.fromEntries(files) });
  expect(response.json).toEqual(expected);
  expectDescribed(document, 'post', '/solve', response);
  expectDescribed(
    document,
    'post',
    '/inspect',
    await postForm('/inspect', { instance: input, ...fields, ...Object.fromEntries(files) }),
  );
});

test('a price list in the bucket serves every line of JSON Lines, in every slice', async () => {
  const lines = [4, 9, 4].map((load) => ({
    nodes: [
      { id: 0, value: 0, load: 0 },
      { id: 1, value: 1, load },
    ],
    edges: [{ from: 0, to: 1, cost: 0, length: 1 }],
  }));
  world.sliceAt(150);
  await world.put('tables/pipes', sizes);
  await world.put('input/many', jsonLines(lines), { sizes: 'tables/pipes', root: '0', budget: '9' });
  await world.drain();
  expect(linesIn(await world.text('output/many.result.jsonl')).map(({ edges }) => edges[0].size)).toEqual([
    'S',
    'L',
    'S',
  ]);
});
