// Bad input rings nothing, and work that fails for a cause of ours is logged as an error and ends as failed.
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { handler } from '../../../handlers/s3.ts';
import { hardInstance } from '../http/support.ts';
import { instances, jsonLines, SAMPLE } from './support/inputs.ts';
import { is } from './support/proxy.ts';
import { startWorld } from './support/world.ts';

const world = await startWorld();
const errors = () => world.logs.filter(({ level }) => level === 'ERROR');
const EDGES = 'from,to,cost\na,b,2\n';

test.each([
  ['a slip in the key of the nodes', EDGES, { nodes: 'tables/stes.csv' }, 'unreadable'],
  ['a key too long for S3', EDGES, { nodes: `tables/${'x'.repeat(1500)}` }, 'unreadable'],
  ['a key that S3 refuses', EDGES, { nodes: 'tables/refused' }, 'unreadable'],
  ['a key outside tables/', EDGES, { nodes: 'sites.csv' }, 'invalid'],
  ['a slip in the key of the sizes', SAMPLE, { sizes: 'tables/ppes.csv' }, 'unreadable'],
  ['a slip in the key of the plants', SAMPLE, { plants: 'tables/plnts.csv' }, 'unreadable'],
  ['a bad option', SAMPLE, { budget: 'lots' }, 'invalid'],
  ['damaged gzip', gzipSync(SAMPLE).subarray(0, -9), {}, 'malformed'],
  ['a damaged study', 'PK\x03\x04 study.json', {}, 'malformed'],
])('%s fails at the first try, and rings nothing', async (_name, body, metadata, code) => {
  world.proxy.rule = (call) => is('HeadObject', 'tables/refused')(call) && 400;
  await world.put('input/one', body, metadata);
  await world.drain();
  expect((await world.status('one')).error.code).toBe(code);
  expect([errors(), world.total('Faults'), world.total('InputErrors')]).toEqual([[], 0, 1]);
  expect(await world.depth(world.queues.parked)).toBe(0);
});

test.each([
  ['start', () => true],
  ['slice', (body) => body.includes('"slice"')],
  ['join', (body) => body.includes('"join"')],
])('a chain that Lambda stops at a %s ends as failed, with an error in the log', async (step, isStopped) => {
  world.sliceAt(700);
  await world.put('input/many', jsonLines(instances(4)));
  // Lambda no longer invokes the worker. Only the function that takes dead letters still runs.
  await world.drain(async (event) => {
    const [{ body, eventSourceARN }] = event.Records;
    if (eventSourceARN === world.queues.work.arn && isStopped(body)) throw new Error('dropped');
    return handler(event);
  });
  const { state, error } = await world.status('many');
  expect([state, error]).toEqual(['failed', { code: 'exhausted', message: expect.stringContaining(step) }]);
  expect(errors()).toMatchObject([{ event: 'failed', code: 'exhausted', key: 'input/many', Faults: 1 }]);
  expect([await world.keys('work/'), await world.depth(world.queues.parked)]).toEqual([[], 1]);
});

test('a frontier that ran out of time says so in the status, since CSV cannot', async () => {
  await world.put('input/one', JSON.stringify(hardInstance()), { steps: '3', format: 'csv', timeLimitMs: '0' });
  await world.drain();
  const { counts, warnings } = await world.status('one');
  expect([counts.feasible, warnings]).toEqual([1, [expect.stringContaining('time')]]);
});
