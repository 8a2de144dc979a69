// Tells a search that ran out of time or memory from one that did what was asked.

import type { Problem } from '../network/problem.ts';
import type { Figures, Plan } from '../plan/plan.ts';
import type { Limits } from '../solver/meter.ts';
import { type Warning, warning } from '../warnings.ts';
import { gapOf } from './terms.ts';

/** A search stops a little ahead of its deadline, to leave time for its last steps. */
const LATE_SHARE = 0.75;

export const isLate = (started: number, { now, deadline }: Limits): boolean =>
  now() - started >= LATE_SHARE * (deadline - started);

/** How far the bound lies from the figure that the question is about, as a share of that figure. */
export function gapLeft({ target }: Pick<Problem, 'target'>, { value, cost, profit, bound }: Figures): number {
  const figure = target === undefined ? (profit ?? value) : cost;
  return bound === figure ? 0 : Math.abs((bound - figure) / figure);
}

/** With loads and no gap given, a search may also end in good time because its rounds stopped helping. */
export function wasCutShort(problem: Problem, figures: Figures, ranLate: boolean): boolean {
  if (figures.status === 'optimal' || gapLeft(problem, figures) <= gapOf(problem) * (1 + 1e-9)) return false;
  return ranLate || !problem.loads || problem.gap !== undefined;
}

/** For where the status and the bound may not be seen. */
export function cutShortWarnings({ target }: Problem, { figures: { profit, bound }, isCutShort }: Plan): Warning[] {
  if (!isCutShort) return [];
  const claim =
    target !== undefined ? 'that reaches the target costs less' : profit === undefined ? 'is worth more' : 'earns more';
  return [warning('cut_short', `the plan is not proven to be the best; none ${claim} than ${bound}`)];
}
