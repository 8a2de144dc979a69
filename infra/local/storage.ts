// S3 and SQS on loopback, laid out as the deployed stack is.
import type { IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { CreateBucketCommand, PutBucketNotificationConfigurationCommand, S3Client } from '@aws-sdk/client-s3';
import { CreateQueueCommand, GetQueueAttributesCommand, SQSClient } from '@aws-sdk/client-sqs';
import { buildApp } from 'fauxqs';
import { maxReceives, variables } from '../../handlers/bulk/settings.ts';
import { MAX_KEY_BYTES, prefixes } from '../../handlers/bulk/stored/keys.ts';

export interface LocalQueue {
  url: string;
  arn: string;
}

export interface LocalStorage {
  endpoint: string;
  bucket: string;
  queues: Record<'work' | 'deadLetter' | 'parked', LocalQueue>;
  /** What both handlers need in `process.env`, before their first call to AWS. */
  environment: Record<string, string>;
  s3: S3Client;
  sqs: SQSClient;
  stop(): Promise<void>;
}

const METADATA_PREFIX = 'x-amz-meta-';
const MAX_METADATA_BYTES = 2048;

const bucket = 'treasure-hunter';
const region = 'us-east-1';
const credentials = { accessKeyId: 'local', secretAccessKey: 'local' };

/** Port 0 takes a free one. */
export async function startStorage(port: number): Promise<LocalStorage> {
  const server = buildServer();
  const endpoint = await server.listen({ host: '127.0.0.1', port });
  const s3 = new S3Client({ endpoint, region, credentials, forcePathStyle: true });
  const sqs = new SQSClient({ endpoint, region, credentials, useQueueUrlAsEndpoint: false });

  const parked = await createQueue(sqs, `${bucket}-parked`);
  const deadLetter = await createQueue(sqs, `${bucket}-dead-letter`, redrive(parked, maxReceives.deadLetter));
  const work = await createQueue(sqs, bucket, redrive(deadLetter, maxReceives.work));
  await s3.send(new CreateBucketCommand({ Bucket: bucket }));
  const Filter = { Key: { FilterRules: [{ Name: 'prefix' as const, Value: prefixes.input }] } };
  await s3.send(
    new PutBucketNotificationConfigurationCommand({
      Bucket: bucket,
      NotificationConfiguration: {
        QueueConfigurations: [{ QueueArn: work.arn, Events: ['s3:ObjectCreated:*'], Filter }],
      },
    }),
  );

  const environment = {
    AWS_ENDPOINT_URL: endpoint,
    AWS_ENDPOINT_URL_S3: endpoint,
    AWS_ENDPOINT_URL_SQS: endpoint,
    AWS_REGION: region,
    AWS_ACCESS_KEY_ID: credentials.accessKeyId,
    AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
    AWS_EC2_METADATA_DISABLED: 'true',
    // Whatever account the shell is signed in to stays out of it.
    AWS_PROFILE: '',
    AWS_SESSION_TOKEN: '',
    [variables.bucket]: bucket,
    [variables.queueUrl]: work.url,
    [variables.deadLetterQueueArn]: deadLetter.arn,
    [variables.parkedQueueUrl]: parked.url,
  };
  const stop = async (): Promise<void> => {
    s3.destroy();
    sqs.destroy();
    await server.close();
  };
  return { endpoint, bucket, queues: { work, deadLetter, parked }, environment, s3, sqs, stop };
}

/**
 * fauxqs, mended to take any upload that S3 would: over 11 MiB, empty, or labelled as a form, as `curl -d` does. And to
 * refuse the keys and metadata that S3 would.
 */
function buildServer(): ReturnType<typeof buildApp> {
  const server = buildApp({ logger: false });
  server.addContentTypeParser('*', (_request: unknown, body: IncomingMessage) => buffer(body));
  server.addHook('onRequest', async ({ method, headers }) => {
    const type = headers['content-type'];
    if (method === 'PUT' && (!type || type.includes('x-www-form-urlencoded')))
      headers['content-type'] = 'application/octet-stream';
  });
  server.addHook('preHandler', async ({ url, headers }, reply) => {
    const refuse = (code: string, message: string) =>
      reply.code(400).type('application/xml').send(`<Error><Code>${code}</Code><Message>${message}</Message></Error>`);
    const key = url.split('?')[0].split('/').slice(2).join('/');
    if (key.replace(/%[\da-f]{2}/gi, '.').length > MAX_KEY_BYTES)
      return refuse('KeyTooLongError', 'Your key is too long');
    if (metadataBytes(headers) > MAX_METADATA_BYTES)
      return refuse('MetadataTooLarge', `Object metadata may hold ${MAX_METADATA_BYTES} bytes at most`);
  });
  return server;
}

/** As S3 counts them: every name and value. */
function metadataBytes(headers: IncomingMessage['headers']): number {
  const fields = Object.entries(headers).filter(([name]) => name.startsWith(METADATA_PREFIX));
  return fields.reduce((sum, [name, value]) => sum + `${name}${value}`.length - METADATA_PREFIX.length, 0);
}

function redrive(next: LocalQueue, maxReceiveCount: number): string {
  return JSON.stringify({ deadLetterTargetArn: next.arn, maxReceiveCount });
}

async function createQueue(sqs: SQSClient, QueueName: string, RedrivePolicy?: string): Promise<LocalQueue> {
  const Attributes = { VisibilityTimeout: '5400', RedrivePolicy };
  const { QueueUrl: url = '' } = await sqs.send(new CreateQueueCommand({ QueueName, Attributes }));
  const queue = await sqs.send(new GetQueueAttributesCommand({ QueueUrl: url, AttributeNames: ['QueueArn'] }));
  return { url, arn: queue.Attributes?.QueueArn ?? '' };
}
