// A table in place of a framework: Hono and Powertools route on the global Request and Response, whose first use
// costs more than the whole of the rest of a cold start.
import { quote } from '../../lib/errors.ts';
import type { HttpResult } from './lambda.ts';
import { type Operation, paths } from './paths.ts';
import type { HttpRequest } from './request/event.ts';
import { RouteError } from './response/problem.ts';
import { json, type Reply, toResult } from './response/reply.ts';
import { postFrontier, postInspect, postSolve } from './routes/solve.ts';

export interface Route {
  method: 'GET' | 'POST';
  path: string;
  name?: Operation;
  /** `timeLeft` tells how many milliseconds a search may still take. */
  answer(request: HttpRequest, timeLeft: () => number): Reply | Promise<Reply>;
}

/** Only the Lambda handler brings these, so that the command carries no code for AWS. */
export type JobAnswers = Record<'createJob' | 'getJob', Route['answer']>;

function refuseJobs(): never {
  const reason = 'jobs need a bucket, and this server has none: use POST /solve or POST /compare, or the command';
  throw new RouteError('not_configured', reason);
}

const answers: Record<Operation, Route['answer']> = {
  solve: postSolve,
  frontier: postFrontier,
  compare: async (...given) => (await import('./routes/compare.ts')).postCompare(...given),
  inspect: postInspect,
  createJob: refuseJobs,
  getJob: refuseJobs,
  health: () => json({ status: 'ok' }),
  openApi: async () => json((await import('./openapi/document.ts')).document),
  page: async () => (await import('./routes/page/page.generated.ts')).page,
};

const pageRoutes = () => import('./routes/page/index.ts');
const routes: Route[] = (Object.keys(paths) as Operation[]).map((name) => ({
  ...paths[name],
  name,
  answer: answers[name],
}));

// The page's script alone calls these, and they change with it, so they are no part of the API's description.
routes.push(
  { method: 'POST', path: '/page/network', answer: async (request) => (await pageRoutes()).postSurvey(request) },
  { method: 'POST', path: '/page/plan', answer: async (...given) => (await pageRoutes()).postPlan(...given) },
  { method: 'POST', path: '/page/curve', answer: async (...given) => (await pageRoutes()).postCurve(...given) },
  { method: 'POST', path: '/page/file', answer: async (request) => (await pageRoutes()).postFile(request) },
);

export function findRoute({ method, path }: HttpRequest, jobs?: JobAnswers): Route {
  const route = routes.find((route) => route.path === path || route.path === path.replace(/[^/]+$/, '{id}'));
  if (!route) {
    const known = Object.values(paths).map(({ method, path }) => `${method} ${path}`);
    throw new RouteError('not_found', `found the path ${quote(path)}, expected one of ${known.join(', ')}`);
  }
  const allowed: string[] = route.method === 'GET' ? ['GET', 'HEAD'] : [route.method];
  if (allowed.includes(method)) return { ...route, answer: jobs?.[route.name as keyof JobAnswers] ?? route.answer };
  const reason = `found the method ${quote(method)}, expected ${route.method} for ${route.path}`;
  throw new RouteError('method_not_allowed', reason, { allow: allowed.join(', ') });
}

export interface Outcome {
  result: HttpResult;
  metrics: Reply['metrics'];
}

export async function respond(route: Route, request: HttpRequest, timeLeft: () => number): Promise<Outcome> {
  const reply = await route.answer(request, timeLeft);
  return { result: await toResult(reply, request), metrics: reply.metrics };
}
