import { readFileSync } from 'node:fs';
import { handler } from '../../../dist/handlers/api.js';
import { captureLogs } from '../logs.ts';

export const sample = (name) => readFileSync(`events/instances/${name}`);

/** A payload 2.0 event. Bytes go as base64, as they do from a gateway. */
export function httpApiEvent(method, url, { body, headers = {}, stage = '$default' } = {}) {
  const [path, rawQueryString = ''] = url.split('?');
  return {
    version: '2.0',
    routeKey: '$default',
    rawPath: stage === '$default' ? path : `/${stage}${path}`,
    rawQueryString,
    headers: Object.fromEntries(Object.entries(headers).map(([name, text]) => [name.toLowerCase(), text])),
    requestContext: { http: { method }, stage, requestId: 'gateway-id', timeEpoch: Date.now() },
    ...encoded(body),
  };
}

export function functionUrlEvent(method, url, options) {
  const event = httpApiEvent(method, url, options);
  event.requestContext.domainName = 'abc.lambda-url.us-east-1.on.aws';
  return event;
}

export function restEvent(method, url, { body, headers = null, stage = 'prod' } = {}) {
  const [path, search] = url.split('?');
  const query = new URLSearchParams(search);
  const each = (read) => (search ? Object.fromEntries([...query.keys()].map((name) => [name, read(name)])) : null);
  return {
    httpMethod: method,
    path,
    headers,
    queryStringParameters: each((name) => query.getAll(name).at(-1)),
    multiValueQueryStringParameters: each((name) => query.getAll(name)),
    pathParameters: null,
    requestContext: { stage, path: `/${stage}${path}`, requestTimeEpoch: Date.now() },
    body: null,
    ...encoded(body),
  };
}

function encoded(body) {
  if (body instanceof Uint8Array) return { body: Buffer.from(body).toString('base64'), isBase64Encoded: true };
  if (body === undefined) return { isBase64Encoded: false };
  return { body: typeof body === 'string' ? body : JSON.stringify(body), isBase64Encoded: false };
}

/** Runs the built handler. The result gains its parsed `json`, and the `logs` that were written. */
export async function invoke(event, context) {
  const logs = [];
  const write = captureLogs(logs);
  try {
    const result = await handler(event, context);
    const isJson = /json/.test(result.headers['content-type']) && result.body && !result.isBase64Encoded;
    return { ...result, json: isJson ? JSON.parse(result.body) : undefined, logs };
  } finally {
    write.mockRestore();
  }
}

export const get = (url) => invoke(httpApiEvent('GET', url));
export const post = (url, body, headers) => invoke(httpApiEvent('POST', url, { body, headers }));

/** Bytes go as files, and text as plain fields. */
export async function postForm(url, parts) {
  const form = new FormData();
  for (const [name, part] of Object.entries(parts))
    form.append(name, part instanceof Uint8Array ? new Blob([part]) : part);
  const encodedForm = new Response(form);
  return post(url, await encodedForm.bytes(), Object.fromEntries(encodedForm.headers));
}

/** A star whose best plan no search can prove at once: each value is its cost plus a constant. */
export function hardInstance(size = 3000) {
  let state = 1;
  const costs = Array.from({ length: size }, () => {
    state = (state * 48271) % 2147483647;
    return state;
  });
  return {
    budget: Math.floor(costs.reduce((sum, cost) => sum + cost) / 2),
    nodes: costs.map((cost, id) => ({ id, value: cost + 100_000_007 })),
    edges: costs.slice(1).map((cost, i) => ({ from: 0, to: i + 1, cost })),
  };
}
