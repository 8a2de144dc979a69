import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Sha256 } from '@smithy/core/checksum';
import { SignatureV4, type SignatureV4Init } from '@smithy/signature-v4';
import { type Answer, type LoopbackServer, refusal, serveLoopback } from '../../handlers/http/local/loopback.ts';

export interface ProxyOptions {
  /** The deployed API, with its stage if it has one. */
  api: URL;
  region: string;
  credentials: SignatureV4Init['credentials'];
  port: number;
}

const PASSED_ON = ['accept', 'content-type'];
/** `fetch` has undone what these describe. */
const DROPPED = ['connection', 'content-encoding', 'content-length', 'keep-alive', 'transfer-encoding'];

/**
 * Lets a browser use an API that asks for IAM authorization, by signing each request on its way.
 * The URL holds a random secret, so other users of this machine cannot borrow the credentials.
 */
export async function startProxy({ api, region, credentials, port }: ProxyOptions): Promise<LoopbackServer> {
  const secret = `/${randomBytes(16).toString('hex')}/`;
  const service = api.hostname.includes('.lambda-url.') ? 'lambda' : 'execute-api';
  const signer = new SignatureV4({ service, region, credentials, sha256: Sha256 });

  const server = await serveLoopback(port, async (request, body) => {
    const { pathname, searchParams } = new URL(`http://127.0.0.1${request.url}`);
    if (!pathname.startsWith(secret)) return refusal(404, 'not_found', 'open the whole URL that the proxy printed');
    const target = new URL(api);
    target.pathname = `${api.pathname.replace(/\/$/, '')}/${pathname.slice(secret.length)}`;
    // The signature reads a space as %20, where a browser writes +.
    target.search = String(searchParams).replaceAll('+', '%20');
    return forward(request, body, target, signer);
  });
  return { ...server, url: `${server.url}${secret}` };
}

async function forward(
  { method = 'GET', headers }: IncomingMessage,
  body: Buffer<ArrayBuffer>,
  target: URL,
  signer: SignatureV4,
): Promise<Answer> {
  const { protocol, hostname, host, pathname, searchParams } = target;
  const passedOn = PASSED_ON.filter((name) => headers[name]).map((name) => [name, headers[name]]);
  const signed = await signer.sign({
    method,
    protocol,
    hostname,
    path: pathname,
    query: Object.fromEntries([...searchParams.keys()].map((name) => [name, searchParams.getAll(name)])),
    headers: { ...Object.fromEntries(passedOn), host },
    body,
  });
  const response = await fetch(target, {
    method,
    headers: signed.headers,
    body: body.length > 0 ? body : undefined,
    redirect: 'error',
  }).catch((error: Error) => {
    throw new Error(`no answer from ${target.origin}: ${error.cause ?? error.message}`);
  });
  return {
    status: response.status,
    headers: Object.fromEntries([...response.headers].filter(([name]) => !DROPPED.includes(name))),
    body: await response.bytes(),
  };
}
