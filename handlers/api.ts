// The HTTP door: REST API, HTTP API and function URL events.

import { memoryBytes } from './allowance.ts';
import type { LambdaContext } from './context.ts';
import type { HttpEvent, HttpResult } from './http/lambda.ts';
import { searchClock } from './http/request/deadline.ts';
import { toRequest } from './http/request/event.ts';
import { mayBeLarge } from './http/request/upload.ts';
import { failure, problemFor } from './http/response/problem.ts';
import { toResult } from './http/response/reply.ts';
import { findRoute, respond } from './http/router.ts';
import { type Fields, telemetryFor } from './telemetry.ts';

export async function handler(event: HttpEvent, context?: LambdaContext | null): Promise<HttpResult> {
  const started = Date.now();
  const timeLeft = searchClock(event, context ?? {});
  const request = toRequest(event);
  const requestId = context?.awsRequestId ?? event.requestContext?.requestId ?? crypto.randomUUID();
  const telemetry = telemetryFor('api', requestId);
  const logged: Fields = { method: request.method, bytes: request.body.length };

  try {
    const route = findRoute(request);
    logged.route = route.path;
    const memory = memoryBytes();
    const { result, metrics } =
      memory && mayBeLarge(request)
        ? await (await import('./http/supervise.ts')).supervise(request, timeLeft, memory)
        : await respond(route, request, timeLeft);
    telemetry.info('request', { ...logged, status: result.statusCode, ms: Date.now() - started }, metrics);
    return result;
  } catch (error) {
    const problem = problemFor(error);
    if (!problem) telemetry.fault('request', error, { ...logged, status: 500 });
    else telemetry.info('request', { ...logged, status: problem.status, code: problem.code }, problem.metrics);
    return toResult(problem ?? failure(requestId), request);
  }
}
