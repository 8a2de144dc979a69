// Records the calls that each handler makes to the local S3 and SQS, and holds them against its synthesized policy.
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { handler as api } from '../../handlers/api.ts';
import { variables } from '../../handlers/bulk/settings.ts';
import { handler as worker } from '../../handlers/s3.ts';
import { createStack } from '../../infra/cdk/stack.ts';
import { batch } from '../handlers/bulk/support/events.ts';
import { instances, jsonLines, SAMPLE } from '../handlers/bulk/support/inputs.ts';
import { is, times } from '../handlers/bulk/support/proxy.ts';
import { startWorld } from '../handlers/bulk/support/world.ts';
import { deadLetterWorkerOf, functionOf, newApp, resources, templateOf } from './synth.ts';

const world = await startWorld();
const template = templateOf(createStack(newApp()));

/** Operations whose action has another name. */
const actions = {
  HeadObject: 'GetObject',
  ListObjectsV2: 'ListBucket',
  DeleteObjects: 'DeleteObject',
  CreateMultipartUpload: 'PutObject',
  UploadPart: 'PutObject',
  UploadPartCopy: 'PutObject',
  CompleteMultipartUpload: 'PutObject',
  SendMessageBatch: 'SendMessage',
};

/** Spells a resource with logical ids in the place of ARNs and names. */
function spell(value) {
  if (typeof value === 'string') return value;
  return value.Ref ?? value['Fn::GetAtt']?.[0] ?? value['Fn::Join'][1].map(spell).join('');
}

function policyOf({ Role, Environment }) {
  const grants = resources(template, 'IAM::Policy')
    .filter(({ Roles }) => Roles.map(spell).includes(spell(Role)))
    .flatMap(({ PolicyDocument }) => PolicyDocument.Statement)
    .flatMap(({ Effect, Condition, Action, Resource }) => {
      expect([Effect, Condition]).toEqual(['Allow', undefined]);
      return [Action].flat().flatMap((action) => [Resource].flat().map((resource) => `${action} ${spell(resource)}`));
    });
  /** The resource that the function's own environment gives for a local bucket or queue. */
  const deployed = (local) =>
    spell(Environment.Variables[Object.values(variables).find((name) => world.environment[name] === local)]);

  function needsOf({ operation, bucket, key, queueUrl, headers, body }) {
    const action = actions[operation] ?? operation;
    if (queueUrl) return [`sqs:${action} ${deployed(queueUrl)}`];
    const listed = operation === 'DeleteObjects' && [...`${body}`.matchAll(/<Key>(.*?)<\/Key>/g)].map(([, key]) => key);
    const needs = (listed || [key]).map((key) => `s3:${action} ${deployed(bucket)}${key && `/${key}`}`);
    // To match an ETag is to read it, and to learn that a key is missing is to list it.
    if (headers['if-match']) needs.push(`s3:GetObject ${deployed(bucket)}/${key}`);
    const copied = headers['x-amz-copy-source'];
    if (copied) needs.push(`s3:GetObject ${copied.replace(bucket, deployed(bucket))}`);
    if (action === 'GetObject') needs.push(`s3:ListBucket ${deployed(bucket)}`);
    return needs;
  }
  const covers = (grant, need) => (grant.endsWith('*') ? need.startsWith(grant.slice(0, -1)) : need === grant);
  return {
    denied: (calls) => calls.flatMap(needsOf).filter((need) => !grants.some((grant) => covers(grant, need))),
    /** Rights on the bucket that no call needed. */
    spare(calls) {
      const needs = calls.flatMap(needsOf);
      return grants.filter((grant) => grant.startsWith('s3:') && !needs.some((need) => covers(grant, need)));
    },
  };
}

const write = (key) => ({ operation: 'PutObject', bucket: world.bucket, key, headers: {} });

async function request(method, rawPath) {
  const { body } = await api({ version: '2.0', rawPath, headers: {}, requestContext: { http: { method } } });
  return JSON.parse(body);
}

test("the API's policy allows its calls and its presigned URLs, and no more", async () => {
  const { id, uploadUrl } = await request('POST', '/jobs');
  await fetch(uploadUrl, { method: 'PUT', body: SAMPLE });
  const calls = world.proxy.calls.splice(0);
  await world.drain();
  world.proxy.calls.length = 0;
  expect((await (await fetch((await request('GET', `/jobs/${id}`)).resultUrl)).json()).value).toBe(14);
  calls.push(...world.proxy.calls);

  const policy = policyOf(functionOf(template, 'api.handler'));
  expect([policy.denied(calls), policy.spare(calls)]).toEqual([[], []]);
  expect(policy.denied([write('input/a'), write('output/jobs/a')])).toHaveLength(2);
});

test("the worker's policy allows its calls on every path, and no more", async () => {
  await world.put('tables/sites', 'id,value\na,1\nb,2\n');
  await world.put('input/a', 'from,to,cost\na,b,1\n', { budget: '1', nodes: 'tables/sites', format: 'csv' });
  await world.put(`input/jobs/${crypto.randomUUID()}`, SAMPLE);
  await world.put('elsewhere/a', SAMPLE);
  await worker(batch('2.0', 'elsewhere/a'));
  await world.drain();

  const [inWork, inOutput] = [is('UploadPart', 'work/'), is('UploadPartCopy')].map((call) => times(1, call, () => 403));
  world.proxy.rule = (call) => inWork(call) || inOutput(call) || (is('GetObject', 'input/dead')(call) && 403);
  world.sliceAt(9.5 * 2 ** 20);
  await world.put('input/a', gzipSync(jsonLines(instances(18, { padding: 2 ** 20 }))));
  await world.put('input/dead', SAMPLE);
  await world.drain();
  expect([(await world.status('a')).state, (await world.status('dead')).state]).toEqual(['succeeded', 'failed']);

  const { calls } = world.proxy;
  const made = new Set(calls.map((call) => call.operation));
  expect([...made]).toEqual(expect.arrayContaining([...Object.keys(actions), 'ChangeMessageVisibility']));
  // All the bulk functions have one role, and this one is told of every queue.
  const policy = policyOf(deadLetterWorkerOf(template));
  expect([policy.denied(calls), policy.spare(calls)]).toEqual([[], []]);
  expect(policy.denied([write('input/a')])).toHaveLength(1);
});
