// Stands between a handler and the local S3 and SQS, to record its calls and to spoil some.
import { once } from 'node:events';
import { Agent, createServer, type IncomingMessage, request, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

export interface Call {
  operation: string;
  bucket?: string;
  /** Empty for a call on a queue or on the bucket itself. */
  key: string;
  queueUrl?: string;
  body: Buffer;
  headers: IncomingMessage['headers'];
}

/**
 * A status to answer with, or: `cut` closes the connection halfway through the body, `stall` goes silent there, `hang`
 * never answers, and `lose` carries the call out but drops its answer.
 */
export type Fault = 400 | 403 | 503 | 'cut' | 'stall' | 'hang' | 'lose';
export type Rule = (call: Call) => Fault | false | undefined | Promise<Fault | false | undefined>;

const codes = { 400: 'InvalidRequest', 403: 'AccessDenied', 503: 'SlowDown' };

export async function startProxy(upstream: string) {
  const state = { calls: [] as Call[], rule: undefined as Rule | undefined };
  const agent = new Agent({ keepAlive: true });

  async function serve(incoming: IncomingMessage, response: ServerResponse) {
    const call = callOf(incoming, await buffer(incoming));
    state.calls.push(call);
    const fault = await state.rule?.(call);
    if (fault === 'hang') return;
    if (typeof fault === 'number')
      return response.writeHead(fault).end(call.queueUrl ? '{}' : `<Error><Code>${codes[fault]}</Code></Error>`);

    const { method, url: path, headers } = incoming;
    const [answer] = await once(request(upstream, { method, path, headers, agent }).end(call.body), 'response');
    const body = await buffer(answer);
    if (fault === 'lose') return response.destroy();
    response.writeHead(answer.statusCode, answer.headers);
    if (!fault) return response.end(body);
    response.write(body.subarray(0, body.length / 2), () => fault === 'cut' && response.destroy());
  }

  const server = createServer((incoming, response) => serve(incoming, response).catch(() => response.destroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(state, {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop() {
      agent.destroy();
      server.closeAllConnections();
      server.close();
    },
  });
}

/** Applies `rule` to the first `count` calls that `matches` picks. `hits` says how many there have been. */
export function times(count: number, matches: (call: Call) => boolean, rule: Rule) {
  const limited = Object.assign(
    (call: Call) => limited.hits < count && matches(call) && ++limited.hits > 0 && rule(call),
    { hits: 0 },
  );
  return limited;
}

export const is =
  (operation: string, keyPart = '') =>
  (call: Call) =>
    call.operation === operation && call.key.includes(keyPart);

function callOf({ method, url, headers }: IncomingMessage, body: Buffer): Call {
  const target = headers['x-amz-target'];
  if (target)
    return { operation: `${target}`.split('.')[1], key: '', queueUrl: JSON.parse(`${body}`).QueueUrl, body, headers };
  const { pathname, searchParams } = new URL(`http://127.0.0.1${url}`);
  const [, bucket, ...path] = decodeURIComponent(pathname).split('/');
  const marker = ['uploads', 'uploadId', 'delete', 'list-type'].find((name) => searchParams.has(name));
  const copied = headers['x-amz-copy-source'];
  if (copied) return { operation: 'UploadPartCopy', bucket, key: path.join('/'), body, headers };
  const operation = {
    HEAD: 'HeadObject',
    GET: 'GetObject',
    PUT: 'PutObject',
    DELETE: 'DeleteObject',
    'GET list-type': 'ListObjectsV2',
    'POST delete': 'DeleteObjects',
    'POST uploads': 'CreateMultipartUpload',
    'PUT uploadId': 'UploadPart',
    'POST uploadId': 'CompleteMultipartUpload',
    'DELETE uploadId': 'AbortMultipartUpload',
  }[marker ? `${method} ${marker}` : `${method}`];
  return { operation: operation ?? `${method} ${url}`, bucket, key: path.join('/'), body, headers };
}
