// The functions, and all that each may do.
import { fileURLToPath } from 'node:url';
import { Duration, RemovalPolicy, Validations } from 'aws-cdk-lib';
import { PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import {
  Architecture,
  Code,
  type FunctionOptions,
  Function as LambdaFunction,
  RecursiveLoop,
  Runtime,
} from 'aws-cdk-lib/aws-lambda';
import { SqsEventSource } from 'aws-cdk-lib/aws-lambda-event-sources';
import { LogGroup, type RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { Construct } from 'constructs';
import { variables } from '../../handlers/bulk/settings.ts';
import { prefixes } from '../../handlers/bulk/stored/keys.ts';
import { type Storage, WORKER_TIMEOUT } from './storage.ts';

export interface WorkerSettings {
  maxConcurrency: number;
  reserveConcurrency: boolean;
  batchConcurrency?: number;
  workerMemoryMb: number;
  logRetention: RetentionDays;
}

/** This file is two folders deep both as source and in its bundle, dist/infra/index.js. */
const BUNDLES = fileURLToPath(new URL('../../dist/handlers', import.meta.url));
/** The least that Lambda allows. */
const DEAD_LETTER_CONCURRENCY = 2;
/** One message an invocation, since each may need the whole of it. */
const ONE_BY_ONE = { batchSize: 1, reportBatchItemFailures: true };

export function createApiFunction(scope: Construct, { bucket }: Storage, logRetention: RetentionDays): LambdaFunction {
  const api = createFunction(scope, 'ApiFunction', 'api', logRetention, {
    description: 'Treasure Hunter: answers HTTP requests',
    // One whole processor, which is all that the solver can use.
    memorySize: 1769,
    timeout: Duration.seconds(29),
    environment: { [variables.bucket]: bucket.bucketName },
  });
  const under = (prefix: string): string => bucket.arnForObjects(`${prefix}*`);
  // A presigned URL carries the rights of the function that signed it.
  allow(api, ['s3:PutObject'], [prefixes.jobs, prefixes.jobInput].map(under));
  allow(api, ['s3:GetObject'], [prefixes.jobs, prefixes.jobOutput].map(under));
  // Without this, S3 answers 403 for a missing key, and not 404.
  allow(api, ['s3:ListBucket'], [bucket.bucketArn]);
  return api;
}

export function createWorker(scope: Construct, storage: Storage, settings: WorkerSettings): LambdaFunction {
  const { bucket, queue, deadLetterQueue, parkedQueue } = storage;
  const { maxConcurrency } = settings;
  const worker = createFunction(scope, 'Worker', 's3', settings.logRetention, {
    description: 'Treasure Hunter: solves the objects in the bucket',
    memorySize: settings.workerMemoryMb,
    timeout: WORKER_TIMEOUT,
    reservedConcurrentExecutions: settings.reserveConcurrency ? maxConcurrency : undefined,
    // For events that SNS, EventBridge or another bucket sends straight to the function.
    deadLetterQueue,
    environment: { [variables.bucket]: bucket.bucketName, [variables.queueUrl]: queue.queueUrl },
  });
  worker.addEventSource(new SqsEventSource(queue, { ...ONE_BY_ONE, maxConcurrency }));

  const written = [prefixes.output, prefixes.work].map((prefix) => bucket.arnForObjects(`${prefix}*`));
  // Batch Operations may name any key.
  allow(worker, ['s3:GetObject'], [bucket.arnForObjects('*')]);
  allow(worker, ['s3:PutObject', 's3:DeleteObject', 's3:AbortMultipartUpload'], written);
  allow(worker, ['s3:ListBucket'], [bucket.bucketArn]);
  allow(worker, ['sqs:SendMessage'], [queue.queueArn, parkedQueue.queueArn]);
  return worker;
}

/**
 * Ends the runs whose messages failed at every try. It is a function of its own because Lambda, once it has stopped a
 * chain of the worker's invocations, would not invoke the worker for that chain's dead letters either.
 */
export function createDeadLetterWorker(
  scope: Construct,
  { bucket, queue, deadLetterQueue, parkedQueue }: Storage,
  worker: LambdaFunction,
  settings: WorkerSettings,
): LambdaFunction {
  const lambda = createFunction(scope, 'DeadLetterWorker', 's3', settings.logRetention, {
    description: 'Treasure Hunter: ends the work that failed at every try',
    // It solves nothing, but it opens a study to name the scenario that it gives up.
    memorySize: settings.workerMemoryMb,
    timeout: WORKER_TIMEOUT,
    reservedConcurrentExecutions: settings.reserveConcurrency ? DEAD_LETTER_CONCURRENCY : undefined,
    role: worker.role,
    // It must run however long the chain. What it queues goes to the worker, where Lambda's guard still holds.
    recursiveLoop: RecursiveLoop.ALLOW,
    environment: {
      [variables.bucket]: bucket.bucketName,
      [variables.queueUrl]: queue.queueUrl,
      [variables.deadLetterQueueArn]: deadLetterQueue.queueArn,
      [variables.parkedQueueUrl]: parkedQueue.queueUrl,
    },
  });
  lambda.addEventSource(
    new SqsEventSource(deadLetterQueue, { ...ONE_BY_ONE, maxConcurrency: DEAD_LETTER_CONCURRENCY }),
  );
  return lambda;
}

/**
 * Batch Operations calls a function without the queue, as fast as the account allows. With a reserved share of that,
 * this one solves its tasks. With none it only queues them, which takes a moment, and leaves them to the worker's cap.
 */
export function createBatchWorker(
  scope: Construct,
  storage: Storage,
  worker: LambdaFunction,
  settings: WorkerSettings,
): LambdaFunction {
  const { batchConcurrency } = settings;
  return createFunction(scope, 'BatchWorker', 's3', settings.logRetention, {
    description: 'Treasure Hunter: takes the tasks of Batch Operations jobs',
    memorySize: settings.workerMemoryMb,
    timeout: WORKER_TIMEOUT,
    reservedConcurrentExecutions: batchConcurrency,
    // The worker finishes what this one begins, so a right on another bucket is of use only if both have it.
    role: worker.role,
    environment: {
      [variables.bucket]: storage.bucket.bucketName,
      [variables.queueUrl]: storage.queue.queueUrl,
      ...(batchConcurrency === undefined && { [variables.queueBatchTasks]: 'true' }),
    },
  });
}

export function createLogGroup(scope: Construct, id: string, retention: RetentionDays): LogGroup {
  return new LogGroup(scope, id, { retention, removalPolicy: RemovalPolicy.DESTROY });
}

function createFunction(
  scope: Construct,
  id: string,
  bundle: 'api' | 's3',
  logRetention: RetentionDays,
  options: FunctionOptions,
): LambdaFunction {
  const role = options.role ?? createRole(scope, `${id}Role`);
  const logGroup = createLogGroup(scope, `${id}Logs`, logRetention);
  logGroup.grantWrite(role);
  const lambda = new LambdaFunction(scope, id, {
    runtime: Runtime.NODEJS_24_X,
    architecture: Architecture.ARM_64,
    code: Code.fromAsset(BUNDLES, { exclude: [bundle === 'api' ? 's3*' : 'api*'] }),
    handler: `${bundle}.handler`,
    role,
    logGroup,
    ...options,
  });
  Validations.of(lambda).acknowledge({
    id: 'AwsSolutions-L1',
    reason: 'The runtime is pinned to the version of Node that the tests run on.',
  });
  return lambda;
}

/** The default role may write to every log group in the account. */
function createRole(scope: Construct, id: string): Role {
  const role = new Role(scope, id, { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
  Validations.of(role).acknowledge({
    id: 'AwsSolutions-IAM5',
    reason: "Users choose the keys, so objects are named by prefix, and only in the service's own bucket.",
  });
  return role;
}

function allow(lambda: LambdaFunction, actions: string[], resources: string[]): void {
  lambda.addToRolePolicy(new PolicyStatement({ actions, resources }));
}
