// Does what the command line asks, from a study to the bytes of the answer.
import { frontierOf } from '../../../lib/frontier.ts';
import { cutShortWarnings } from '../../../lib/questions/cut-short.ts';
import { timeLimitOf } from '../../../lib/questions/time-limit.ts';
import { examine, inspectionOf } from '../../../lib/read/inspect.ts';
import { loadReading } from '../../../lib/read/load.ts';
import type { Reading } from '../../../lib/reading.ts';
import { findPlan } from '../../../lib/solve.ts';
import { textsOf } from '../../../lib/warnings.ts';
import {
  type ComparisonFormat,
  checkWritable,
  type FrontierFormat,
  formatNamed,
  type Output,
  type OutputFormat,
  writeComparison,
  writeFrontier,
  writePlan,
} from '../../../lib/write/formats.ts';
import type { Task } from '../arguments.ts';
import type { Done, TaskJob } from '../threads.ts';
import { Signals } from './signals.ts';

const tasks: Record<Task['name'], (job: TaskJob, signals: Signals) => Promise<Done>> = {
  async solve(job, signals) {
    const reading = await read(job);
    const { problem } = reading;
    const isContest = reading.format === 'text';
    const format = job.task.format ?? (isContest ? 'text' : defaultFormat(job.task));
    checkWritable(format, reading);
    signals.beginSearch({ timeLimitMs: timeLimitOf(problem) });
    const plan = findPlan(problem, { isStopped: signals.isStopped });
    const notes = textsOf([...plan.warnings, ...cutShortWarnings(problem, plan)]);
    return written(job.task, format, notes, (format) => writePlan(format, plan, reading));
  },

  async frontier(job, signals) {
    const { problem } = await read(job);
    const format = (job.task.format ?? 'json') as FrontierFormat;
    signals.beginSearch({ timeLimitMs: timeLimitOf(problem) });
    const frontier = frontierOf(problem, job.task.budgets, { isStopped: signals.isStopped });
    return { output: await writeFrontier(format, frontier), notes: shows(job.task, format) ? [] : frontier.warnings };
  },

  async compare(job, signals) {
    const format = job.task.format ?? defaultFormat(job.task);
    const { compareInThreads, notesOn } = await import('./compare.ts');
    const comparison = await compareInThreads(job, signals, (reading) => checkWritable(format, reading));
    return written(job.task, format, notesOn(comparison), (format) =>
      writeComparison(format as ComparisonFormat, comparison),
    );
  },

  /** The report is the answer, even of input that `solve` would refuse. */
  async inspect({ study, warnings }) {
    const { inspection } = await examine(study);
    inspection.warnings.unshift(...warnings);
    return {
      output: `${JSON.stringify(inspectionOf(inspection), undefined, 2)}\n`,
      notes: [],
      fault: inspection.error,
    };
  },
};

export const perform = (job: TaskJob): Promise<Done> => tasks[job.task.name](job, new Signals(job.shared));

async function read({ study, warnings }: TaskJob): Promise<Reading> {
  const reading = await loadReading(study);
  reading.problem.warnings.unshift(...warnings);
  return reading;
}

const defaultFormat = ({ isTerminal, output }: Task): OutputFormat => (isTerminal && !output ? 'summary' : 'json');

/** Whether the warnings reach the user with the answer. Nobody may look into a file. */
const shows = ({ output }: Task, format: OutputFormat): boolean => !output && formatNamed(format).hasWarnings === true;

async function written(
  task: Task,
  format: OutputFormat,
  notes: string[],
  write: (format: OutputFormat) => Promise<Output>,
): Promise<Done> {
  const output = await write(format);
  if (task.output && task.isTerminal) return { output, summary: String(await write('summary')), notes: [] };
  return { output, notes: shows(task, format) ? [] : notes };
}
