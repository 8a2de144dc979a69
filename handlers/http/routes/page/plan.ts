// POST /page/plan solves, and POST /page/file writes out a plan that the page holds, so that it is never solved twice.

import { InputError } from '../../../../lib/errors.ts';
import type { Problem } from '../../../../lib/network/problem.ts';
import { anyText } from '../../../../lib/options/kinds/words.ts';
import { define, optionTable } from '../../../../lib/options/table.ts';
import type { Plan as Found } from '../../../../lib/plan/plan.ts';
import { price } from '../../../../lib/plan/price.ts';
import { spell } from '../../../../lib/plan/spell.ts';
import type { Reading } from '../../../../lib/reading.ts';
import { findPlan } from '../../../../lib/solve.ts';
import { textsOf, warning } from '../../../../lib/warnings.ts';
import { outputFormats, write } from '../../../../lib/write/formats.ts';
import { allowanceFor } from '../../../allowance.ts';
import type { HttpRequest } from '../../request/event.ts';
import { chooseFormat, solveParameters } from '../../request/parameters.ts';
import { openUpload, readUpload, type Upload } from '../../request/upload.ts';
import { json, type Reply } from '../../response/reply.ts';
import { checkNetworkRoom, checkPlanRoom } from '../../response/room.ts';
import { summarize } from '../../response/summary.ts';
import type { Plan } from './messages.ts';

const fileParameters = [...solveParameters, define('plan', [anyText, '', 'An answer of POST /page/plan'])];

export async function postPlan(request: HttpRequest, timeLeft: () => number): Promise<Reply> {
  const started = Date.now();
  const { problem, trace } = await openQuestion(await readUpload(request, optionTable));
  const found = findPlan(problem, allowanceFor(problem, timeLeft()));
  const { nodes, edges } = found;
  const { status, value, cost, profit, bound } = found.figures;
  const warnings = textsOf(found.warnings);
  const lengths = trace?.metres;
  const plan: Plan = {
    figures: { status, value, cost, profit, bound, warnings },
    nodes: [...nodes],
    edges: [...edges],
    metres: lengths && [...edges].reduce((sum, edge) => sum + lengths[edge], 0),
  };
  return { ...json(plan), metrics: summarize({ status, warnings }, started).metrics };
}

export async function postFile(request: HttpRequest): Promise<Reply> {
  const upload = await readUpload(request, fileParameters);
  const format = await chooseFormat(outputFormats, upload.fields, request);
  const reading = await openQuestion(upload);
  await checkNetworkRoom(format, reading, request);
  const plan = planOf(checkPlan(upload.fields.plan, reading.problem), reading.problem);
  await checkPlanRoom(format, spell(reading.problem, plan), request);
  return { status: 200, type: outputFormats[format], body: await write(format, plan, reading) };
}

/** The page states the goal in full, so a budget or a target that it leaves out is not taken from the input. */
async function openQuestion(upload: Upload): Promise<Reading> {
  const reading = await openUpload(upload);
  const { budget, target } = upload.options;
  Object.assign(reading.problem, { budget, target });
  return reading;
}

function checkPlan(text: string | undefined, { network: { columns } }: Problem): Plan {
  const { value, from, to } = columns;
  try {
    const plan: Plan = JSON.parse(text ?? '');
    const { figures, nodes, edges } = plan;
    const starts = nodes.length - edges.length;
    const reached = new Set<number>();
    const hangs = (node: number, edge: number): boolean =>
      (from[edge] === node && reached.has(to[edge])) || (to[edge] === node && reached.has(from[edge]));
    const isPlan =
      starts >= 0 &&
      ['optimal', 'feasible'].includes(figures.status) &&
      [figures.value, figures.cost, figures.bound, figures.profit ?? 0].every(Number.isFinite) &&
      figures.warnings.every((warning) => typeof warning === 'string') &&
      [...nodes, ...edges].every(Number.isInteger) &&
      nodes.every(
        (node, i) =>
          node in value && !reached.has(node) && (i < starts || hangs(node, edges[i - starts])) && reached.add(node),
      );
    if (isPlan) return plan;
  } catch {
    // Whatever is not of the right shape is refused below.
  }
  throw new InputError('invalid', 'expected a plan that POST /page/plan gave for this input', { path: 'plan' });
}

function planOf({ figures: { warnings, ...figures }, nodes, edges }: Plan, problem: Problem): Found {
  const priced = price(problem, { nodes: Int32Array.from(nodes), edges: Int32Array.from(edges) });
  return { ...priced, figures, isCutShort: false, warnings: warnings.map((text) => warning('carried', text)) };
}
