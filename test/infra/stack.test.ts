import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CompositeEngine, TemplateContent } from '@aws/cloudformation-validate';
import { Stack, Validations } from 'aws-cdk-lib';
import { AccountRootPrincipal, Role } from 'aws-cdk-lib/aws-iam';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { AwsSolutionsChecks } from 'cdk-nag';
import { describe, expect, test } from 'vitest';
import { variables } from '../../handlers/bulk/settings.ts';
import { createStack } from '../../infra/cdk/stack.ts';
import { deadLetterWorkerOf, functionOf, newApp, resources, templateOf } from './synth.ts';

function nagged(context) {
  const app = newApp(context);
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
  return createStack(app);
}

const stack = nagged();
const template = templateOf(stack);
const all = (type) => resources(template, type);
const worker = functionOf(template, 's3.handler');
const batchWorkerOf = ({ Outputs, Resources }) => Resources[Outputs.BatchWorkerArn.Value['Fn::GetAtt'][0]].Properties;

describe('the default stack', () => {
  test('passes cdk-nag, which does object to a plain bucket', () => {
    expect(new AwsSolutionsChecks().validateScope(stack)).toMatchObject({ success: true, violations: [] });
    const careless = new Bucket(new Stack(newApp()), 'Plain');
    expect(new AwsSolutionsChecks().validateScope(careless).success).toBe(false);
  });

  test('has a valid template', () => {
    const engine = new CompositeEngine();
    const errorsIn = (value) =>
      engine
        .validateTemplate(new TemplateContent(JSON.stringify(value), 'stack.json'))
        .diagnostics.filter(({ severity }) => /fatal|error/i.test(severity));
    expect(errorsIn(template)).toEqual([]);
    expect(errorsIn({ Resources: { Queue: { Type: 'AWS::SQS::Queue', Properties: { Size: 1 } } } })).not.toEqual([]);
    engine.free();
  });

  test('asks for a signature on every route, and is throttled', () => {
    expect(all('ApiGatewayV2::Route').map((route) => route.AuthorizationType)).toEqual(['AWS_IAM', 'AWS_IAM']);
    expect(all('ApiGatewayV2::Stage')).toMatchObject([
      { StageName: '$default', DefaultRouteSettings: { ThrottlingRateLimit: 20, ThrottlingBurstLimit: 40 } },
    ]);
  });

  test('has a private, encrypted bucket that outlives it, and expires working files alone', () => {
    const [bucket] = all('S3::Bucket');
    expect(Object.values(bucket.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
    expect(JSON.stringify(bucket.BucketEncryption)).toContain('AES256');
    expect(template.Resources[bucket.id].DeletionPolicy).toMatch(/^Retain/);
    const { Rules } = bucket.LifecycleConfiguration;
    expect(Rules.filter((rule) => rule.ExpirationInDays)).toMatchObject([{ Prefix: 'work/' }]);
    expect(Rules.filter((rule) => rule.AbortIncompleteMultipartUpload)).toHaveLength(1);
    expect(JSON.stringify(template)).toContain('"FilterRules":[{"Name":"prefix","Value":"input/"}]');
  });

  test('gives each queue that a function reads a cap, partial failures, six time-outs and somewhere to fail to', () => {
    const mappings = all('Lambda::EventSourceMapping');
    expect(mappings.map((mapping) => mapping.ScalingConfig.MaximumConcurrency)).toEqual([50, 2]);
    for (const { EventSourceArn, FunctionResponseTypes } of mappings) {
      const queue = template.Resources[EventSourceArn['Fn::GetAtt'][0]].Properties;
      expect(FunctionResponseTypes).toEqual(['ReportBatchItemFailures']);
      expect(queue.VisibilityTimeout).toBeGreaterThanOrEqual(6 * worker.Timeout);
      expect(queue.RedrivePolicy.maxReceiveCount).toBeGreaterThanOrEqual(5);
    }
  });

  test('keeps logs for a month, and watches dead letters and errors', () => {
    expect(all('Logs::LogGroup').map((group) => group.RetentionInDays)).toEqual([30, 30, 30, 30, 30]);
    const alarms = all('CloudWatch::Alarm');
    expect(alarms.map((alarm) => alarm.MetricName)).toEqual(expect.arrayContaining(['Errors', 'Faults', '5xx']));
    expect(JSON.stringify(alarms)).toContain(worker.DeadLetterConfig.TargetArn['Fn::GetAtt'][0]);
  });

  test('sends every alarm to a topic that CloudWatch may publish to', () => {
    const [topic] = all('SNS::Topic');
    for (const alarm of all('CloudWatch::Alarm')) expect(alarm.AlarmActions).toEqual([{ Ref: topic.id }]);
    expect(topic.KmsMasterKeyId).toBeUndefined();
    expect(all('SNS::TopicPolicy')[0].PolicyDocument.Statement).toContainEqual(
      expect.objectContaining({ Effect: 'Allow', Principal: { Service: 'cloudwatch.amazonaws.com' } }),
    );
  });

  test("parks messages in another queue's dead-letter queue, since SQS moves them only from such", () => {
    const targets = all('SQS::Queue').map(({ RedrivePolicy }) => RedrivePolicy?.deadLetterTargetArn);
    expect(targets).toContainEqual(template.Outputs.ParkedQueueArn.Value);
  });

  test('gives Batch Operations a function that queues its tasks, and reserves nothing that a new account lacks', () => {
    const { Role, Environment, Description } = batchWorkerOf(template);
    expect(Description).not.toBe(worker.Description);
    expect([Role, Environment.Variables[variables.queueBatchTasks]]).toEqual([worker.Role, 'true']);
    for (const { ReservedConcurrentExecutions, MemorySize = 128 } of all('Lambda::Function'))
      expect([ReservedConcurrentExecutions, MemorySize <= 3008]).toEqual([undefined, true]);
  });

  test('takes dead letters in a function of its own, which Lambda does not stop', () => {
    const { id, Role, RecursiveLoop } = deadLetterWorkerOf(template);
    const fed = all('Lambda::EventSourceMapping').map(({ EventSourceArn, FunctionName }) => [
      EventSourceArn,
      FunctionName.Ref,
    ]);
    expect(fed).toEqual([
      [template.Outputs.QueueArn.Value, worker.id],
      [worker.DeadLetterConfig.TargetArn, id],
    ]);
    expect(id).not.toBe(worker.id);
    expect([Role, RecursiveLoop, worker.RecursiveLoop]).toEqual([worker.Role, 'Allow', undefined]);
  });

  test("has an alarm on each bulk function's errors, which looks back past its time-out", () => {
    for (const { id, Timeout } of all('Lambda::Function').filter(({ Handler }) => Handler === 's3.handler')) {
      const { Period, EvaluationPeriods, DatapointsToAlarm } = all('CloudWatch::Alarm').find(
        ({ MetricName, Dimensions }) => MetricName === 'Errors' && Dimensions[0].Value.Ref === id,
      );
      expect([Period * (EvaluationPeriods - 1) > Timeout, DatapointsToAlarm]).toEqual([true, 1]);
    }
  });

  // CloudFormation replaces a resource whose logical id, type or one of these properties changes.
  const fixed = [
    'BucketName',
    'ObjectLockEnabled',
    'QueueName',
    'TopicName',
    'FifoQueue',
    'LogGroupName',
    'ProtocolType',
  ];
  const released = JSON.parse(readFileSync('test/infra/fixtures/v2-stateful.json', 'utf8'));

  test.each(Object.entries(released))('keeps %s through an upgrade', (id, before) => {
    const identity = ({ Type, DeletionPolicy, Properties = {} }) => [
      Type,
      DeletionPolicy,
      fixed.map((name) => Properties[name]),
    ];
    const after = template.Resources[id];
    expect(identity(after)).toEqual(identity(before));
    // Nor may what it holds expire sooner, or its messages take another way.
    const keeping = ({ Properties: found = {} }) => [
      found.MessageRetentionPeriod,
      found.RedrivePolicy,
      found.LifecycleConfiguration,
    ];
    expect(keeping(after)).toEqual(keeping(before));
  });

  test('can be read by the pinned cdk command, which is the one that the manual runs', () => {
    const json = (path) => JSON.parse(readFileSync(path, 'utf8'));
    const pinned = json('package.json').devDependencies['aws-cdk'];
    const { minimumCliVersion } = json(join(stack.node.root.outdir, 'manifest.json'));
    expect(pinned).toMatch(/^\d+\.\d+\.\d+$/);
    expect(pinned.localeCompare(minimumCliVersion, 'en', { numeric: true })).toBeGreaterThanOrEqual(0);
    expect(readFileSync('docs/aws/operations.md', 'utf8')).not.toContain('npx aws-cdk');
  });

  test.each(['api', 's3'])('ships a whole %s bundle for Node 24', async (name) => {
    const { Code, Runtime, Architectures } = functionOf(template, `${name}.handler`);
    const asset = join(stack.node.root.outdir, `asset.${Code.S3Key.replace('.zip', '')}`);
    expect([Runtime, ...Architectures]).toEqual(['nodejs24.x', 'arm64']);
    expect(JSON.parse(readFileSync(join(asset, 'package.json'), 'utf8')).type).toBe('module');
    for (const file of [`${name}.js`, `${name}-chunks`]) expect(existsSync(join(asset, file))).toBe(true);
  });
});

describe('settings', () => {
  test("each takes effect, and passes cdk-nag, under the CDK's recommended flags too", () => {
    const alarmTopic = 'arn:aws:sns:us-east-1:123456789012:alarms';
    const changed = nagged({
      ...JSON.parse(readFileSync('node_modules/aws-cdk-lib/recommended-feature-flags.json', 'utf8')),
      access: 'open',
      requestsPerSecond: '5',
      maxConcurrency: '200',
      reserveConcurrency: 'true',
      workerMemoryMb: '1769',
      logRetention: '7',
      batchConcurrency: '30',
      alarmEmail: 'planning@example.com',
      alarmTopic,
    });
    const template = templateOf(changed);
    const all = (type) => resources(template, type);
    expect(new AwsSolutionsChecks().validateScope(changed).violations).toEqual([]);
    expect(all('ApiGatewayV2::Route').map((route) => route.AuthorizationType)).toEqual(['NONE', 'NONE']);
    expect(all('ApiGatewayV2::Stage')[0].DefaultRouteSettings.ThrottlingRateLimit).toBe(5);
    expect(functionOf(template, 's3.handler')).toMatchObject({ MemorySize: 1769, ReservedConcurrentExecutions: 200 });
    expect(deadLetterWorkerOf(template).ReservedConcurrentExecutions).toBe(2);
    expect(all('Logs::LogGroup').map((group) => group.RetentionInDays)).toEqual([7, 7, 7, 7, 7]);
    for (const alarm of all('CloudWatch::Alarm')) expect(alarm.AlarmActions).toEqual([alarmTopic]);
    expect(all('SNS::Subscription')).toMatchObject([{ TopicArn: alarmTopic, Endpoint: 'planning@example.com' }]);
    const { ReservedConcurrentExecutions, Environment } = batchWorkerOf(template);
    expect([ReservedConcurrentExecutions, Environment.Variables[variables.queueBatchTasks]]).toEqual([30, undefined]);
  });

  test.each([
    [{ access: 'public' }, 'access: expected "iam" or "open"'],
    [{ maxConcurrency: '1' }, 'maxConcurrency: expected a whole number from 2 to 1000'],
    [{ workerMemoryMb: 'lots' }, 'workerMemoryMb'],
    [{ batchConcurrency: '0' }, 'batchConcurrency'],
    [{ alarmEmail: 'nobody' }, 'alarmEmail'],
    [{ logRetention: '10' }, 'logRetention'],
    [{ reserveConcurrency: 'yes' }, 'reserveConcurrency'],
  ])('%j is refused', (context, message) => {
    expect(() => createStack(newApp(context))).toThrow(message);
  });
});

test("the built construct goes twice into a user's stack, and lets a role call it", async () => {
  const { TreasureHunter } = await import('../../dist/infra/index.js');
  const own = new Stack(newApp(), 'Own');
  const [first] = ['First', 'Second'].map((id) => new TreasureHunter(own, id));
  first.grantInvoke(new Role(own, 'Planner', { assumedBy: new AccountRootPrincipal() }));
  const template = templateOf(own);
  expect(resources(template, 'ApiGatewayV2::Api')).toHaveLength(2);
  const policy = resources(template, 'IAM::Policy').find(({ id }) => id.startsWith('Planner'));
  expect(policy.PolicyDocument.Statement).toMatchObject([{ Action: 'execute-api:Invoke' }]);
});
