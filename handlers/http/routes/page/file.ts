// POST /page/file writes out a plan that the page holds, so that a download is the very plan on the map.
import { InputError } from '../../../../lib/errors.ts';
import type { Problem } from '../../../../lib/network/problem.ts';
import { anyText } from '../../../../lib/options/kinds/words.ts';
import { define } from '../../../../lib/options/table.ts';
import type { Plan } from '../../../../lib/plan/plan.ts';
import { price } from '../../../../lib/plan/price.ts';
import { outputFormats, writePlan } from '../../../../lib/write/formats.ts';
import type { HttpRequest } from '../../request/event.ts';
import { chooseFormat, solveParameters } from '../../request/parameters.ts';
import { readUpload } from '../../request/upload.ts';
import type { Reply } from '../../response/reply.ts';
import { checkAnswerRoom, checkNetworkRoom } from '../../response/room.ts';
import type { Chosen } from './messages.ts';
import { openQuestion } from './recall.ts';

const parameters = [...solveParameters, define('plan', [anyText, '', 'An answer of POST /page/plan'])];

export async function postFile(request: HttpRequest): Promise<Reply> {
  const upload = await readUpload(request, parameters);
  const format = await chooseFormat(outputFormats, upload.fields, request);
  const reading = await openQuestion(upload);
  await checkNetworkRoom(format, reading, request);
  const plan = planIn(upload.fields.plan, reading.problem);
  await checkAnswerRoom(format, plan, reading, request);
  return { status: 200, type: outputFormats[format], body: await writePlan(format, plan, reading) };
}

function planIn(text: string | undefined, problem: Problem): Plan {
  const chosen = chosenIn(text, problem);
  if (!chosen)
    throw new InputError('invalid', 'expected a plan that POST /page/plan gave for this input', { path: 'plan' });
  const { figures, warnings, nodes, edges } = chosen;
  const { status, value, cost, profit, bound } = figures;
  return {
    ...price(problem, { nodes: Int32Array.from(nodes), edges: Int32Array.from(edges) }),
    figures: { status, value, cost, ...(profit !== undefined && { profit }), bound },
    isCutShort: chosen.isCutShort === true,
    warnings,
  };
}

/** Nothing unless the text is a plan whose edges form a tree of this network, in build order. */
function chosenIn(text: string | undefined, { network: { columns } }: Problem): Chosen | undefined {
  const { value, from, to } = columns;
  try {
    const chosen: Chosen = JSON.parse(text ?? '');
    const { figures, warnings, nodes, edges } = chosen;
    const starts = nodes.length - edges.length;
    const reached = new Set<number>();
    const hangs = (node: number, edge: number): boolean =>
      (from[edge] === node && reached.has(to[edge])) || (to[edge] === node && reached.has(from[edge]));
    const isPlan =
      starts >= 0 &&
      ['optimal', 'feasible'].includes(figures.status) &&
      [figures.value, figures.cost, figures.bound, figures.profit ?? 0].every(Number.isFinite) &&
      warnings.every(({ text }) => typeof text === 'string') &&
      [...nodes, ...edges].every(Number.isInteger) &&
      nodes.every(
        (node, i) =>
          node in value && !reached.has(node) && (i < starts || hangs(node, edges[i - starts])) && reached.add(node),
      );
    return isPlan ? chosen : undefined;
  } catch {
    return undefined;
  }
}
