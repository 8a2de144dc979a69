// The time and memory that a search may take.
import { type Allowance, DEFAULT_TIME_LIMIT_MS, searchBytes } from '../limits.ts';
import type { Problem } from '../network/problem.ts';
import type { Limits } from '../solver/meter.ts';

const LOOPS_TIME_LIMIT_MS = 10_000;

/** In milliseconds. The first use of `performance` loads a module, which a cold start would feel. */
export const now = (): number => process.uptime() * 1000;

const isPlainForest = ({ network, loads }: Problem): boolean => network.forest !== undefined && !loads;

/** The problem's own time limit in milliseconds, or else the default for its kind of network. */
export function timeLimitOf(problem: Problem): number {
  return problem.timeLimitMs ?? (isPlainForest(problem) ? DEFAULT_TIME_LIMIT_MS : LOOPS_TIME_LIMIT_MS);
}

/**
 * `started` is when the caller's time began to run. On a forest, where a search nearly always ends by itself, the
 * allowance takes the place of the default time limit. With loops or loads it can only shorten it.
 */
export function limitsOf(problem: Problem, allowance: Allowance, started: number): Limits {
  const { timeLimitMs, network } = problem;
  const wanted = timeLimitMs ?? (isPlainForest(problem) ? allowance.timeLimitMs : undefined) ?? timeLimitOf(problem);
  const ms = Math.min(wanted, allowance.timeLimitMs ?? Infinity);
  const { isStopped } = allowance;
  const deadline = started + ms;
  // To a search that is told to stop, the time is long past its deadline.
  const clock = isStopped ? (): number => (isStopped() ? Math.min(2 * deadline, Number.MAX_VALUE) + 1000 : now()) : now;
  return { deadline, now: clock, memoryBytes: allowance.memoryBytes ?? searchBytes(network.ids.count) };
}
