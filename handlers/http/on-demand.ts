// Compiling code is most of a cold start, so the API starts with only what a plain tree needs, and loads the rest when
// a request calls for it. The answers are those of `loadReading` and `findPlan`.

import type { Allowance } from '../../lib/limits.ts';
import { checkBudget, type Problem } from '../../lib/network/problem.ts';
import type { ParseOptions } from '../../lib/options/types.ts';
import type { Plan } from '../../lib/plan/plan.ts';
import { answer } from '../../lib/questions/answer.ts';
import { reduce } from '../../lib/questions/reduce.ts';
import { onForest } from '../../lib/questions/solvers/on-forest.ts';
import { limitsOf, now } from '../../lib/questions/time-limit.ts';
import { readPlain } from '../../lib/read/plain.ts';
import type { Reading } from '../../lib/reading.ts';
import type { Memo } from '../../lib/records/memo.ts';

export async function openOnDemand(
  input: string | Uint8Array,
  options: ParseOptions,
  maxBytes: number,
  memo?: Memo,
): Promise<Reading> {
  const plain = Buffer.isBuffer(input) ? readPlain(input, options) : undefined;
  return plain ?? (await import('../../lib/read/load.ts')).loadReading(input, options, maxBytes, memo);
}

export async function planOnDemand(problem: Problem, allowance: Allowance): Promise<Plan> {
  const limits = limitsOf(problem, allowance, now());
  checkBudget(problem);
  const reduced = reduce(problem);
  const solver = problem.loads
    ? (await import('../../lib/questions/solvers/on-loads.ts')).onLoads(problem, problem.loads, reduced)
    : (onForest(problem, reduced) ??
      (await import('../../lib/questions/solvers/on-fixed-costs.ts')).onFixedCosts(problem, reduced));
  return answer(problem, reduced, solver, limits);
}
