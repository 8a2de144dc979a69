// Steps that outlast a call's usual time-out, or a whole invocation. The clock moves as calls to S3 are made.
import { gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { UNPACKING_ROUNDS } from '../../../handlers/bulk/run/unpack.ts';
import { handler } from '../../../handlers/s3.ts';
import { instances, jsonLines, linesIn, resultsOf } from './support/inputs.ts';
import { is } from './support/proxy.ts';
import { startWorld } from './support/world.ts';

const world = await startWorld();
const many = instances(12);
const storesSegment = is('PutObject', '/segments/');

/** Drains the queue, with `ms` of an invocation's 15 minutes gone at each call that `isSlow` picks. */
async function drainSlowly(isSlow, ms) {
  let left = 0;
  world.proxy.rule = (call) => {
    if (isSlow(call)) left -= ms;
  };
  await world.drain((event) => {
    left = 900_000;
    return handler(event, { getRemainingTimeInMillis: () => left });
  });
}

const tasks = (type) => world.logs.filter((line) => line.type === type).length;

test('a gzip file that one invocation cannot unpack is carried on by the next, which stores nothing twice', async () => {
  world.sliceAt(Math.ceil(Buffer.byteLength(jsonLines(many)) / 8));
  await world.put('input/many', gzipSync(jsonLines(many)));
  await drainSlowly(storesSegment, 250_000);
  expect(await world.text('output/many.result.jsonl')).toBe(resultsOf(many));
  expect([tasks('start'), world.proxy.calls.filter(storesSegment).length]).toEqual([3, 8]);
});

test('one that would need a longer chain than Lambda allows fails, and says what to do', async () => {
  world.sliceAt(500);
  await world.put('input/many', gzipSync(jsonLines(many)));
  await drainSlowly(storesSegment, 700_000);
  const { error } = await world.status('many');
  expect(error).toEqual({ code: 'out_of_time', message: expect.stringContaining('split it') });
  expect([tasks('start'), await world.keys('work/')]).toEqual([UNPACKING_ROUNDS, []]);
});

test('a join that runs short is carried on too, and S3 has minutes to assemble the result', async () => {
  const large = instances(11, { padding: 2 ** 20 });
  world.sliceAt(4 * 2 ** 20);
  await world.put('input/many', `${jsonLines(large)}{}\n`);
  const timeout = vi.spyOn(AbortSignal, 'timeout');
  const allowed = {};
  await drainSlowly((call) => {
    allowed[call.operation] = timeout.mock.lastCall?.[0];
    return call.key.includes('/parts/') && ['PutObject', 'CompleteMultipartUpload'].includes(call.operation);
  }, 700_000);
  timeout.mockRestore();

  const lines = linesIn(await world.text('output/many.result.jsonl'));
  expect([lines.pop().error.line, jsonLines(lines) === resultsOf(large), tasks('join')]).toEqual([12, true, 3]);
  expect(allowed).toMatchObject({ HeadObject: 20_000, UploadPartCopy: 885_000, CompleteMultipartUpload: 885_000 });
});
