// The built worker, whose readers and writers load on demand, gives what the library gives.

import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { LocalFunction } from '../../../infra/local/function.ts';
import { optionsToText } from '../../../lib/options/text.ts';
import { loadReading } from '../../../lib/read/load.ts';
import { findPlan } from '../../../lib/solve.ts';
import { outputFormats, writePlan } from '../../../lib/write/formats.ts';
import { geopackage } from '../../support/files/geopackage.ts';
import { csvOf, kml, wktRows, workbook } from '../../support/files/markup.ts';
import { shapefile, zip } from '../../support/files/shapefile.ts';
import { townLayers } from '../../support/towns/layers.ts';
import { notification } from './support/events.ts';
import { jsonLines } from './support/inputs.ts';
import { startWorld } from './support/world.ts';

const world = await startWorld();
const { environment } = world;
const worker = new LocalFunction({ bundle: 'dist/handlers/s3.js', environment, timeoutMs: 900_000, concurrency: 1 });
afterAll(() => worker.stop());

const town = townLayers({ buildings: 20 });
const [streets, homes] = [town.streets.features, town.buildings.features];
const study = { connect: true, rootAt: town.rootAt, budget: 300 };

async function upload(name, input, nodes, options, format = 'json') {
  if (nodes) await world.put('tables/homes', nodes);
  await world.put(`input/${name}`, input, {
    ...optionsToText(options),
    format,
    ...(nodes && { nodes: 'tables/homes' }),
  });
  await worker.invoke(notification(`input/${name}`));
  const { error, result, formatted = result } = await world.status(name);
  expect(error).toBeUndefined();

  const reading = await loadReading(input, { ...options, nodes });
  reading.study.fileNames.set(input, name).set(nodes, 'homes');
  const plan = findPlan(reading.problem);
  expect(plan.figures.value).toBeGreaterThan(0);
  const written = await world.bytes(formatted);
  const expected = Buffer.from(await writePlan(format, plan, reading));
  // A study's options are in the order that they were given in.
  if (format === 'study') expect(findPlan((await loadReading(written)).problem)).toEqual(plan);
  else expect(written.equals(expected), `the bytes of ${format}`).toBe(true);
  return formatted;
}

const typeLast = (features) => features.map(({ type, ...rest }) => ({ ...rest, type }));

test.each([
  ['town.zip', zip({ ...shapefile('streets', streets), ...shapefile('homes', homes) })],
  ['town.gpkg.gz', gzipSync(geopackage({ streets, homes }, { epsg: 4326 }))],
  ['town.kml', kml({ streets, homes })],
  ['town.xlsx', workbook({ streets: wktRows(streets), homes: wktRows(homes) })],
  ['streets.csv', csvOf(wktRows(streets)), kml({ homes })],
  // These have an object on each line, and yet are one instance.
  ['streets.ndjson', jsonLines(streets), jsonLines(homes)],
  ['sorted.jsonl', jsonLines(typeLast([...streets, ...homes]))],
  ['wide.geojsonl', Buffer.from(`\ufeff${jsonLines([...streets, ...homes])}`, 'utf16le')],
])('%s is read', async (name, input, nodes) => {
  expect(await upload(name, input, nodes, study)).toBe(`output/${name}.result.json`);
});

const layers = [town.streets, town.buildings].map((layer) => JSON.stringify(layer));

const endings = { buildings: '.csv', bill: '.csv', summary: '.txt', report: '.html', study: '.zip' };

test('every output format is written, and replaces the one before', async () => {
  for (const format of Object.keys(outputFormats)) {
    const key = await upload('town', ...layers, study, format);
    expect(key).toBe(`output/town.result.${format}${endings[format] ?? ''}`);
    expect(await world.keys('output/town.result')).toEqual([...new Set([key, 'output/town.result.json'])].sort());
  }
});

const [first, second, third] = homes.map(({ properties }) => properties.id);

test.each([
  [{ sources: [first, { id: second, cost: 50 }], excluded: [third], budget: 200 }],
  [{ root: first, target: 100, sequence: true }],
  [{ root: first, profit: true, rate: 0.1, gap: 0 }],
])('the question %j is answered', async (question) => {
  await upload('town', ...layers, { connect: true, ...question }, 'csv');
});
