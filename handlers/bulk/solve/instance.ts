// A file of one instance, in any format: its bytes in, its results out.
import { planOfResult } from '../../../lib/plan/indexes.ts';
import { loadReading } from '../../../lib/read/load.ts';
import { checkWritable, type OutputFormat, write, writeFrontier } from '../../../lib/write/formats.ts';
import { maxInputBytes } from '../../allowance.ts';
import type { Request } from '../stored/request.ts';
import type { Counts } from '../stored/status.ts';
import { type Answer, Solver, type Surroundings } from './solver.ts';

export interface Answered {
  answer: Answer;
  counts: Counts;
  /** Writes this answer, or another to the same instance. */
  write(format: OutputFormat, answer: Answer): Promise<string>;
}

export async function answerInstance(surroundings: Surroundings, bytes: Buffer, request: Request): Promise<Answered> {
  const solver = new Solver(surroundings, request);
  const refuse = (error: unknown): never => {
    throw solver.explain(error);
  };
  try {
    const reading = await solver.read((options) => loadReading(bytes, options, maxInputBytes()));
    if (request.format) checkWritable(request.format, reading);
    const answer = solver.solve(reading.problem);
    solver.report({ bytes: bytes.length });
    return {
      answer,
      counts: solver.counts,
      write: (format, answer) =>
        ('points' in answer
          ? writeFrontier('csv', answer)
          : write(format, planOfResult(reading.problem, answer), reading)
        ).catch(refuse),
    };
  } catch (error) {
    return refuse(error);
  }
}
