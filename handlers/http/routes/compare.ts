// POST /compare: every scenario of a study, within the time of one request.
import { Comparer } from '../../../lib/compare.ts';
import { openStudy } from '../../../lib/read/study/open-study.ts';
import { scenariosOf } from '../../../lib/read/study/scenarios.ts';
import { Memo } from '../../../lib/records/memo.ts';
import { textsOf } from '../../../lib/warnings.ts';
import { comparisonFormats, writeComparison } from '../../../lib/write/formats.ts';
import type { HttpRequest } from '../request/event.ts';
import { chooseFormat, compareParameters } from '../request/parameters.ts';
import { SharedTime } from '../request/shared-time.ts';
import { maxUploadBytes, openUpload, readUpload } from '../request/upload.ts';
import type { Reply } from '../response/reply.ts';
import { checkNetworkRoom } from '../response/room.ts';
import { summarize } from '../response/summary.ts';

export async function postCompare(request: HttpRequest, timeLeft: () => number): Promise<Reply> {
  const started = Date.now();
  const upload = await readUpload(request, compareParameters);
  const format = await chooseFormat(comparisonFormats, upload.fields, request);
  const warnings = upload.damaged ? (await openUpload(upload)).problem.warnings : upload.warnings;
  const maxBytes = maxUploadBytes();
  const study = await openStudy(upload.input, upload.options, maxBytes, warnings);
  for (const [file, name] of upload.fileNames) study.fileNames.set(file, name);

  const time = new SharedTime(scenariosOf(study).count, timeLeft);
  const comparer = await Comparer.open(study, {
    maxBytes,
    memo: new Memo(),
    allowanceFor: (problem) => time.allow(problem),
  });
  if (comparer.base) await checkNetworkRoom(format, comparer.base, request);
  for (let index = 0; index < comparer.scenarios.count; index++) {
    time.begin(index);
    await comparer.solve(index);
    if (comparer.share.rows.get(index)?.status !== 'optimal') time.checkShareWasFair();
  }

  const comparison = comparer.comparison(warnings);
  const { scenarios, solved } = comparison;
  const proven = scenarios.filter(({ status }) => status === 'optimal').length;
  const status = proven === scenarios.length ? 'optimal' : 'feasible';
  const { metrics, ...summary } = summarize({ status, warnings: textsOf(comparison.warnings) }, started);
  return {
    ...summary,
    metrics: {
      ...metrics,
      Instances: scenarios.length,
      Unproven: solved - proven,
      InputErrors: scenarios.length - solved,
    },
    type: comparisonFormats[format],
    body: await writeComparison(format, comparison),
  };
}
