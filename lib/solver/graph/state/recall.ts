// What earlier questions on the same graph leave for later ones.
import { flags } from '../../../arrays.ts';
import type { Goal } from '../../goal.ts';
import type { Route } from '../../route.ts';
import type { Aim } from './aim.ts';

export interface Solved {
  goal: Goal;
  price: number;
  plan: Route;
}

/** A plan for a budget of at least this share of the new one is as good a start as any. */
const NEAR = 0.8;

/**
 * Offers the plan of the nearest budget below. Returns a guess at the price, if that plan is near enough to start from.
 */
export function recall(earlier: readonly Solved[], aim: Aim, edgeCount: number): number | undefined {
  const { goal } = aim;
  let below: Solved | undefined;
  let above: Solved | undefined;
  for (const solved of earlier) {
    if (solved.plan.cost <= goal.budget && (!below || solved.plan.cost >= below.plan.cost)) below = solved;
    if (solved.plan.cost > goal.budget && (!above || solved.plan.cost <= above.plan.cost)) above = solved;
  }
  if (!below) return undefined;
  const built = flags(edgeCount);
  for (const edge of below.plan.edges) built[edge] = 1;
  aim.consider({
    value: below.plan.value,
    cost: below.plan.cost,
    start: below.plan.nodes[0],
    built,
    origin: undefined,
  });
  if (below.goal.kind !== goal.kind || below.goal.budget < NEAR * goal.budget || !aim.best) return undefined;
  // The best price is the slope of the curve of value against budget.
  const slope = above && (above.plan.value - below.plan.value) / (above.plan.cost - below.plan.cost);
  return slope && slope > 0 ? slope : below.price;
}
