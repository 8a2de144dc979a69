import type { HttpEvent } from '../lambda.ts';

/** Lambda's cap on an event, and on a result, as JSON. */
export const MAX_PAYLOAD_BYTES = 6 * 2 ** 20;

/** A request, whichever service brought it. */
export interface HttpRequest {
  method: string;
  /** Without the stage, a base path or a last slash. */
  path: string;
  /** Names are in lower case. */
  headers: Record<string, string | undefined>;
  query: [name: string, text: string][];
  body: Buffer<ArrayBuffer>;
  /** Whether the body came as text in which the gateway may have replaced bytes. */
  damaged: boolean;
  /** Whether a response in bytes is sure to arrive as such. A REST API has to be set up for that. */
  carriesBinary: boolean;
  maxResponseBytes: number;
}

export function toRequest(event: HttpEvent): HttpRequest {
  if (!('rawPath' in event || 'httpMethod' in event))
    throw new TypeError('expected an event from API Gateway or a function URL, such as those in events/http');
  return {
    method: 'rawPath' in event ? event.requestContext.http.method : event.httpMethod,
    path: `/${pathOf(event).split('/').filter(Boolean).join('/')}`,
    headers: Object.fromEntries(Object.entries(event.headers ?? {}).map(([name, text]) => [name.toLowerCase(), text])),
    query: [...queryOf(event)],
    body: Buffer.from(event.body ?? '', event.isBase64Encoded ? 'base64' : 'utf8'),
    damaged: !event.isBase64Encoded && Boolean(event.body?.includes('\ufffd')),
    carriesBinary: 'rawPath' in event,
    maxResponseBytes: MAX_PAYLOAD_BYTES,
  };
}

function pathOf(event: HttpEvent): string {
  const path = 'rawPath' in event ? event.rawPath : event.path;

  // A `{proxy+}` route says where our part of the path begins, under whatever it is mounted.
  const proxy = event.pathParameters?.proxy;
  if (proxy && path.endsWith(`/${proxy}`)) return proxy;

  // So does a route of its own, such as `/jobs/{id}`, under the base path of a custom domain.
  const route = 'rawPath' in event ? event.routeKey?.split(' ')[1] : event.resource;
  const own = route?.replace(/\{(\w+)\}/g, (_, name) => event.pathParameters?.[name] ?? '');
  if (own && path.endsWith(own)) return own;

  // An HTTP API leaves a named stage in the path. A REST API has taken it off already.
  const stage = `/${event.requestContext?.stage}`;
  const takenOff = event.requestContext?.path === `${stage}${path}`;
  return !takenOff && `${path}/`.startsWith(`${stage}/`) ? path.slice(stage.length) : path;
}

/** Prefers the forms that keep a repeated parameter apart. */
function queryOf(event: HttpEvent): URLSearchParams {
  if ('rawPath' in event && event.rawQueryString) return new URLSearchParams(event.rawQueryString);
  const repeated = 'rawPath' in event ? undefined : event.multiValueQueryStringParameters;
  const fields = Object.entries({ ...event.queryStringParameters, ...repeated });
  return new URLSearchParams(fields.flatMap(([name, texts = []]) => [texts].flat().map((text) => [name, text])));
}
