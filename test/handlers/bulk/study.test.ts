import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createJob, jobStatus } from '../../../handlers/bulk/intake/jobs.ts';
import { handler } from '../../../handlers/s3.ts';
import { LocalFunction } from '../../../infra/local/function.ts';
import { load, solve } from '../../../lib/index.ts';
import { findPlan } from '../../../lib/solve.ts';
import { jsonLines, linesIn, packedStudy } from './support/inputs.ts';
import { is, times } from './support/proxy.ts';
import { startWorld } from './support/world.ts';

vi.mock('../../../lib/solve.ts', { spy: true });

const world = await startWorld();
const planFor = async (options) =>
  solve(await load(readFileSync('events/instances/edges.csv'), { root: 'Depot', budget: 11, ...options }));
const budgets = (count) => ({ vary: { budget: Array.from({ length: count }, (_, i) => i / 100) } });

async function run(body, metadata = {}, invoke = undefined, workers = 1) {
  await world.put('input/study', body, metadata);
  await world.drain(invoke, workers);
  const status = await world.status('study');
  expect(await world.keys('work/')).toEqual([]);
  return { ...status, text: status.result && (await world.text(status.result)) };
}

function startWorkers(bundle = 'dist/handlers/s3.js') {
  const workers = new LocalFunction({ bundle, environment: world.environment, timeoutMs: 900_000, concurrency: 1 });
  onTestFinished(() => workers.stop());
  return workers;
}

test('a study with no scenarios gives one result, and metadata comes before its options', async () => {
  const { text, formatted } = await run(packedStudy(), { budget: '7', format: 'text' });
  expect([JSON.parse(text), await world.text(formatted)]).toEqual([await planFor({ budget: 7 }), '17\n']);
});

test('each scenario gives a line with its name, and one that fails stops no other', async () => {
  const scenarios = [{ name: 'base' }, { name: 'broken', required: ['nowhere'] }, { name: 'less', budget: '4' }];
  const { text, counts, result } = await run(gzipSync(packedStudy({ scenarios })), { budget: '7' });
  expect([result, counts]).toEqual(['output/study.result.jsonl', { optimal: 2, feasible: 0, error: 1 }]);
  expect(linesIn(text)).toEqual([
    { name: 'base', ...(await planFor({ budget: 7 })) },
    { name: 'broken', status: 'error', error: expect.objectContaining({ code: 'unknown_node' }) },
    { name: 'less', ...(await planFor({ budget: 4 })) },
  ]);
});

test("an error keeps its line in the study's own file, in whichever slice it falls", async () => {
  const { text } = await run(packedStudy({ ...budgets(9), options: { columns: { cost: 'to' } } }));
  expect(new Set(linesIn(text).map(({ error }) => error.line)).size).toBe(1);
});

test('a job takes a study, and with steps each scenario gives a curve', async () => {
  const { id, uploadUrl } = await createJob({ steps: '2' });
  await fetch(uploadUrl, { method: 'PUT', body: packedStudy({ vary: { budget: [8, 20] } }) });
  await world.drain();
  const lines = linesIn(await (await fetch((await jobStatus(id)).resultUrl)).text());
  expect(lines.map(({ name, points }) => [name, points[0].budget])).toEqual([
    ['budget=8', 4],
    ['budget=20', 10],
  ]);
});

test.each([
  ['another format', packedStudy(budgets(2)), { format: 'svg' }, /only JSON Lines/],
  ['a later version', packedStudy({ study: 99 }), {}, /99/],
  ['a plain study', '{"study":1,"input":"edges.csv"}', {}, /zip it/],
])('%s is refused', async (_name, body, metadata, reason) => {
  expect((await run(body, metadata)).error.message).toMatch(reason);
});

test('the bytes are the same with no queue, and when each slice has time for one scenario', async () => {
  const study = packedStudy(budgets(6));
  const { text } = await run(study, { tag: 'slow' }, (event) => {
    const { calls } = vi.mocked(findPlan).mockClear().mock;
    return handler(event, { getRemainingTimeInMillis: () => 900_000 - 61_000 * calls.length });
  });
  expect(world.proxy.calls.filter(is('PutObject', '/pieces/'))).toHaveLength(6);
  world.withoutSettings();
  expect((await run(study, { tag: 'alone' })).text).toBe(text);
});

test('a file that is replaced between two slices fails the run, and is not mixed in', async () => {
  await world.put('tables/sites', 'id,value\nDepot,1\n');
  world.proxy.rule = times(1, is('PutObject', '/pieces/'), async () => void (await world.put('tables/sites', 'id\n')));
  const { error } = await run(packedStudy(budgets(8)), { nodes: 'tables/sites' });
  expect(error).toEqual({ code: 'unreadable', message: expect.stringContaining('replaced') });
});

test('2,000 scenarios on two workers give the same bytes when one worker is killed on the way', async () => {
  const study = packedStudy(budgets(2000));
  const idle = [startWorkers(), startWorkers()];
  const busy = new Map();
  const used = new Set();
  async function invoke(event) {
    let worker = idle.shift();
    used.add(worker);
    busy.set(JSON.parse(event.Records[0].body).from, worker);
    try {
      return await worker.invoke(event);
    } catch (error) {
      worker = startWorkers();
      throw error;
    } finally {
      idle.push(worker);
    }
  }
  const clean = await run(study, { tag: 'clean' }, invoke, 2);
  expect([used.size, clean.counts.optimal]).toEqual([2, 2000]);
  expect(clean.text.endsWith(jsonLines([{ name: 'budget=19.99', ...(await planFor({ budget: 19.99 })) }]))).toBe(true);

  // The worker that has solved the middle slice dies before it has saved it.
  world.proxy.rule = times(1, is('PutObject', '/pieces/1000-'), () =>
    busy
      .get(1000)
      .stop()
      .then(() => 'hang'),
  );
  const troubled = await run(study, { tag: 'troubled' }, invoke, 2);
  expect([world.proxy.rule.hits, used.size, troubled.source.tag]).toEqual([1, 3, 'troubled']);
  expect(troubled.text === clean.text, 'the bytes of the clean run').toBe(true);
});

test('a scenario that kills every worker gets an error under its name, and the others are solved', async () => {
  const workers = startWorkers('test/handlers/bulk/support/mortal.ts');
  const scenarios = ['first', 'deadly', 'last'].map((name) => ({ name }));
  const { text } = await run(packedStudy({ scenarios }), {}, (event) => workers.invoke(event));
  expect(linesIn(text)).toMatchObject([{ value: 26 }, { name: 'deadly', error: { code: 'exhausted' } }, { value: 26 }]);
});
