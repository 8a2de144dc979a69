// A node:http request as an HTTP API's event in payload format 2.0, and the handler's result as a response.
import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { HttpEvent, HttpResult } from '../lambda.ts';
import type { Answer } from './loopback.ts';

/** With `isText` the body is decoded as UTF-8, whatever is lost by it. */
export function toEvent(
  { url = '/', method = 'GET', headers }: IncomingMessage,
  body: Buffer,
  { isText = false, stage = '$default' } = {},
): HttpEvent {
  const [rawPath, ...query] = url.split('?');
  return {
    rawPath,
    rawQueryString: query.join('?'),
    headers: Object.fromEntries(Object.entries(headers).map(([name, text]) => [name, String(text)])),
    body: body.toString(isText ? 'utf8' : 'base64'),
    isBase64Encoded: !isText,
    requestContext: {
      http: { method },
      requestId: randomUUID(),
      domainName: headers.host,
      stage,
      timeEpoch: Date.now(),
    },
  };
}

export function toAnswer({ statusCode, headers, body, isBase64Encoded }: HttpResult): Answer {
  return { status: statusCode, headers, body: Buffer.from(body, isBase64Encoded ? 'base64' : 'utf8') };
}
