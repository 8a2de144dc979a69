import { type App, CfnOutput, Stack } from 'aws-cdk-lib';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { TreasureHunter } from './treasure-hunter.ts';

/** The construct in a stack of its own, with the app's context for props. */
export function createStack(app: App): Stack {
  const context = (name: string) => app.node.tryGetContext(name);
  const number = (name: string) => (context(name) === undefined ? undefined : Number(context(name)));
  const flag = (name: string) => (/^(true|false)$/.test(context(name)) ? `${context(name)}` === 'true' : context(name));
  const stack = new Stack(app, context('stackName') ?? 'TreasureHunter', {
    description: 'Treasure Hunter: a network planner behind an HTTP API and a bucket',
  });
  const service = new TreasureHunter(stack, 'Service', {
    access: context('access'),
    requestsPerSecond: number('requestsPerSecond'),
    maxConcurrency: number('maxConcurrency'),
    reserveConcurrency: flag('reserveConcurrency'),
    batchConcurrency: number('batchConcurrency'),
    workerMemoryMb: number('workerMemoryMb'),
    logRetention: number('logRetention'),
    alarmEmail: context('alarmEmail'),
    alarmTopic: context('alarmTopic') && Topic.fromTopicArn(stack, 'AlarmTopic', context('alarmTopic')),
  });

  const outputs = {
    ApiUrl: service.url,
    BucketName: service.bucket.bucketName,
    WorkerArn: service.worker.functionArn,
    WorkerLogGroup: service.worker.logGroup.logGroupName,
    DeadLetterLogGroup: service.deadLetterWorker.logGroup.logGroupName,
    BatchWorkerArn: service.batchWorker.functionArn,
    AlarmTopicArn: service.alarmTopic.topicArn,
    QueueArn: service.queue.queueArn,
    ParkedQueueArn: service.parkedQueue.queueArn,
  };
  for (const [name, value] of Object.entries(outputs)) new CfnOutput(stack, name, { value });
  return stack;
}
