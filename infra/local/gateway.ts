import type { IncomingMessage } from 'node:http';
import type { HttpEvent, HttpResult } from '../../handlers/http/lambda.ts';
import { toAnswer, toEvent } from '../../handlers/http/local/convert.ts';
import {
  GATEWAY_LIMIT,
  type LoopbackServer,
  refusal,
  serveLoopback,
  tooLarge,
} from '../../handlers/http/local/loopback.ts';
import { MAX_PAYLOAD_BYTES } from '../../handlers/http/request/event.ts';

/** The type alone decides that a body is decoded as UTF-8, whatever is lost by it. */
const TEXT_TYPE = /^(text\/|application\/(json|xml|javascript)\s*(;|$))/i;
/** An HTTP API has been seen to pass on the bytes of text that names another character set. */
const OTHER_CHARSET = /;\s*charset=(?!"?utf-8)/i;
/** For the request line and the headers together. */
const MAX_HEAD_BYTES = 10_240;

/** Stands in for an HTTP API: turns each request into a payload 2.0 event, within Lambda's cap on its size. */
export function startGateway(
  port: number,
  invoke: (event: HttpEvent) => Promise<HttpResult>,
  stage = '$default',
): Promise<LoopbackServer> {
  return serveLoopback(port, async (request, body) => {
    if (headBytes(request) > MAX_HEAD_BYTES)
      return refusal(
        413,
        'too_large',
        `the request line and headers pass ${MAX_HEAD_BYTES} bytes: use a form's fields`,
      );
    const type = request.headers['content-type'] ?? '';
    const event = toEvent(request, body, { isText: TEXT_TYPE.test(type) && !OTHER_CHARSET.test(type), stage });
    if (Buffer.byteLength(JSON.stringify(event)) > MAX_PAYLOAD_BYTES) return tooLarge(body.length, GATEWAY_LIMIT);
    return toAnswer(await invoke(event));
  });
}

function headBytes({ method, url, rawHeaders }: IncomingMessage): number {
  return `${method} ${url} HTTP/1.1`.length + rawHeaders.join('').length;
}
