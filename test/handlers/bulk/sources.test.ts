import { readdirSync, readFileSync } from 'node:fs';
import { CreateBucketCommand } from '@aws-sdk/client-s3';
import { describe, expect, test, vi } from 'vitest';
import { variables } from '../../../handlers/bulk/settings.ts';
import { handler } from '../../../handlers/s3.ts';
import {
  batch,
  eventBridge,
  formEncoded,
  notification,
  percentEncoded,
  snsMessage,
  viaSns,
  viaSqs,
} from './support/events.ts';
import { SAMPLE } from './support/inputs.ts';
import { is } from './support/proxy.ts';
import { startWorld } from './support/world.ts';

const world = await startWorld();

describe('odd keys', () => {
  const paths = ['a b', 'c+d', '100%', 'e%20f', 'g%2Bh +i', 'x/[1] (2) {3}', 'Кабель/網 🌳', `&<>"'=?#;`];
  const sources = {
    'a direct notification': (key) => notification(key),
    SQS: (key) => viaSqs(notification(key)),
    SNS: (key) => viaSns(notification(key)),
    'SNS through SQS': (key) => viaSqs(snsMessage(notification(key))),
    'EventBridge, as they are': eventBridge,
    'EventBridge, form-encoded': (key, etag) => eventBridge(formEncoded(key), etag),
    'EventBridge through SQS': (key, etag) => viaSqs(eventBridge(percentEncoded(key), etag)),
    'Batch Operations 1.0, form-encoded': (key) => batch('1.0', formEncoded(key)),
    'Batch Operations 2.0, percent-encoded': (key) => batch('2.0', percentEncoded(key)),
    'Batch Operations 2.0, as they are': (key) => batch('2.0', key),
  };

  async function expectSolved() {
    for (const path of paths) {
      expect(await world.status(path)).toMatchObject({ state: 'succeeded', source: { key: `input/${path}` } });
      expect((await world.json(`output/${path}.result.json`)).value).toBe(14);
    }
  }

  test.each(Object.keys(sources))('work from %s', async (source) => {
    for (const path of paths) await handler(sources[source](`input/${path}`, await world.put(`input/${path}`, SAMPLE)));
    await expectSolved();
  });

  test("work from the bucket's own notifications", async () => {
    for (const path of paths) await world.put(`input/${path}`, SAMPLE);
    await world.drain();
    await expectSolved();
  });

  test('the ETag tells which of two spellings EventBridge means', async () => {
    await world.put('input/a b', 'another');
    await handler(eventBridge('input/a+b', await world.put('input/a+b', SAMPLE)));
    expect(await world.keys('output/')).toEqual(['output/a+b.result.json', 'output/a+b.status.json']);
  });

  test.each([
    ['EventBridge', (key, etag) => eventBridge(percentEncoded(key), etag)],
    ['EventBridge, as it is', eventBridge],
    ['Batch Operations', (key) => batch('2.0', percentEncoded(key))],
  ])(
    'a long key that is not ASCII works from %s, though a spelling of it is too long for S3',
    async (_name, eventOf) => {
      const path = `${'木'.repeat(300)} +`;
      await handler(eventOf(`input/${path}`, await world.put(`input/${path}`, SAMPLE)));
      expect([(await world.status(path)).state, world.total('Faults')]).toEqual(['succeeded', 0]);
      await expect(world.put(percentEncoded(path), '')).rejects.toMatchObject({ name: 'KeyTooLongError' });
    },
  );

  test('the longest keys get outputs that fit, each its own', async () => {
    const keys = ['a', 'b'].map((end) => `input/${'木'.repeat(339)}${end}`);
    for (const key of keys) await world.put(key, SAMPLE);
    await handler(notification(...keys));
    const outputs = await world.keys('output/');
    expect(outputs).toHaveLength(4);
    for (const key of outputs) expect(Buffer.byteLength(key)).toBeLessThanOrEqual(1024);
  });
});

describe('the sample events', () => {
  const names = readdirSync('events/s3').filter((name) => name.endsWith('.json'));
  const run = (name) => handler(JSON.parse(readFileSync(`events/s3/${name}`, 'utf8')));

  test.each(names.filter((name) => !name.startsWith('ignored-')))('%s solves its object', async (name) => {
    await world.put('input/north side.json', readFileSync('events/instances/north.json'));
    await run(name);
    expect((await world.json('output/north side.json.result.json')).value).toBe(14);
  });

  test.each(names.filter((name) => name.startsWith('ignored-')))('%s calls nothing', async (name) => {
    expect((await run(name))?.batchItemFailures ?? []).toEqual([]);
    expect(world.proxy.calls).toEqual([]);
  });
});

