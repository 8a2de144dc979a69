// Stands in for Lambda's event source mappings on the work queue and the dead-letter queue.
import { setTimeout as sleep } from 'node:timers/promises';
import {
  ChangeMessageVisibilityCommand,
  DeleteMessageCommand,
  type Message,
  ReceiveMessageCommand,
} from '@aws-sdk/client-sqs';
import type { SQSBatchResponse, SQSEvent, SQSRecord } from 'aws-lambda';
import type { LocalQueue, LocalStorage } from './storage.ts';

type Queues = Pick<LocalStorage, 'sqs' | 'queues'>;
type Invoke = (event: SQSEvent) => Promise<unknown>;

/** Polls are short, since a long one that is abandoned at a stop could still take a message. */
const IDLE_MS = 100;

export interface Poller {
  /** Resolves once the invocation in hand, if any, has ended. */
  stop(): Promise<void>;
}

/** Feeds one execution environment, so `invoke` gets one event at a time. Start more pollers for more of them. */
export function startPoller(storage: Queues, invoke: Invoke): Poller {
  let stopping = false;

  async function poll(): Promise<void> {
    while (!stopping) {
      try {
        if (!(await deliverNext(storage, invoke))) await sleep(IDLE_MS);
      } catch (error) {
        if (stopping) return;
        console.error(`The local queue did not answer: ${error}`);
        await sleep(1000);
      }
    }
  }

  const polling = poll();
  return {
    stop() {
      stopping = true;
      return polling;
    },
  };
}

/** Gives false if no message waits. One that fails comes back after `retrySeconds`, where AWS would take minutes. */
export async function deliverNext({ sqs, queues }: Queues, invoke: Invoke, retrySeconds = 1): Promise<boolean> {
  for (const queue of [queues.work, queues.deadLetter]) {
    const receive = new ReceiveMessageCommand({ QueueUrl: queue.url, MessageSystemAttributeNames: ['All'] });
    const [message] = (await sqs.send(receive)).Messages ?? [];
    if (!message) continue;
    const failed = await invoke({ Records: [recordOf(message, queue)] }).then(
      (response) => (response as SQSBatchResponse | undefined)?.batchItemFailures?.length,
      () => true,
    );
    const receipt = { QueueUrl: queue.url, ReceiptHandle: message.ReceiptHandle };
    if (failed) await sqs.send(new ChangeMessageVisibilityCommand({ ...receipt, VisibilityTimeout: retrySeconds }));
    else await sqs.send(new DeleteMessageCommand(receipt));
    return true;
  }
  return false;
}

function recordOf(message: Message, queue: LocalQueue): SQSRecord {
  return {
    messageId: message.MessageId ?? '',
    receiptHandle: message.ReceiptHandle ?? '',
    body: message.Body ?? '',
    md5OfBody: message.MD5OfBody ?? '',
    attributes: message.Attributes as SQSRecord['attributes'],
    messageAttributes: {},
    eventSource: 'aws:sqs',
    eventSourceARN: queue.arn,
    awsRegion: queue.arn.split(':')[3],
  };
}
