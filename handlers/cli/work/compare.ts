// Shares a study's scenarios among threads. Each reads the files once, and takes the next scenario when it is free.
import { availableParallelism, totalmem } from 'node:os';
import { Comparer, type Share } from '../../../lib/compare.ts';
import type { Comparison } from '../../../lib/comparison.ts';
import type { SavedStudy } from '../../../lib/options/study.ts';
import { scenariosOf } from '../../../lib/read/study/scenarios.ts';
import type { Reading } from '../../../lib/reading.ts';
import { Memo } from '../../../lib/records/memo.ts';
import { textsOf } from '../../../lib/warnings.ts';
import { type TaskJob, Thread } from '../threads.ts';
import { Signals } from './signals.ts';

/** What a thread may hold: this much for its search, and so many times the size of the files. */
const [THREAD_BYTES, BYTES_PER_FILE_BYTE] = [400 * 2 ** 20, 40];
const MOST_NOTES = 10;

/** `check` may refuse the network before any scenario is solved. */
export async function compareInThreads(
  { task, study, warnings, program, shared }: TaskJob,
  signals: Signals,
  check: (reading: Reading) => void,
): Promise<Comparison> {
  const { count } = scenariosOf(study);
  const others = Array.from(
    { length: Math.min(count, task.threads ?? threadsFor(study)) - 1 },
    () => new Thread(new URL(program)),
  );
  try {
    const shares = Promise.all(others.map((thread) => thread.ask<Share>({ kind: 'scenarios', study, shared })));
    shares.catch(() => signals.stop());
    const comparer = await open(study, signals);
    if (comparer.base) check(comparer.base);
    signals.beginSearch({ scenarios: count });
    await solveFree(comparer, signals);
    for (const share of await shares) comparer.add(share);
    return comparer.comparison(warnings);
  } finally {
    for (const thread of others) thread.end();
  }
}

export async function solveShare(study: SavedStudy, shared: SharedArrayBuffer): Promise<Share> {
  const signals = new Signals(shared);
  const comparer = await open(study, signals);
  await solveFree(comparer, signals);
  return comparer.share;
}

const open = (study: SavedStudy, { isStopped }: Signals): Promise<Comparer> =>
  Comparer.open(study, { memo: new Memo(), allowanceFor: () => ({ isStopped }) });

async function solveFree(comparer: Comparer, signals: Signals): Promise<void> {
  for (let turn = signals.take(); turn < comparer.scenarios.count && !signals.isStopped(); turn = signals.take()) {
    await comparer.solve(turn);
    signals.finishOne();
  }
}

/** One for each core, as far as half of the memory goes. */
function threadsFor({ input, fileNames }: SavedStudy): number {
  const bytes = [...new Set([input, ...fileNames.keys()])].reduce((sum, file) => sum + file.length, 0);
  const room = Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2;
  return Math.max(1, Math.min(availableParallelism(), Math.floor(room / (THREAD_BYTES + BYTES_PER_FILE_BYTE * bytes))));
}

/** For the formats that have no place for them: the warnings, each once, and the scenarios that failed. */
export function notesOn({ scenarios, warnings }: Comparison): string[] {
  const own = scenarios.flatMap((row) => (row.status === 'error' ? [] : row.warnings));
  const failures = scenarios.flatMap((row) =>
    row.status === 'error' ? [`${JSON.stringify(row.name)} has no plan: ${row.error.message}`] : [],
  );
  const briefly = (notes: string[], what: string): string[] =>
    notes.length > MOST_NOTES ? [...notes.slice(0, MOST_NOTES), `${notes.length - MOST_NOTES} more ${what}`] : notes;
  return [
    ...textsOf(warnings),
    ...briefly([...new Set(own)], 'warnings'),
    ...briefly(failures, 'scenarios have no plan'),
  ];
}
