// A server on 127.0.0.1, for the command's `serve`, the local gateway and the signing proxy.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Answer {
  status: number;
  headers: Record<string, string>;
  body: string | Uint8Array;
}

export interface LoopbackServer {
  /** Such as `http://127.0.0.1:3000`. */
  url: string;
  close(): Promise<void>;
}

type Respond = (request: IncomingMessage, body: Buffer<ArrayBuffer>) => Promise<Answer>;

const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

export interface BodyLimit {
  bytes: number;
  /** Ends the refusal of a larger body. */
  advice: string;
}

/** API Gateway's own cap, which is above Lambda's. */
export const GATEWAY_LIMIT: BodyLimit = {
  bytes: 10 * 2 ** 20,
  advice: 'Lambda takes a request of at most 6 MB once encoded: gzip it, or send it through POST /jobs',
};

/** An error of the server itself, in the handler's shape. */
export function refusal(status: number, code: string, detail: string): Answer {
  return {
    status,
    headers: { 'content-type': 'application/problem+json' },
    body: `${JSON.stringify({ status, code, detail })}\n`,
  };
}

/** Serves on 127.0.0.1, to programs of this machine and to its own pages. Port 0 takes a free one. */
export async function serveLoopback(port: number, respond: Respond, limit = GATEWAY_LIMIT): Promise<LoopbackServer> {
  const server = createServer(async (request: IncomingMessage, response: ServerResponse) => {
    const { status, headers, body } = await guarded(request, respond, limit).catch((error: Error) =>
      refusal(502, 'bad_gateway', error.message),
    );
    response.statusCode = status;
    response.setHeaders(new Map(Object.entries(headers))).end(body);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

async function guarded(request: IncomingMessage, respond: Respond, limit: BodyLimit): Promise<Answer> {
  // Any web page can call a loopback port: from its own origin, or by pointing its own name at 127.0.0.1.
  const { host = '', origin = `http://${host}` } = request.headers;
  if (!LOOPBACK_HOST.test(host) || origin !== `http://${host}`)
    return refusal(403, 'forbidden', 'this server answers only as 127.0.0.1 or localhost, and only to its own page');

  // A body past the cap is still read to its end, or the client would see a reset and not the answer.
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= limit.bytes) chunks.push(chunk);
  }
  return size > limit.bytes ? tooLarge(size, limit) : respond(request, Buffer.concat(chunks));
}

export function tooLarge(bytes: number, { advice }: BodyLimit): Answer {
  return refusal(413, 'too_large', `the body is ${(bytes / 2 ** 20).toFixed(1)} MB, and ${advice}`);
}
