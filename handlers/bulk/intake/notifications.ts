// From what each source sends to the tasks that it calls for.
import type { S3EventRecord, S3ObjectCreatedNotificationEventDetail, SNSEventRecord } from 'aws-lambda';
import type { Store } from '../aws/store.ts';
import { inputTarget } from '../stored/keys.ts';
import { decodeTask, startOf, type Task } from '../stored/tasks.ts';

/** The fields that tell the sources apart. */
interface Envelope {
  Records?: Partial<S3EventRecord & SNSEventRecord>[];
  /** `s3:TestEvent`. */
  Event?: string;
  /** SNS, through SQS without raw delivery. */
  Message?: string;
  /** EventBridge. */
  'detail-type'?: string;
  detail?: S3ObjectCreatedNotificationEventDetail;
}

export class UnknownEvent extends Error {
  override readonly name = 'UnknownEvent';
}

/** `event` may be JSON text, as it is inside a message. Test events, deletes and other keys than inputs give no task. */
export async function tasksOf(store: Store, event: unknown): Promise<Task[]> {
  const envelope: Envelope = Object(typeof event === 'string' ? parse(event) : event);
  const task = decodeTask(envelope);
  if (task) return [task];
  if (envelope.Event === 's3:TestEvent') return [];
  if (typeof envelope.Message === 'string') return tasksOf(store, envelope.Message);
  if (envelope['detail-type'])
    return envelope['detail-type'] === 'Object Created' && envelope.detail
      ? fromEventBridge(store, envelope.detail)
      : [];
  if (!Array.isArray(envelope.Records) || !envelope.Records.every(isKnown))
    throw new UnknownEvent('expected an S3, SQS, SNS, EventBridge or Batch Operations event');

  const tasks: Task[] = [];
  for (const { Sns, s3, eventName = 'ObjectCreated' } of envelope.Records) {
    if (Sns) tasks.push(...(await tasksOf(store, Sns.Message)));
    else if (s3 && eventName.includes('ObjectCreated'))
      tasks.push(...starts(s3.bucket.name, spellingsOf(s3.object.key)[0]));
  }
  return tasks;
}

/** A delete or a lifecycle event may have little but its name. */
function isKnown(record?: Partial<S3EventRecord & SNSEventRecord>): boolean {
  return Boolean(record?.s3 || record?.Sns || record?.eventName);
}

/** The keys that an event's key may stand for: read as form-encoded, as percent-encoded, and as it is. */
export function spellingsOf(key: string): string[] {
  try {
    return [...new Set([decodeURIComponent(key.replaceAll('+', ' ')), decodeURIComponent(key), key])];
  } catch {
    return [key];
  }
}

/** Accounts differ on whether EventBridge encodes keys, so the object with the event's ETag settles it. */
async function fromEventBridge(
  store: Store,
  { bucket, object }: S3ObjectCreatedNotificationEventDetail,
): Promise<Task[]> {
  const candidates = spellingsOf(object.key).flatMap((key) => starts(bucket.name, key));
  if (candidates.length < 2) return candidates;
  const objects = await Promise.all(candidates.map(({ source }) => store.head(source)));
  const matching = candidates.filter((_, index) => objects[index] && objects[index].etag === object.etag);
  return matching.length > 0 ? matching : candidates;
}

function starts(bucket: string, key: string): Task[] {
  const target = inputTarget({ bucket, key });
  return target ? [startOf(target)] : [];
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new UnknownEvent('expected JSON in the message');
  }
}
