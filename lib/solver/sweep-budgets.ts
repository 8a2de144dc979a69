// Asks one solver at several budgets, within one time limit.
import { type Amounts, type Finding, scoreOf, type Terms } from './goal.ts';

/** A budget's index, and those of the nearest below and above it that come earlier. */
interface Turn {
  at: number;
  below: number;
  above: number;
}

const NONE = -1;

/**
 * `budgets` rise strictly, and take the place of the goal's. Each may use an even share of the time that is left, and
 * a second round gives what the easy ones left over to the hard ones. Once time is up, a budget borrows its plan from
 * below and its bound from above. `known` is a plan to fall back on.
 */
export function sweep<Plan extends Amounts>(
  solve: (terms: Terms) => Finding<Plan>,
  budgets: readonly number[],
  { goal, gap, limits }: Terms,
  known?: Plan,
): Finding<Plan>[] {
  const score = (plan: Amounts | undefined): number =>
    plan ? scoreOf({ ...goal, budget: Infinity }, plan) : -Infinity;
  const isSettled = ({ plan, bound, proven }: Finding<Plan>): boolean =>
    proven || (gap > 0 && plan !== undefined && bound - score(plan) <= gap * Math.abs(score(plan)));
  const points: Finding<Plan>[] = budgets.map(() => ({ plan: undefined, bound: Infinity, proven: false }));
  const offer = (at: number, plan: Plan | undefined): void => {
    const point = points[at];
    if (!plan || plan.cost > budgets[at]) return;
    if (!point.plan || (score(plan) - score(point.plan) || point.plan.cost - plan.cost) > 0) point.plan = plan;
  };

  const turns = coarseToFine(budgets.length);
  for (let round = 0; round < 2; round++) {
    const open = turns.filter(({ at }) => !isSettled(points[at]));
    for (const [done, { at, below, above }] of open.entries()) {
      const point = points[at];
      const upper: Finding<Plan> | undefined = points[above];
      for (const plan of [known, points[below]?.plan, upper?.plan]) offer(at, plan);
      point.bound = Math.min(point.bound, upper?.bound ?? Infinity);
      point.proven = upper?.proven === true && (upper.plan?.cost ?? 0) <= budgets[at];
      const time = limits.now();
      const isEnd = round === 0 && below === NONE;
      if (isSettled(point) || (time >= limits.deadline && !isEnd)) continue;
      const share = { ...limits, deadline: time + (limits.deadline - time) / (open.length - done) };
      const { plan, bound, proven } = solve({ goal: { ...goal, budget: budgets[at] }, gap, limits: share });
      offer(at, plan);
      point.bound = Math.min(point.bound, bound);
      point.proven = proven;
    }
  }

  // A plan serves every budget that pays for it, and a bound every smaller budget.
  for (let at = points.length - 2; at >= 0; at--) {
    offer(at, points[at + 1].plan);
    points[at].bound = Math.min(points[at].bound, points[at + 1].bound);
  }
  for (let at = 1; at < points.length; at++) offer(at, points[at - 1].plan);
  for (const point of points) point.proven ||= point.bound === score(point.plan);
  return points;
}

/** Both ends, then the middle of every gap, so that wherever the work stops it covers the whole range. */
function coarseToFine(count: number): Turn[] {
  const turns = [{ at: count - 1, below: NONE, above: NONE }];
  if (count > 1) turns.push({ at: 0, below: NONE, above: count - 1 });
  const gaps = [[0, count - 1]];
  for (const [below, above] of gaps) {
    if (above - below < 2) continue;
    const at = (below + above) >> 1;
    turns.push({ at, below, above });
    gaps.push([below, at], [at, above]);
  }
  return turns;
}
