// A local S3 and SQS for one test file, emptied before each test, with the handlers' settings in `process.env`.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  DeleteObjectCommand,
  DeleteObjectsCommand,
  GetObjectCommand,
  ListObjectsV2Command,
  PutObjectCommand,
} from '@aws-sdk/client-s3';
import {
  DeleteMessageCommand,
  GetQueueAttributesCommand,
  PurgeQueueCommand,
  ReceiveMessageCommand,
  SendMessageCommand,
} from '@aws-sdk/client-sqs';
import { afterAll, beforeEach, vi } from 'vitest';
import { variables } from '../../../../handlers/bulk/settings.ts';
import { handler } from '../../../../handlers/s3.ts';
import { deliverNext } from '../../../../infra/local/poller.ts';
import { startStorage } from '../../../../infra/local/storage.ts';
import { captureLogs } from '../../logs.ts';
import { startProxy } from './proxy.ts';

export async function startWorld() {
  const storage = await startStorage(0);
  const proxy = await startProxy(storage.endpoint);
  const { s3, sqs, queues, bucket: Bucket } = storage;
  const environment = {
    ...storage.environment,
    // Tests kill many workers, and this halves what each new one takes to start.
    NODE_COMPILE_CACHE: mkdtempSync(join(tmpdir(), 'treasure-hunter-')),
    AWS_ENDPOINT_URL: proxy.url,
    AWS_ENDPOINT_URL_S3: proxy.url,
    AWS_ENDPOINT_URL_SQS: proxy.url,
  };
  const logs = [];

  async function depth(
    queue,
    AttributeNames = ['ApproximateNumberOfMessages', 'ApproximateNumberOfMessagesNotVisible'],
  ) {
    const { Attributes } = await sqs.send(new GetQueueAttributesCommand({ QueueUrl: queue.url, AttributeNames }));
    return Object.values(Attributes).reduce((sum, count) => sum + Number(count), 0);
  }

  const world = {
    ...storage,
    environment,
    proxy,
    /** What the handlers in this process have logged. */
    logs,
    /** What CloudWatch would add up: only the fields that a line declares as metrics. */
    total(name) {
      const declares = ({ _aws }) => _aws?.CloudWatchMetrics[0].Metrics.some(({ Name }) => Name === name);
      return logs.filter(declares).reduce((sum, line) => sum + line[name], 0);
    },
    depth,
    async put(Key, Body, Metadata = {}, bucket = Bucket) {
      return (
        await s3.send(new PutObjectCommand({ Bucket: bucket, Key, Body: Buffer.from(Body), Metadata }))
      ).ETag.replaceAll('"', '');
    },
    remove: (Key) => s3.send(new DeleteObjectCommand({ Bucket, Key })),
    text: async (Key) => (await s3.send(new GetObjectCommand({ Bucket, Key }))).Body.transformToString(),
    json: async (key) => JSON.parse(await world.text(key)),
    status: (path) => world.json(`output/${path}.status.json`),
    bytes: async (Key) =>
      Buffer.from(await (await s3.send(new GetObjectCommand({ Bucket, Key }))).Body.transformToByteArray()),
    async keys(Prefix = '') {
      const { Contents = [] } = await s3.send(new ListObjectsV2Command({ Bucket, Prefix }));
      return Contents.map(({ Key }) => Key);
    },
    /** Every file that the worker has left, by key. */
    async written() {
      const keys = [...(await world.keys('output/')), ...(await world.keys('work/'))];
      return Object.fromEntries(await Promise.all(keys.map(async (key) => [key, await world.text(key)])));
    },
    async clear() {
      const Objects = (await world.keys()).map((Key) => ({ Key }));
      if (Objects.length > 0) await s3.send(new DeleteObjectsCommand({ Bucket, Delete: { Objects } }));
      for (const { url } of Object.values(queues)) await sqs.send(new PurgeQueueCommand({ QueueUrl: url }));
    },
    send: (MessageBody, queue = queues.work) => sqs.send(new SendMessageCommand({ QueueUrl: queue.url, MessageBody })),
    /** Takes every waiting message out of a queue. */
    async take({ url: QueueUrl } = queues.work) {
      const bodies = [];
      for (;;) {
        const { Messages = [] } = await sqs.send(new ReceiveMessageCommand({ QueueUrl, MaxNumberOfMessages: 10 }));
        if (Messages.length === 0) return bodies;
        for (const { Body, ReceiptHandle } of Messages) {
          bodies.push(Body);
          await sqs.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle }));
        }
      }
    },
    /** Delivers messages, as Lambda would, until the work and dead-letter queues are empty. */
    async drain(invoke = (event) => handler(event), workers = 1) {
      // A worker that finds no message waits for one of the others, which may yet send some.
      let [busy, delivered] = [0, 0];
      const work = async () => {
        for (;;) {
          const before = delivered;
          let isInvoked = false;
          const counted = (event) => {
            [isInvoked, busy] = [true, busy + 1];
            return invoke(event);
          };
          await deliverNext(storage, counted, 0);
          if (isInvoked) [busy, delivered] = [busy - 1, delivered + 1];
          else if (busy > 0) await sleep(50);
          else if (before === delivered && (await depth(queues.work)) + (await depth(queues.deadLetter)) === 0) return;
        }
      };
      await Promise.all(Array.from({ length: workers }, work));
    },
    sliceAt: (bytes) => vi.stubEnv(variables.sliceBytes, `${bytes}`),
    /** Leaves the handler nothing but its endpoint. */
    withoutSettings() {
      for (const name of Object.values(variables)) vi.stubEnv(name, undefined);
    },
  };

  beforeEach(async () => {
    vi.unstubAllEnvs();
    for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
    captureLogs(logs);
    proxy.rule = undefined;
    proxy.calls.length = logs.length = 0;
    await world.clear();
  });
  afterAll(async () => {
    vi.restoreAllMocks();
    proxy.stop();
    await storage.stop();
    rmSync(environment.NODE_COMPILE_CACHE, { recursive: true });
  });
  return world;
}
