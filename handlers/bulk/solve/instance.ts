// A file of one instance, in any format: its bytes in, its results out.
import type { File } from '../../../lib/options/inputs.ts';
import { loadReading } from '../../../lib/read/load.ts';
import {
  checkWritable,
  type FrontierFormat,
  type Output,
  type OutputFormat,
  writeFrontier,
  writePlan,
} from '../../../lib/write/formats.ts';
import { maxInputBytes } from '../../allowance.ts';
import type { Request } from '../stored/request.ts';
import type { Counts } from '../stored/status.ts';
import { type Answer, answerOf, Solver, type Surroundings } from './solver.ts';
import { planOfResult } from './stored-plan.ts';

export interface Answered {
  answer: Answer;
  counts: Counts;
  write(format: OutputFormat): Promise<Output>;
  /** As `write`, for an answer that another delivery stored. Nothing if it does not fit the instance. */
  writerOf(stored: Answer): Answered['write'] | undefined;
}

export async function answerInstance(
  surroundings: Surroundings,
  bytes: Buffer,
  request: Request,
  fileNames: Map<File, string>,
): Promise<Answered> {
  const solver = new Solver(surroundings, request);
  const refuse = (error: unknown): never => {
    throw solver.explain(error);
  };
  try {
    const reading = await solver.read((options) => loadReading(bytes, options, maxInputBytes()));
    for (const [file, name] of fileNames) reading.study?.fileNames.set(file, name);
    if (request.format) checkWritable(request.format, reading);
    const found = solver.find(reading.problem);
    solver.report({ bytes: bytes.length });
    const writer = (what: typeof found) => (format: OutputFormat) =>
      ('points' in what ? writeFrontier(format as FrontierFormat, what) : writePlan(format, what, reading)).catch(
        refuse,
      );
    return {
      answer: answerOf(reading.problem, found),
      counts: solver.counts,
      write: writer(found),
      writerOf(stored) {
        const what = 'points' in stored ? stored : planOfResult(reading.problem, stored);
        return what && writer(what);
      },
    };
  } catch (error) {
    return refuse(error);
  }
}
