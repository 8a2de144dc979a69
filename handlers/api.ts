// The HTTP door: REST API, HTTP API and function URL events.

import type { LambdaContext } from './context.ts';
import { answer } from './http/answer.ts';
import type { HttpEvent, HttpResult } from './http/lambda.ts';
import { searchClock } from './http/request/deadline.ts';
import { toRequest } from './http/request/event.ts';
import { getJob, postJob } from './http/routes/jobs.ts';
import { telemetryFor } from './telemetry.ts';

export async function handler(event: HttpEvent, context?: LambdaContext | null): Promise<HttpResult> {
  const timeLeft = searchClock(event, context ?? {});
  const request = toRequest(event);
  const requestId = context?.awsRequestId ?? event.requestContext?.requestId ?? crypto.randomUUID();
  return answer(request, {
    requestId,
    telemetry: telemetryFor('api', requestId),
    timeLeft,
    jobs: { createJob: postJob, getJob },
  });
}
