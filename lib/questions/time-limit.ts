// The time and memory that a search may take.
import { type Allowance, DEFAULT_TIME_LIMIT_MS, searchBytes } from '../limits.ts';
import type { Problem } from '../network/problem.ts';
import type { Limits } from '../solver/meter.ts';

const LOOPS_TIME_LIMIT_MS = 10_000;

/** In milliseconds. The first use of `performance` loads a module, which a cold start would feel. */
export const now = (): number => process.uptime() * 1000;

/** The problem's own time limit in milliseconds, or else the default for its kind of network. */
export function timeLimitOf({ timeLimitMs, network }: Problem): number {
  return timeLimitMs ?? (network.forest ? DEFAULT_TIME_LIMIT_MS : LOOPS_TIME_LIMIT_MS);
}

/**
 * `started` is when the caller's time began to run. On a forest, where a search nearly always ends by itself, the
 * allowance takes the place of the default time limit. With loops it can only shorten it.
 */
export function limitsOf(problem: Problem, allowance: Allowance, started: number): Limits {
  const { timeLimitMs, network } = problem;
  const wanted = (network.forest && (timeLimitMs ?? allowance.timeLimitMs)) ?? timeLimitOf(problem);
  const ms = Math.min(wanted, allowance.timeLimitMs ?? Infinity);
  return { deadline: started + ms, now, memoryBytes: allowance.memoryBytes ?? searchBytes(network.ids.count) };
}
