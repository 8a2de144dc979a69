// Asks one solver at several budgets, within one time limit. Every budget gets a fair plan before time goes to proofs.
import { type Amounts, type Finding, scoreOf, type Terms } from './goal.ts';

/** A budget's index, and those of the nearest below and above it that come earlier. */
interface Turn {
  at: number;
  below: number;
  above: number;
}

const NONE = -1;
/** Once time has proved short, the budgets are brought within each of these gaps in turn, before the one asked for. */
const FAIR_GAPS = [0.02, 0.002];
/** The share of the time limit after which the first round takes on no more budgets. */
const FIRST_ROUND = 0.55;
/** The share of the time that is left which one budget may use for a fair plan. An even share may be too short for any. */
const LONG_TURN = 0.3;

/**
 * `budgets` rise strictly, and take the place of the goal's. `known` is a plan to fall back on.
 *
 * While an even share of the time is enough, each budget is asked once. If not, the first round gives a few budgets long
 * enough for a good plan, and the second shares out the time among the rest, which the solver can start from their
 * neighbours' plans. Then the widest gaps come first. Once time is up, a budget borrows from its neighbours.
 */
export function sweep<Plan extends Amounts>(
  solve: (terms: Terms) => Finding<Plan>,
  budgets: readonly number[],
  terms: Terms,
  known?: Plan,
): Finding<Plan>[] {
  const curve = new Curve(budgets, terms, known);
  const { goal, gap, limits } = terms;
  const started = limits.now();
  const length = limits.deadline - started;
  const asked = new Set<Turn>();
  let time = started;
  const ask = (turn: Turn, within: number, share: number): void => {
    const own = { ...limits, deadline: time + share * (limits.deadline - time) };
    curve.take(turn.at, solve({ goal: { ...goal, budget: budgets[turn.at] }, gap: within, limits: own }));
    asked.add(turn);
    time = limits.now();
  };
  const isWider = (turn: Turn, within: number): boolean =>
    curve.isOpen(turn) && (within === gap || curve.gapAt(turn.at) > within);
  const askEach = (list: Turn[], within: number, leastShare: number): void => {
    const open = list.filter((turn) => isWider(turn, within));
    for (const [done, turn] of open.entries())
      if (isWider(turn, within) && time < limits.deadline)
        ask(turn, within, Math.max(leastShare, 1 / (open.length - done)));
  };
  const fairGaps = FAIR_GAPS.filter((fair) => fair > gap);
  const firstGap = fairGaps[0] ?? gap;
  const turns = coarseToFine(budgets.length);

  let isShort = false;
  for (const [done, turn] of turns.entries()) {
    if (!curve.isOpen(turn)) continue;
    const isEnd = turn.below === NONE;
    if (!isShort && (isEnd || time < limits.deadline)) {
      ask(turn, gap, 1 / (turns.length - done));
      isShort = curve.isOpen(turn) && curve.gapAt(turn.at) > firstGap;
    }
    if (isShort && (time - started < FIRST_ROUND * length || (isEnd && !asked.has(turn))))
      ask(turn, firstGap, LONG_TURN);
  }
  askEach(
    turns.filter((turn) => !asked.has(turn)),
    firstGap,
    0,
  );
  const widestFirst = (): Turn[] => turns.toSorted((a, b) => curve.gapAt(b.at) - curve.gapAt(a.at) || 0);
  for (const within of fairGaps) askEach(widestFirst(), within, LONG_TURN);
  askEach(widestFirst(), gap, 0);
  return curve.finish();
}

/** What is known at each budget. A plan serves every budget that pays for it, and a bound every smaller budget. */
class Curve<Plan extends Amounts> {
  private readonly points: Finding<Plan>[];
  private readonly budgets: readonly number[];
  private readonly terms: Terms;

  constructor(budgets: readonly number[], terms: Terms, known: Plan | undefined) {
    this.budgets = budgets;
    this.terms = terms;
    this.points = budgets.map(() => ({ plan: undefined, bound: Infinity, proven: false }));
    for (const at of budgets.keys()) this.offer(at, known);
  }

  take(at: number, { plan, bound, proven }: Finding<Plan>): void {
    const point = this.points[at];
    this.offer(at, plan);
    point.bound = Math.min(point.bound, bound);
    point.proven = proven;
  }

  /** Whether the budget still needs a search, once it has borrowed what it can from its neighbours. */
  isOpen({ at, below, above }: Turn): boolean {
    const { points } = this;
    const point = points[at];
    const upper: Finding<Plan> | undefined = points[above];
    for (const plan of [points[below]?.plan, upper?.plan]) this.offer(at, plan);
    point.bound = Math.min(point.bound, upper?.bound ?? Infinity);
    point.proven ||= upper?.proven === true && (upper.plan?.cost ?? 0) <= this.budgets[at];
    return !point.proven && !(this.terms.gap > 0 && this.gapAt(at) <= this.terms.gap);
  }

  gapAt(at: number): number {
    const { plan, bound } = this.points[at];
    if (!plan) return Infinity;
    return bound > this.score(plan) ? (bound - this.score(plan)) / Math.abs(this.score(plan)) : 0;
  }

  finish(): Finding<Plan>[] {
    const { points } = this;
    for (let at = points.length - 2; at >= 0; at--) {
      this.offer(at, points[at + 1].plan);
      points[at].bound = Math.min(points[at].bound, points[at + 1].bound);
    }
    for (let at = 1; at < points.length; at++) this.offer(at, points[at - 1].plan);
    for (const point of points) point.proven ||= point.bound === this.score(point.plan);
    return points;
  }

  private score(plan: Amounts | undefined): number {
    return plan ? scoreOf({ ...this.terms.goal, budget: Infinity }, plan) : -Infinity;
  }

  private offer(at: number, plan: Plan | undefined): void {
    const point = this.points[at];
    if (!plan || plan.cost > this.budgets[at]) return;
    if (!point.plan || (this.score(plan) - this.score(point.plan) || point.plan.cost - plan.cost) > 0)
      point.plan = plan;
  }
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
