// POST /page/plan: the best plan, by the indexes of the network that the page holds.
import { optionTable } from '../../../../lib/options/table.ts';
import { returnsOf } from '../../../../lib/plan/money.ts';
import { totalLength } from '../../../../lib/plan/totals.ts';
import { findPlan } from '../../../../lib/solve.ts';
import { distinct } from '../../../../lib/warnings.ts';
import { lengthOf } from '../../../../lib/write/account/facts.ts';
import { allowanceFor } from '../../../allowance.ts';
import type { HttpRequest } from '../../request/event.ts';
import { json, type Reply } from '../../response/reply.ts';
import { summarize } from '../../response/summary.ts';
import type { Solved } from './messages.ts';
import { openQuestion, recallUpload } from './recall.ts';

export async function postPlan(request: HttpRequest, timeLeft: () => number): Promise<Reply> {
  const started = Date.now();
  const reading = await openQuestion(await recallUpload(request, optionTable));
  const { problem } = reading;
  const plan = findPlan(problem, allowanceFor(problem, timeLeft()));
  const { figures, carried } = plan;
  const { money } = problem;
  const solved: Solved = {
    figures,
    warnings: distinct(plan.warnings),
    isCutShort: plan.isCutShort,
    nodes: [...plan.nodes],
    edges: [...plan.edges],
    paid: [...plan.paid],
    load: carried && [...carried.load],
    size: carried && [...carried.size],
    length: lengthOf(plan.edges, reading),
    money:
      money?.price === undefined ? undefined : returnsOf(money, { ...figures, length: totalLength(problem, plan) }),
  };
  return { ...json(solved), metrics: summarize({ status: figures.status, warnings: [] }, started).metrics };
}
