// What a function can give to one instance.
import { type Allowance, inputBytes, searchBytes } from '../lib/limits.ts';
import type { Problem } from '../lib/network/problem.ts';
import { timeLimitOf } from '../lib/questions/time-limit.ts';

/** Nothing outside Lambda, where the library's own limits hold. */
export function memoryBytes(): number | undefined {
  const megabytes = Number(process.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE);
  return megabytes > 0 ? megabytes * 2 ** 20 : undefined;
}

/** The most that an input may hold, after inflating. */
export const maxInputBytes = (): number => inputBytes(memoryBytes() ?? Infinity);

export function allowanceFor(problem: Problem, msLeft: number): Allowance {
  return {
    timeLimitMs: Math.min(timeLimitOf(problem), msLeft),
    memoryBytes: searchBytes(problem.network.ids.count, memoryBytes()),
  };
}
