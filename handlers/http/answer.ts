// From a request to its response and its line in the log.
import { memoryBytes } from '../allowance.ts';
import type { Fields, Telemetry } from '../telemetry.ts';
import type { HttpResult } from './lambda.ts';
import type { HttpRequest } from './request/event.ts';
import { mayBeLarge } from './request/upload.ts';
import { failure, problemFor } from './response/problem.ts';
import { toResult } from './response/reply.ts';
import { findRoute, type JobAnswers, respond } from './router.ts';

export interface Call {
  requestId: string;
  telemetry: Telemetry;
  /** How many milliseconds a search may still take. */
  timeLeft: () => number;
  jobs?: JobAnswers;
}

export async function answer(
  request: HttpRequest,
  { requestId, telemetry, timeLeft, jobs }: Call,
): Promise<HttpResult> {
  const started = Date.now();
  const logged: Fields = { method: request.method, bytes: request.body.length };
  try {
    const route = findRoute(request, jobs);
    logged.route = route.path;
    const memory = memoryBytes();
    const { result, metrics } =
      memory && mayBeLarge(request)
        ? await (await import('./supervise.ts')).supervise(request, timeLeft, memory)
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