describe('notifications', () => {
  test('folder markers, our own files and other keys call nothing', async () => {
    await handler(notification('input/', 'input/a/', 'output/a.result.json', 'work/v1/x/text', 'inputs/a'));
    expect(world.proxy.calls).toEqual([]);
  });

  test('an object that has gone leaves nothing', async () => {
    await handler(notification('input/gone'));
    expect(await world.keys()).toEqual([]);
  });

  test('an event of no known kind is refused', async () => {
    await expect(handler({ hello: 1 })).rejects.toThrow('expected an S3, SQS, SNS');
    await expect(handler(undefined)).rejects.toThrow('expected an S3, SQS, SNS');
    await expect(handler({ Records: [{ eventSource: 'aws:kinesis' }] })).rejects.toThrow('expected an S3, SQS, SNS');
  });

  test('a message is known by its body', async () => {
    await world.put('input/a', SAMPLE);
    const Records = [{ messageId: 'm', body: JSON.stringify(notification('input/a')) }];
    expect(await handler({ Records })).toEqual({ batchItemFailures: [] });
    expect((await world.status('a')).state).toBe('succeeded');
  });

  test('only the messages that met a fault are handed back', async () => {
    for (const path of ['bad', 'busy', 'good']) await world.put(`input/${path}`, path === 'bad' ? 'x' : SAMPLE);
    world.proxy.rule = (call) => is('GetObject', 'input/busy')(call) && 503;
    const events = ['bad', 'busy', 'good'].map((path) => notification(`input/${path}`));
    expect(await handler(viaSqs(...events))).toEqual({ batchItemFailures: [{ itemIdentifier: 'message-1' }] });
    expect(await world.status('busy')).toMatchObject({ state: 'running', lastFault: 'SlowDown' });
    expect((await world.status('good')).state).toBe('succeeded');
  });

  test('a direct event fails for a retry, after its other objects are solved', async () => {
    for (const path of ['busy', 'good']) await world.put(`input/${path}`, SAMPLE);
    world.proxy.rule = (call) => is('GetObject', 'input/busy')(call) && 503;
    await expect(handler(notification('input/busy', 'input/good'))).rejects.toMatchObject({ name: 'SlowDown' });
    expect((await world.status('good')).state).toBe('succeeded');
  });
});

describe('Batch Operations', () => {
  const outcome = async (...task) => (await handler(batch('2.0', ...task))).results[0];

  test.each(['1.0', '2.0'])('schema %s is answered in kind', async (version) => {
    await world.put('plans/a', SAMPLE);
    const resultString = 'output/batch/treasure-hunter/plans/a.result.json';
    expect(await handler(batch(version, 'plans/a'))).toEqual({
      invocationSchemaVersion: version,
      invocationId: 'call',
      treatMissingKeysAs: 'PermanentFailure',
      results: [{ taskId: 'task', resultCode: 'Succeeded', resultString }],
    });
    expect((await world.json(resultString)).value).toBe(14);
  });

  test("another bucket's results come to ours", async () => {
    await world.s3.send(new CreateBucketCommand({ Bucket: 'archive' }));
    await world.put('input/a', SAMPLE, {}, 'archive');
    expect((await outcome('input/a', 'archive')).resultString).toBe('output/batch/archive/input/a.result.json');
    expect((await world.status('batch/archive/input/a')).state).toBe('succeeded');
  });

  test('bad input, a missing object and a denied one fail for good, and a 503 for now', async () => {
    for (const key of ['bad', 'denied', 'busy']) await world.put(key, 'x');
    world.proxy.rule = ({ key }) => ({ denied: 403, busy: 503 })[key];
    for (const [key, resultCode, cause] of [
      ['bad', 'PermanentFailure', /^malformed: line 1/],
      ['gone', 'PermanentFailure', /no such object/],
      ['denied', 'PermanentFailure', /denied/],
      ['busy', 'TemporaryFailure', /503/],
      ['output/a.result.json', 'Succeeded', /^ignored/],
    ])
      expect(await outcome(key)).toMatchObject({ resultCode, resultString: expect.stringMatching(cause) });
  });

  test('with no share of its own, a task is only queued, and the queue solves it', async () => {
    vi.stubEnv(variables.queueBatchTasks, 'true');
    await world.put('a', SAMPLE);
    const resultString = 'queued: see output/batch/treasure-hunter/a.status.json';
    expect(await outcome('a')).toMatchObject({ resultCode: 'Succeeded', resultString });
    expect(world.proxy.calls.map((call) => call.operation)).toEqual(['HeadObject', 'SendMessageBatch']);
    await world.drain();
    expect((await world.status('batch/treasure-hunter/a')).state).toBe('succeeded');
  });

  test('a follow-up finishes a task that was given up, and leaves a finished one alone', async () => {
    await world.put('a', SAMPLE);
    world.proxy.rule = (call) => is('PutObject', '.result.')(call) && 503;
    expect((await outcome('a')).resultCode).toBe('TemporaryFailure');
    const [{ MessageBody, DelaySeconds }] = JSON.parse(world.proxy.calls.find(is('SendMessageBatch')).body).Entries;
    expect(DelaySeconds).toBe(900);

    world.proxy.rule = undefined;
    await handler(viaSqs(MessageBody));
    const { state, result } = await world.status('batch/treasure-hunter/a');
    expect(state).toBe('succeeded');
    await world.remove(result);
    await handler(viaSqs(MessageBody));
    expect(await world.keys('output/')).toHaveLength(1);
  });
});
