import { Annotations, Token } from 'aws-cdk-lib';
import type { HttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import type { Alarm } from 'aws-cdk-lib/aws-cloudwatch';
import { Grant, type IGrantable } from 'aws-cdk-lib/aws-iam';
import type { Function as LambdaFunction } from 'aws-cdk-lib/aws-lambda';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { Bucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import type { Queue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { createAlarms, createAlarmTopic } from './alarms.ts';
import { createApi } from './api.ts';
import { createApiFunction, createBatchWorker, createDeadLetterWorker, createWorker } from './functions.ts';
import { createStorage } from './storage.ts';

export interface TreasureHunterProps {
  /**
   * `iam` takes only signed requests. `open` lets anyone on the internet solve and upload at your cost.
   * @default 'iam'
   */
  readonly access?: 'iam' | 'open';
  /**
   * The API's steady rate. Bursts may be twice this.
   * @default 20
   */
  readonly requestsPerSecond?: number;
  /**
   * The most workers that the queue runs at once, from 2 to 1,000.
   * @default 50
   */
  readonly maxConcurrency?: number;
  /**
   * Reserves that concurrency, so that no other function in the account can take it.
   * The account must keep 100 unreserved, and a new account's quota may be less.
   * @default false
   */
  readonly reserveConcurrency?: boolean;
  /**
   * Reserves this much concurrency for Batch Operations, whose tasks are then solved at once, and reported one by one.
   * @default - nothing is reserved, and each task is passed to the queue
   */
  readonly batchConcurrency?: number;
  /**
   * A quarter of it goes to the search.
   * @default 3008
   */
  readonly workerMemoryMb?: number;
  /** @default RetentionDays.ONE_MONTH */
  readonly logRetention?: RetentionDays;
  /**
   * Is told when an alarm goes off.
   * @default - a new topic
   */
  readonly alarmTopic?: ITopic;
  /**
   * Is subscribed to that topic. AWS first sends it a link, to confirm.
   * @default - nobody
   */
  readonly alarmEmail?: string;
}

/** The whole service: an HTTP API, a bucket, the queue between bulk workers, and their alarms. */
export class TreasureHunter extends Construct {
  /** The API's address, with no slash at its end. */
  readonly url: string;
  readonly api: HttpApi;
  readonly apiFunction: LambdaFunction;
  readonly bucket: Bucket;
  /** Solves what is in the bucket. */
  readonly worker: LambdaFunction;
  /** For Batch Operations jobs to invoke. It has the worker's role, and so every right that the worker is granted. */
  readonly batchWorker: LambdaFunction;
  /** Ends the runs whose work failed at every try. It has the worker's role too. */
  readonly deadLetterWorker: LambdaFunction;
  /** Feeds the worker. SNS topics and EventBridge rules may send S3 events to it. */
  readonly queue: Queue;
  /** Holds a message for each file that failed at every try. Moving it to `queue` starts the file again. */
  readonly parkedQueue: Queue;
  readonly alarms: readonly Alarm[];
  readonly alarmTopic: ITopic;

  constructor(scope: Construct, id: string, props: TreasureHunterProps = {}) {
    super(scope, id);
    const {
      access = 'iam',
      requestsPerSecond = 20,
      maxConcurrency = 50,
      reserveConcurrency = false,
      batchConcurrency,
      alarmEmail,
      workerMemoryMb = 3008,
      logRetention = RetentionDays.ONE_MONTH,
    } = props;
    if (access !== 'iam' && access !== 'open')
      throw new Error(`access: expected "iam" or "open", but found "${access}"`);
    if (typeof reserveConcurrency !== 'boolean')
      throw new Error(`reserveConcurrency: expected true or false, but found ${reserveConcurrency}`);
    if (!Object.values(RetentionDays).includes(logRetention))
      throw new Error(
        `logRetention: expected days that CloudWatch offers, such as 7, 30 or 365, but found ${logRetention}`,
      );
    checkRange('requestsPerSecond', requestsPerSecond, 1, 10_000);
    checkRange('maxConcurrency', maxConcurrency, 2, 1000);
    checkRange('workerMemoryMb', workerMemoryMb, 512, 10_240);
    if (batchConcurrency !== undefined) checkRange('batchConcurrency', batchConcurrency, 1, 1000);
    if (alarmEmail !== undefined && !Token.isUnresolved(alarmEmail) && !/^[^\s@,]+@[^\s@,]+$/.test(alarmEmail))
      throw new Error(`alarmEmail: expected one email address, but found "${alarmEmail}"`);

    const storage = createStorage(this);
    this.bucket = storage.bucket;
    this.queue = storage.queue;
    this.parkedQueue = storage.parkedQueue;
    const settings = { maxConcurrency, reserveConcurrency, batchConcurrency, workerMemoryMb, logRetention };
    this.worker = createWorker(this, storage, settings);
    this.batchWorker = createBatchWorker(this, storage, this.worker, settings);
    this.deadLetterWorker = createDeadLetterWorker(this, storage, this.worker, settings);
    this.apiFunction = createApiFunction(this, storage, logRetention);
    this.api = createApi(this, this.apiFunction, { open: access === 'open', requestsPerSecond, logRetention });
    this.url = this.api.apiEndpoint;

    this.alarmTopic = props.alarmTopic ?? createAlarmTopic(this);
    if (alarmEmail) this.alarmTopic.addSubscription(new EmailSubscription(alarmEmail));
    else if (!props.alarmTopic) Annotations.of(this).addInfo('Nobody is told of alarms: set alarmEmail or alarmTopic.');
    const { worker, batchWorker, deadLetterWorker, api } = this;
    this.alarms = createAlarms(this, { ...storage, worker, batchWorker, deadLetterWorker, api }, this.alarmTopic);
  }

  /** Lets a role or user call every route. */
  grantInvoke(grantee: IGrantable): Grant {
    return Grant.addToPrincipal({
      grantee,
      actions: ['execute-api:Invoke'],
      resourceArns: [this.api.arnForExecuteApi()],
    });
  }
}

function checkRange(name: string, value: number, least: number, most: number): void {
  if (Token.isUnresolved(value) || (Number.isInteger(value) && value >= least && value <= most)) return;
  throw new Error(`${name}: expected a whole number from ${least} to ${most}, but found ${value}`);
}
