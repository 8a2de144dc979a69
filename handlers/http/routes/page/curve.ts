// POST /page/curve: the best value at each of many budgets.
import { frontierOf } from '../../../../lib/frontier.ts';
import { frontierOptions, frontierRequestFromText } from '../../../../lib/options/frontier.ts';
import { optionTable } from '../../../../lib/options/table.ts';
import { writeFrontier } from '../../../../lib/write/formats.ts';
import { allowanceFor } from '../../../allowance.ts';
import type { HttpRequest } from '../../request/event.ts';
import { openUpload, readUpload } from '../../request/upload.ts';
import { json, type Reply } from '../../response/reply.ts';

const parameters = [...frontierOptions, ...optionTable];

export async function postCurve(request: HttpRequest, timeLeft: () => number): Promise<Reply> {
  const upload = await readUpload(request, parameters);
  const { problem } = await openUpload(upload);
  const frontier = frontierOf(problem, frontierRequestFromText(upload.fields), allowanceFor(problem, timeLeft()));
  return json({ points: frontier.points, csv: await writeFrontier('csv', frontier) });
}
