import { gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { handler } from '../../../handlers/s3.ts';
import * as library from '../../../lib/solve.ts';
import { notification, viaSqs } from './support/events.ts';
import { instances, jsonLines, linesIn, SAMPLE } from './support/inputs.ts';
import { is, times } from './support/proxy.ts';
import { startWorld } from './support/world.ts';

vi.mock('../../../lib/solve.ts', { spy: true });

const world = await startWorld();
const context = { awsRequestId: 'request-1' };

const { total } = world;
const { findPlan } = await vi.importActual('../../../lib/solve.ts');

/** Makes the next search end, unproven, with the plan that no budget buys. */
function stopNextSearch() {
  vi.mocked(library.findPlan).mockImplementationOnce((problem) => {
    const plan = findPlan({ ...problem, budget: 0 });
    return { ...plan, figures: { ...plan.figures, status: 'feasible', bound: 14 } };
  });
}

test('logs carry the request id and the metrics, and no instance data', async () => {
  vi.stubEnv('AWS_LAMBDA_FUNCTION_NAME', 'worker');
  const [good] = instances(1);
  await world.put('input/many', jsonLines([good, good, { ...good, id: 'secret', root: 'secret' }]));
  await world.put('input/one', '3 10 secret');
  stopNextSearch();
  await handler(notification('input/many', 'input/one'), context);

  expect(['Instances', 'Unproven', 'InputErrors', 'Faults'].map(total)).toEqual([4, 1, 2, 0]);
  expect(total('SolveTime')).toBeGreaterThan(0);
  for (const line of world.logs) {
    expect(line.requestId).toBe('request-1');
    if (line._aws) expect(line._aws.CloudWatchMetrics[0].Dimensions[0].map((name) => line[name])).toEqual(['worker']);
  }
  expect(JSON.stringify(world.logs)).not.toMatch(/secret|木/);
});

test('a bug that one line trips is its error alone, and its message stays out of logs and results', async () => {
  await world.put('input/many', jsonLines(instances(2)));
  vi.mocked(library.findPlan).mockImplementationOnce(() => {
    throw new RangeError('secret');
  });
  await handler(notification('input/many'), context);
  const text = await world.text('output/many.result.jsonl');
  expect(linesIn(text)).toMatchObject([{ error: { code: 'internal' } }, { status: 'optimal' }]);
  expect(['Faults', 'InputErrors'].map(total)).toEqual([1, 0]);
  expect(JSON.stringify([world.logs, text])).not.toContain('secret');
});

test('a second delivery writes the plan that the first left, though a time limit gives it another', async () => {
  await world.put('input/one', SAMPLE, { format: 'text' });
  const plan = { status: 'feasible', value: 8, cost: 0, bound: 14, start: 2, nodes: [2], edges: [], warnings: [] };
  stopNextSearch();
  world.proxy.rule = times(1, is('PutObject', '.result.text'), () => 403);
  await world.drain();
  const { result, formatted, counts } = await world.status('one');
  expect([await world.json(result), await world.text(formatted), counts.feasible]).toEqual([plan, '8\n', 1]);
});

test('a result that is no plan of the input, as an earlier release may leave, is replaced', async () => {
  await world.put('input/one', SAMPLE, { format: 'text' });
  vi.mocked(library.findPlan).mockImplementationOnce((problem) => ({ ...findPlan(problem), paid: [99] }));
  world.proxy.rule = times(1, is('PutObject', '.result.text'), () => 403);
  await world.drain();
  const { result, formatted } = await world.status('one');
  expect([(await world.json(result)).edges[0].cost, await world.text(formatted)]).toEqual([3, '14\n']);
});

test("the function's memory limits an instance, which is refused before it is inflated whole", async () => {
  vi.stubEnv('AWS_LAMBDA_FUNCTION_MEMORY_SIZE', '128');
  // The damage at the end would be the error, if the file were read that far.
  await world.put('input/one', gzipSync(`from,to,cost\n${'a,b,1\n'.repeat(4e6)}`).subarray(0, -8));
  await world.drain();
  expect((await world.status('one')).error).toMatchObject({
    code: 'too_large',
    message: expect.stringMatching(/ \d MB/),
  });
});

test('a call that fails is counted and named', async () => {
  await world.put('input/one', SAMPLE);
  world.proxy.rule = (call) => is('GetObject', 'input/')(call) && 403;
  await handler(viaSqs(notification('input/one')), context);
  expect(world.logs.at(-1)).toMatchObject({ level: 'ERROR', error: 'AccessDenied', Faults: 1 });
});

test.each([
  [{}, 900_000, 60_000],
  [{ timeLimitMs: 200_000 }, 900_000, 200_000],
  [{ timeLimitMs: 1e9 }, 100_000, 42_500],
])('an instance with %j, when %d ms are left, may take %d ms', async (fields, left, timeLimitMs) => {
  await world.put('input/one', JSON.stringify({ ...instances(1)[0], ...fields }));
  await handler(notification('input/one'), { getRemainingTimeInMillis: () => left });
  expect(vi.mocked(library.findPlan).mock.lastCall[1]).toMatchObject({ timeLimitMs });
});
