// POST /page/curve: the best value at each of many budgets.
import { findPoints } from '../../../../lib/frontier.ts';
import { frontierOptions, frontierRequestFromText } from '../../../../lib/options/frontier.ts';
import { optionTable } from '../../../../lib/options/table.ts';
import { limitsOf, now } from '../../../../lib/questions/time-limit.ts';
import { allowanceFor } from '../../../allowance.ts';
import type { HttpRequest } from '../../request/event.ts';
import { json, type Reply } from '../../response/reply.ts';
import type { Traced } from './messages.ts';
import { openQuestion, recallUpload } from './recall.ts';

const parameters = [...frontierOptions, ...optionTable];

export async function postCurve(request: HttpRequest, timeLeft: () => number): Promise<Reply> {
  const upload = await recallUpload(request, parameters);
  const { problem } = await openQuestion(upload);
  const limits = limitsOf(problem, allowanceFor(problem, timeLeft()), now());
  const { points, warnings } = findPoints(problem, frontierRequestFromText(upload.fields), limits);
  return json({ points, isCutShort: warnings.some(({ code }) => code === 'cut_short') } satisfies Traced);
}
