// Each fixture is a bucket and its queues, as a release left them in mid-job. Every later one must carry on from them,
// so they never change: a new format gets a new fixture.
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { jobStatus } from '../../../handlers/bulk/intake/jobs.ts';
import { handler } from '../../../handlers/s3.ts';
import { notification } from './support/events.ts';
import { linesIn } from './support/inputs.ts';
import { is } from './support/proxy.ts';
import { startWorld } from './support/world.ts';

const world = await startWorld();
const resultOf = async (path) => linesIn(await world.text((await world.status(path)).result));
const download = async (url) => (await fetch(url)).text();

async function carryOnFrom(fixture) {
  const stored = JSON.parse(readFileSync(new URL(`fixtures/${fixture}`, import.meta.url), 'utf8'));
  // A run knows its upload by the time as well as by the bytes.
  vi.setSystemTime(stored.modified);
  for (const { key, text, base64, metadata } of stored.objects)
    await world.put(key, text ?? Buffer.from(base64, 'base64'), metadata);
  vi.useRealTimers();
  await world.take();
  for (const message of [...stored.messages, ...(stored.parked ?? [])]) await world.send(message);
  for (const message of stored.deadLetters ?? []) await world.send(message, world.queues.deadLetter);
  await world.drain();
  expect([await world.keys('work/'), await world.take(world.queues.parked)]).toEqual([[], []]);
  return stored;
}

test('version 1: runs carry on from their messages and working files, a job keeps its options, and nothing is solved twice', async () => {
  const { job } = await carryOnFrom('v1.json');
  for (const path of ['sliced.jsonl', 'packed.jsonl.gz', 'joining.jsonl']) {
    expect((await resultOf(path)).map((line) => line.value)).toEqual([1, 3, 4]);
    expect((await world.status(path)).counts).toEqual({ optimal: 3, feasible: 0, error: 0 });
  }
  expect(world.proxy.calls.filter(is('PutObject', '/pieces/'))).toHaveLength(2);
  expect(world.proxy.calls.some(is('HeadObject', 'output/done.txt.result.json'))).toBe(true);
  expect(world.proxy.calls.filter(is('PutObject', 'output/done.txt'))).toEqual([]);
  expect((await world.json((await jobStatus(job)).result)).value).toBe(16);
});

test('version 1: bad lines, dead letters, parked messages and broken starts are all finished', async () => {
  const { jobs } = await carryOnFrom('v1-troubled.json');
  for (const path of ['plain.jsonl', 'packed.jsonl.gz', 'wide.jsonl', 'dead.jsonl', 'joining.jsonl']) {
    const lines = await resultOf(path);
    expect(lines.map(({ id, value }) => [id, value])).toEqual([
      [1, 1],
      [2, undefined],
      [3, 4],
      [4, 5],
      [5, undefined],
      [6, 7],
    ]);
    // Version 1 numbered no lines, and it had answered all of the last file.
    expect(lines[4].error.line).toBe(path === 'joining.jsonl' ? undefined : 7);
    expect((await world.status(path)).source.options).toEqual({ root: 'a' });
  }
  for (const [path, value] of [
    ['begun.txt', 16],
    ['parked.txt', 14],
    ['batch/treasure-hunter/plans/batch.txt', 14],
  ])
    expect(await resultOf(path)).toMatchObject([{ value }]);
  expect(await download((await jobStatus(jobs.finished)).formattedUrl)).toBe('16\n');
  expect(JSON.parse(await download((await jobStatus(jobs.waiting)).resultUrl)).points).toHaveLength(2);

  // What had ended stands, and a name that only looks percent-encoded is still found.
  const before = await world.written();
  await handler(notification('input/done.csv', 'input/refused.txt'));
  expect(await world.written()).toEqual(before);
  await world.remove('output/done.csv.result.json');
  await handler(notification('input/done.csv'));
  expect(await resultOf('done.csv')).toEqual(linesIn(before['output/done.csv.result.json']));
});

test('version 2: queued, dead and parked messages are finished, with their pieces, jobs and second files', async () => {
  const { jobs, objects } = await carryOnFrom('v2.json');
  for (const path of ['plain.jsonl', 'packed.jsonl.gz', 'wide.jsonl', 'dead.jsonl', 'joining.jsonl']) {
    const lines = await resultOf(path);
    expect(lines.map(({ value, error }) => value ?? `line ${error.line}`)).toEqual([1, 'line 2', 4, 5, 'line 7', 7]);
    expect((await world.status(path)).counts).toEqual({ optimal: 4, feasible: 0, error: 2 });
  }
  for (const path of ['queued.csv', 'parked.csv', 'half-written.csv']) {
    const { source, formatted } = await world.status(path);
    expect(await resultOf(path)).toMatchObject([{ value: 13 }]);
    expect([source.tag, source.nodes.key]).toEqual(['try-1', 'tables/sites.csv']);
    expect(await world.text(formatted)).toMatch(/^1,[bc],[bc],5,/m);
  }
  expect(await download((await jobStatus(jobs.finished)).formattedUrl)).toBe('13\n');
  expect(await download((await jobStatus(jobs.queued)).formattedUrl)).toContain('\n5,optimal,13,5,13');

  // What had ended stands, byte for byte.
  await handler(notification('input/done.csv', 'input/refused.txt', 'input/own-names.txt'));
  const ended = objects.filter(({ key }) => /^output\/(done|refused|own-names|half-written.csv.result)/.test(key));
  expect(await world.written()).toMatchObject(Object.fromEntries(ended.map(({ key, text }) => [key, text])));

  // Those that lacked a file go on once it is there, and one whose result has gone is solved again.
  const sites = await world.text('tables/sites.csv');
  await world.put(`input/jobs/${jobs.waiting}/nodes`, sites);
  await world.put('tables/stes.csv', sites);
  await world.remove('output/own-names.txt.result.json');
  await handler(notification('input/typo.csv', 'input/own-names.txt', `input/jobs/${jobs.waiting}/nodes`));
  for (const path of ['typo.csv', `jobs/${jobs.waiting}`]) expect(await resultOf(path)).toMatchObject([{ value: 13 }]);
  const [{ value, warnings }] = await resultOf('own-names.txt');
  expect([value, warnings.length]).toEqual([14, 7]);
});
