import { Duration, RemovalPolicy, Stack, Validations } from 'aws-cdk-lib';
import { BlockPublicAccess, Bucket, BucketEncryption, EventType } from 'aws-cdk-lib/aws-s3';
import { SqsDestination } from 'aws-cdk-lib/aws-s3-notifications';
import { type DeadLetterQueue, Queue, QueueEncryption } from 'aws-cdk-lib/aws-sqs';
import type { Construct } from 'constructs';
import { maxReceives } from '../../handlers/bulk/settings.ts';
import { prefixes } from '../../handlers/bulk/stored/keys.ts';

export interface Storage {
  bucket: Bucket;
  queue: Queue;
  /** A function of its own reads this, to end each dead letter's run as `failed`. */
  deadLetterQueue: Queue;
  parkedQueue: Queue;
}

export const WORKER_TIMEOUT = Duration.minutes(15);
const MESSAGE_DAYS = 14;

export function createStorage(scope: Construct): Storage {
  const parkedQueue = createQueue(scope, 'ParkedQueue');
  const deadLetterQueue = createQueue(scope, 'DeadLetterQueue', {
    queue: parkedQueue,
    maxReceiveCount: maxReceives.deadLetter,
  });
  const queue = createQueue(scope, 'Queue', { queue: deadLetterQueue, maxReceiveCount: maxReceives.work });

  const bucket = new Bucket(scope, 'Bucket', {
    blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
    encryption: BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
    lifecycleRules: [
      // A working file outlives any message that could need it.
      { id: 'working-files', prefix: prefixes.work, expiration: Duration.days(MESSAGE_DAYS + 1) },
      { id: 'abandoned-uploads', abortIncompleteMultipartUploadAfter: Duration.days(2) },
    ],
  });
  bucket.addEventNotification(EventType.OBJECT_CREATED, new SqsDestination(queue), { prefix: prefixes.input });

  Validations.of(bucket).acknowledge({
    id: 'AwsSolutions-S1',
    reason:
      'The worker logs each object that it takes up. Access logs would add a bucket, and a dozen lines an object.',
  });
  for (const helper of Stack.of(scope).node.children)
    if (helper.node.id.startsWith('BucketNotificationsHandler'))
      Validations.of(helper).acknowledge({
        id: 'AwsSolutions-IAM4',
        reason: "The CDK's own helper, which sets the bucket's notification at deployment, logs through this policy.",
      });
  return { bucket, queue, deadLetterQueue, parkedQueue };
}

function createQueue(scope: Construct, id: string, deadLetterQueue?: DeadLetterQueue): Queue {
  return new Queue(scope, id, {
    deadLetterQueue,
    encryption: QueueEncryption.SQS_MANAGED,
    enforceSSL: true,
    retentionPeriod: Duration.days(MESSAGE_DAYS),
    // Lambda asks for six time-outs, to leave room for retries while it is throttled. No function reads the last queue.
    visibilityTimeout: deadLetterQueue && Duration.seconds(6 * WORKER_TIMEOUT.toSeconds()),
  });
}
