import { Aws, Duration } from 'aws-cdk-lib';
import type { HttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import { Alarm, Metric, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { type ITopic, Topic } from 'aws-cdk-lib/aws-sns';
import type { Construct } from 'constructs';
import { METRICS_NAMESPACE } from '../../handlers/telemetry.ts';
import { type Storage, WORKER_TIMEOUT } from './storage.ts';

interface Watched extends Storage {
  worker: IFunction;
  batchWorker: IFunction;
  deadLetterWorker: IFunction;
  api: HttpApi;
}

const PERIOD = Duration.minutes(5);
/**
 * Lambda stamps an error with the time that its invocation began, so a time-out lands in a period that is long past.
 * An alarm on errors looks back over a whole invocation, the period that it began in, and one more for the metric's delay.
 */
const ERROR_PERIODS = Math.ceil(WORKER_TIMEOUT.toSeconds() / PERIOD.toSeconds()) + 2;

/** Not encrypted, since CloudWatch cannot publish under the key that AWS manages. An alarm holds no user's data. */
export function createAlarmTopic(scope: Construct): Topic {
  const topic = new Topic(scope, 'AlarmTopic', { enforceSSL: true });
  // The rule on TLS takes the place of the default policy, which is what lets the account's alarms publish.
  topic.addToResourcePolicy(
    new PolicyStatement({
      principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
      actions: ['sns:Publish'],
      resources: [topic.topicArn],
      conditions: { StringEquals: { 'aws:SourceAccount': Aws.ACCOUNT_ID } },
    }),
  );
  return topic;
}

export function createAlarms(scope: Construct, watched: Watched, topic: ITopic): Alarm[] {
  const { queue, deadLetterQueue, parkedQueue, worker, batchWorker, deadLetterWorker, api } = watched;
  const alarm = (id: string, metric: Metric, threshold: number, alarmDescription: string, periods = 1): Alarm => {
    const created = new Alarm(scope, `${id}Alarm`, {
      metric: metric.with({ period: PERIOD }),
      threshold,
      alarmDescription,
      evaluationPeriods: periods,
      datapointsToAlarm: 1,
      treatMissingData: TreatMissingData.NOT_BREACHING,
    });
    created.addAlarmAction(new SnsAction(topic));
    return created;
  };
  const faultsOf = ({ functionName }: IFunction): Metric =>
    new Metric({
      namespace: METRICS_NAMESPACE,
      metricName: 'Faults',
      dimensionsMap: { function: functionName },
      statistic: 'Sum',
    });
  const watch = (id: string, lambda: IFunction, who: string): Alarm[] => [
    alarm(`${id}Errors`, lambda.metricErrors(), 1, `${who} crashed, or ran out of time or memory.`, ERROR_PERIODS),
    alarm(`${id}Faults`, faultsOf(lambda), 1, `${who} met a bug, or a call to AWS failed after its retries.`),
  ];
  return [
    // This queue is emptied at once, so its depth would show nothing.
    alarm(
      'DeadLetters',
      deadLetterQueue.metricNumberOfMessagesReceived(),
      1,
      "Work failed at every try. The file's status, or an error line in its result, says why.",
    ),
    alarm(
      'Parked',
      parkedQueue.metricApproximateNumberOfMessagesVisible(),
      1,
      'Failed files wait. Mend the cause, then move the messages of this queue to the work queue.',
    ),
    alarm(
      'Backlog',
      queue.metricApproximateAgeOfOldestMessage(),
      Duration.hours(12).toSeconds(),
      'Work has waited for half a day. The queue drops it after 14 days.',
    ),
    ...watch('Worker', worker, 'A worker'),
    ...watch('Batch', batchWorker, 'A Batch Operations task'),
    ...watch('DeadLetterWorker', deadLetterWorker, 'The function that ends failed work'),
    alarm('ApiErrors', api.metricServerError({ statistic: 'Sum' }), 1, 'The API answered with a 5xx status.'),
  ];
}
