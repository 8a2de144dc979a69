// The S3 Batch Operations door, for invocation schemas 1.0 and 2.0.

import { nameOf } from '../../telemetry.ts';
import { send } from '../aws/queue.ts';
import { httpStatusOf } from '../aws/s3-client.ts';
import type { Invocation } from '../run/invocation.ts';
import { perform } from '../run/perform.ts';
import { setting } from '../settings.ts';
import { batchTarget, statusFile, type Target } from '../stored/keys.ts';
import { readStatus } from '../stored/status.ts';
import { encodeTask, startOf } from '../stored/tasks.ts';
import { spellingsOf } from './notifications.ts';
import type { BatchResponse, TaskResult } from './responses.ts';

export interface BatchEvent {
  invocationSchemaVersion: string;
  invocationId: string;
  /** Schema 1.0 gives `s3BucketArn`, and 2.0 `s3Bucket`. */
  tasks: { taskId: string; s3Key: string; s3BucketArn?: string; s3Bucket?: string }[];
}

type Outcome = Omit<TaskResult, 'taskId'>;

/** The longest that SQS delays a message, and that an invocation lasts. */
const FOLLOW_UP_SECONDS = 900;

export async function handleBatch(invocation: Invocation, event: BatchEvent): Promise<BatchResponse> {
  const results: TaskResult[] = [];
  for (const { taskId, s3Key, s3Bucket, s3BucketArn } of event.tasks) {
    const bucket = s3Bucket ?? s3BucketArn?.split(':').at(-1) ?? '';
    const outcome = await handleTask(invocation, bucket, s3Key).catch((error): Outcome => {
      invocation.telemetry.fault('batch task failed', error, { taskId });
      if (httpStatusOf(error) === 403) return refusal('unreadable', 'access was denied');
      return { resultCode: 'TemporaryFailure', resultString: nameOf(error) };
    });
    results.push({ taskId, ...outcome });
  }
  const { invocationSchemaVersion, invocationId } = event;
  return { invocationSchemaVersion, invocationId, treatMissingKeysAs: 'PermanentFailure', results };
}

async function handleTask(invocation: Invocation, bucket: string, s3Key: string): Promise<Outcome> {
  const targets = spellingsOf(s3Key).flatMap((key) => batchTarget({ bucket, key }, setting('bucket')) ?? []);
  if (targets.length === 0) return { resultCode: 'Succeeded', resultString: 'ignored: not an input' };
  for (const target of targets) if (await invocation.store.head(target.source)) return solve(invocation, target);
  return refusal('unreadable', 'there is no such object');
}

async function solve(invocation: Invocation, target: Target): Promise<Outcome> {
  const task = startOf(target);
  if (invocation.queueUrl && setting('queueBatchTasks')) {
    await invocation.handOn([task]);
    return { resultCode: 'Succeeded', resultString: `queued: see ${statusFile(target).key}` };
  }
  // Batch Operations has no dead-letter queue. If it gives up on the task, the follow-up finishes or fails the run.
  if (invocation.queueUrl) await send(invocation.queueUrl, [encodeTask({ ...task, resume: true })], FOLLOW_UP_SECONDS);
  await perform(invocation, task);
  const { error, result } = (await readStatus(invocation.store, target))?.status ?? {};
  if (error) return refusal(error.code, error.message);
  return { resultCode: 'Succeeded', resultString: result ?? `running: see ${statusFile(target).key}` };
}

function refusal(code: string, message: string): Outcome {
  return { resultCode: 'PermanentFailure', resultString: `${code}: ${message}` };
}
