import { InputError } from '../../../lib/errors.ts';
import type { Metric } from '../../telemetry.ts';
import type { HttpResult } from '../lambda.ts';
import type { HttpRequest } from '../request/event.ts';

const GZIP_FROM = 2 ** 20;
export const WAYS_OUT = 'send the input through POST /jobs, or ask for the value alone with format=text';

export interface Reply {
  status: number;
  type: string;
  body: string | Uint8Array;
  headers?: Record<string, string>;
  metrics?: Partial<Record<Metric, number>>;
}

export function json(value: unknown, status = 200): Reply {
  return { status, type: 'application/json', body: `${JSON.stringify(value)}\n` };
}

export async function takesGzip(request: HttpRequest): Promise<boolean> {
  return request.carriesBinary && (await import('../request/accept.ts')).acceptsGzip(request);
}

export async function toResult(reply: Reply, request: HttpRequest): Promise<HttpResult> {
  const body = request.method === 'HEAD' ? '' : reply.body;
  const isText = typeof body === 'string';
  const result: HttpResult = {
    statusCode: reply.status,
    headers: {
      'content-type': reply.type,
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
      // A report has its style inside it.
      'content-security-policy': `default-src 'none'${reply.type.startsWith('text/html') ? "; style-src 'unsafe-inline'" : ''}`,
      ...reply.headers,
    },
    body: isText ? body : Buffer.from(body).toString('base64'),
    isBase64Encoded: !isText,
  };
  if (isText && body.length > GZIP_FROM && (await takesGzip(request))) {
    const { gzipSync } = await import('node:zlib');
    result.headers['content-encoding'] = 'gzip';
    result.body = gzipSync(result.body, { level: 1 }).toString('base64');
    result.isBase64Encoded = true;
  }

  // Past the cap, Lambda would drop the result and the gateway would answer with a bare 500.
  const bytes = Buffer.byteLength(JSON.stringify(result));
  if (bytes <= request.maxResponseBytes) return result;
  throw new InputError(
    'too_large',
    `the result takes ${(bytes / 2 ** 20).toFixed(1)} MB, and a response holds at most 6 MB: ${WAYS_OUT}`,
  );
}
