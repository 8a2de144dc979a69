// A program written against the types of the first release. The test of the packed install compiles it.
import { App, Stack } from 'aws-cdk-lib';
import {
  type Edge,
  type ErrorCode,
  type Frontier,
  type FrontierPoint,
  type FrontierRequest,
  frontier,
  InputError,
  type Instance,
  type Node,
  type NodeId,
  type ParseOptions,
  parse,
  type Result,
  type Status,
  solve,
} from 'treasure-hunter';
import { handler as api } from 'treasure-hunter/handlers/api';
import { handler as bulk } from 'treasure-hunter/handlers/s3';
import { TreasureHunter, type TreasureHunterProps } from 'treasure-hunter/infra';

interface Site extends Node {
  owner: string;
}
interface Survey extends Instance {
  surveyed: Date;
}
interface Report extends Result {
  author: string;
}

export function plan(sites: Site[], bytes: Uint8Array, survey: Survey): Report[] {
  const options: ParseOptions = {
    budget: 11,
    root: 'Depot',
    required: ['Mill', 2],
    sequence: true,
    timeLimitMs: 500,
    nodes: bytes,
    columns: { from: 'a', to: 'b', cost: 'c', value: 'd', id: 'e', x: 'f', y: 'g' },
    decimal: 'comma',
    delimiter: ';',
    encoding: 'windows-1250',
  };
  const instance: Instance = parse('from,to,cost', options);
  const half: number = parse(bytes).budget / 2 + instance.budget / 2;
  const results: Result[] = [
    solve(survey),
    solve({ ...instance, budget: half }),
    solve({ id: 7, budget: 1, nodes: sites, edges: [{ from: 1, to: 'b', cost: 1, km: 2, value: 'high' }] }),
    ...[instance].map(solve),
    ...[instance].map((one): ReturnType<typeof solve> => solve(one)),
  ];
  // @ts-expect-error A node needs its value.
  solve({ budget: 1, nodes: [{ id: 1 }], edges: [] });
  return results.map((result) => ({ ...result, author: 'planning' }));
}

export function summary(instance: Parameters<typeof solve>[0]): [NodeId, NodeId[], Edge[], Status, number, string[]] {
  const { start, nodes, edges, status, value, cost, bound, warnings } = solve(instance);
  return [start, nodes, edges, status, value + cost + bound + instance.budget, warnings];
}

export const madeByHand: Result = {
  status: 'optimal',
  value: 0,
  cost: 0,
  bound: 0,
  start: 1,
  nodes: [1],
  edges: [],
  warnings: [],
};
export const startOf = (result: ReturnType<typeof solve>): string => result.start.toString();

export function curve({ budget: _, ...network }: Instance, request: FrontierRequest): FrontierPoint[] {
  const curves: Frontier[] = [frontier(network), frontier(network, request), frontier(network, { budgets: [1, 2] })];
  return curves.flatMap(({ points }) => points);
}

export function explain(error: unknown): [ErrorCode, number | undefined, string | undefined] {
  const { code, line, path } = error instanceof InputError ? error : new InputError('invalid', 'why', { line: 1 });
  return [code, line, path];
}

export async function serve(event: Parameters<typeof api>[0]): Promise<[number, string]> {
  await bulk({ Records: [] });
  const { statusCode, body } = await api(event, null);
  return [statusCode, body];
}

export function deploy(): unknown[] {
  const props: TreasureHunterProps = {
    access: 'open',
    requestsPerSecond: 5,
    maxConcurrency: 2,
    reserveConcurrency: true,
    workerMemoryMb: 2048,
  };
  const service = new TreasureHunter(new Stack(new App()), 'Service', props);
  const { url, api, apiFunction, bucket, worker, queue, parkedQueue, alarms } = service;
  return [
    url.length,
    api.apiId,
    bucket.bucketName,
    queue.queueUrl,
    parkedQueue.queueUrl,
    alarms.length,
    service.grantInvoke(worker),
    apiFunction.functionArn,
  ];
}
