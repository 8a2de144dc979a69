// The routes that read an input: POST /solve, /frontier and /inspect.

import { frontierRequestFromText } from '../../../lib/options/frontier.ts';
import { textsOf } from '../../../lib/warnings.ts';
import { frontierFormats, outputFormats, writeFrontier, writePlan } from '../../../lib/write/formats.ts';
import { allowanceFor } from '../../allowance.ts';
import { planOnDemand } from '../on-demand.ts';
import type { HttpRequest } from '../request/event.ts';
import { chooseFormat, frontierParameters, inspectParameters, solveParameters } from '../request/parameters.ts';
import { examineUpload, openUpload, readUpload } from '../request/upload.ts';
import { json, type Reply } from '../response/reply.ts';
import { checkAnswerRoom, checkNetworkRoom } from '../response/room.ts';
import { summarize } from '../response/summary.ts';

export async function postSolve(request: HttpRequest, timeLeft: () => number): Promise<Reply> {
  const started = Date.now();
  const upload = await readUpload(request, solveParameters);
  const format = await chooseFormat(outputFormats, upload.fields, request);
  const reading = await openUpload(upload);
  await checkNetworkRoom(format, reading, request);
  const plan = await planOnDemand(reading.problem, allowanceFor(reading.problem, timeLeft()));
  await checkAnswerRoom(format, plan, reading, request);
  const { status, ...figures } = plan.figures;
  const warnings = textsOf(plan.warnings);
  const summary = summarize({ status, warnings, figures: { ...figures, budget: reading.problem.budget } }, started);
  return { ...summary, type: outputFormats[format], body: await writePlan(format, plan, reading) };
}

export async function postFrontier(request: HttpRequest, timeLeft: () => number): Promise<Reply> {
  const started = Date.now();
  const upload = await readUpload(request, frontierParameters);
  const budgets = frontierRequestFromText(upload.fields, upload.warnings);
  const format = await chooseFormat(frontierFormats, upload.fields, request);
  const { problem } = await openUpload(upload);
  const { frontierOf } = await import('../../../lib/frontier.ts');
  const frontier = frontierOf(problem, budgets, allowanceFor(problem, timeLeft()));
  const proven = frontier.points.every(({ status }) => status === 'optimal');
  // What the search itself has to say comes first, since a header has room for only the first warnings.
  const ofInput = new Set(textsOf(problem.warnings));
  const warnings = [...new Set([...frontier.warnings.filter((text) => !ofInput.has(text)), ...frontier.warnings])];
  const summary = summarize({ status: proven ? 'optimal' : 'feasible', warnings }, started);
  return { ...summary, type: frontierFormats[format], body: await writeFrontier(format, frontier) };
}

/** A fault in the input is part of the report, so only a bad request is a problem. */
export async function postInspect(request: HttpRequest): Promise<Reply> {
  const { inspection } = await examineUpload(await readUpload(request, inspectParameters));
  return json((await import('../../../lib/read/inspect.ts')).inspectionOf(inspection));
}
