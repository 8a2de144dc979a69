// What a search is asked for, on a forest or a graph. Every amount is a whole number.
import type { Limits } from './meter.ts';
import type { Route } from './route.ts';

/** `budget` is `Infinity` where there is none. For `profit`, values and costs are in the same unit. */
export type Goal =
  | { kind: 'value'; budget: number }
  | { kind: 'profit'; budget: number }
  | { kind: 'target'; budget: number; target: number };

export interface Amounts {
  value: number;
  cost: number;
}

export interface Terms {
  goal: Goal;
  /** The search may stop once `bound - score <= gap * |score|`. */
  gap: number;
  limits: Limits;
}

export interface Finding<Plan extends Amounts = Route> {
  /** The best plan found that meets the goal. Without one, a `bound` of `-Infinity` proves that there is none. */
  plan: Plan | undefined;
  /** No plan that meets the goal scores more. */
  bound: number;
  /** Whether the plan is proven best, or it is proven that there is none. On a forest, ties must be settled too. */
  proven: boolean;
  /** Where there is no plan: the range of the least budget that any plan needs. */
  least?: [number, number];
}

/** Can be asked many times, and shares its work between the questions. */
export interface Solver {
  solve(terms: Terms): Finding;
}

/** The finding of a search that proves a plan by its bound alone. */
export function findingOf(goal: Goal, plan: Route | undefined, bound: number, least?: [number, number]): Finding {
  return { plan, bound, proven: bound === (plan ? scoreOf(goal, plan) : -Infinity), least };
}

/** Higher is better, whatever the goal. A plan that misses the goal scores `-Infinity`. */
export function scoreOf(goal: Goal, { value, cost }: Amounts): number {
  if (cost > goal.budget) return -Infinity;
  if (goal.kind === 'target') return value >= goal.target ? 0 - cost : -Infinity;
  return goal.kind === 'profit' ? value - cost : value;
}
