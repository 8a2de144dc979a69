// A span of a study's scenarios: for each, a line with its name, and its result or its error.
import type { InputError } from '../../../lib/errors.ts';
import type { SavedStudy } from '../../../lib/options/study.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import { loadReading } from '../../../lib/read/load.ts';
import { mayBePacked, openStudy } from '../../../lib/read/study/open-study.ts';
import { hasScenarios, optionsOf, scenariosOf } from '../../../lib/read/study/scenarios.ts';
import { Memo } from '../../../lib/records/memo.ts';
import type { Warning } from '../../../lib/warnings.ts';
import { maxInputBytes } from '../../allowance.ts';
import type { Request } from '../stored/request.ts';
import type { Answers } from '../stored/result-pieces.ts';
import { describe, type Failure } from '../stored/status.ts';
import type { Span } from '../streams/lines.ts';
import { SliceOutput } from './slice-output.ts';
import { Solver, type Surroundings } from './solver.ts';

/** 0 for a study with none, and for any other file. */
export async function countScenarios(bytes: Buffer, { options }: Request): Promise<number> {
  if (!mayBePacked(bytes)) return 0;
  const study = await openStudy(bytes, options, maxInputBytes(), []);
  return hasScenarios(study) ? scenariosOf(study).count : 0;
}

export async function nameOfScenario(bytes: Buffer, index: number): Promise<string> {
  return scenariosOf(await openStudy(bytes, {}, maxInputBytes(), [])).at(index).name;
}

/** Answers at least one scenario, and then as many as fit. Those that share a map have it read and joined once. */
export async function answerScenarios(
  surroundings: Surroundings,
  bytes: Buffer,
  span: Span,
  request: Request,
  into?: Buffer,
): Promise<Answers> {
  const output = new SliceOutput(surroundings, into);
  const warnings: Warning[] = [];
  const studies = new Map<ParseOptions, SavedStudy>();
  for (const options of [request.options, request.decoded])
    if (options) studies.set(options, await openStudy(bytes, options, maxInputBytes(), warnings));
  const solver = new Solver(surroundings, {
    ...request,
    doubtful: undefined,
    warnings: [...request.warnings, ...warnings],
  });
  const scenarios = scenariosOf(studies.get(request.options) as SavedStudy);

  const memo = new Memo();
  let to = span.from;
  for (; to < span.to && !output.isFull(); to++) {
    const { name } = scenarios.at(to);
    try {
      const { problem } = await solver.read((options) => {
        const study = studies.get(options) as SavedStudy;
        return loadReading(
          { ...study, options: optionsOf(study, scenariosOf(study).at(to)) },
          {},
          maxInputBytes(),
          memo,
        );
      });
      output.write(JSON.stringify({ name, ...solver.solve(problem) }));
    } catch (error) {
      output.write(JSON.stringify(failedScenario(name, solver.explain(error))));
    }
  }
  solver.report({ from: span.from, to });
  // An error's `line` is one of the study's own files, so the join has no lines to count.
  return { from: span.from, to, lines: 0, counts: solver.counts, chunks: output.chunks() };
}

export function failedScenario(name: string, error: InputError | Failure): object {
  return { name, status: 'error', error: describe(error) };
}
