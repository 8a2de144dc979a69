// The tree solver's door.
import { type Finding, type Solver, scoreOf, type Terms } from '../goal.ts';
import { type Route, routeOn } from '../route.ts';
import { findBest } from './find-best.ts';
import { planNodes } from './list-nodes.ts';
import { mostProfitable } from './shortcuts/take-profit.ts';
import { mergeAmounts, type Preorder, simplify } from './simplify.ts';
import type { Tree } from './state/tree.ts';
import { defaultTuning, type Tuning } from './state/tuning.ts';

export type { Preorder };

/**
 * With `required`, even if it is empty, every plan holds node 0, and the nodes listed must lie in its tree.
 * Of the plans that score best it finds the cheapest, or for a target the most valuable. The plan's nodes are in
 * preorder, and each of its edges has the index of its lower node.
 */
export function solveForest(forest: Preorder, required: readonly number[] | undefined, terms: Terms): Finding {
  return new ForestSolver(forest, required).solve(terms);
}

/** Can be asked many times, and does once the work that is the same for every goal and budget. */
export class ForestSolver implements Solver {
  private readonly forest: Preorder;
  private readonly required: readonly number[] | undefined;
  private readonly tuning: Tuning;
  private simple: Tree | undefined;
  private richest: Route | undefined;

  constructor(forest: Preorder, required: readonly number[] | undefined, tuning: Tuning = defaultTuning) {
    this.forest = required ? mergeAmounts(forest) : forest;
    this.required = required;
    this.tuning = tuning;
  }

  /** The least that any plan costs. */
  private get leastCost(): number {
    const { forest, required } = this;
    if (required) return required.length > 0 ? this.tree.cost[0] : forest.cost[0];
    return forest.nodeCost?.reduce((least, own) => Math.min(least, own)) ?? 0;
  }

  solve(terms: Terms): Finding {
    const { forest, required } = this;
    const { goal } = terms;
    if (goal.kind === 'profit') {
      this.richest ??= this.totalled(mostProfitable(forest, required));
      const plan = this.richest;
      if (plan.cost <= goal.budget) return { plan, bound: scoreOf(goal, plan), proven: true };
    }
    const { leastCost } = this;
    const least: [number, number] = [leastCost, leastCost];
    if (leastCost > goal.budget) return { plan: undefined, bound: -Infinity, proven: true, least };
    const { plan, bound, proven } = findBest(this.tree, required !== undefined, terms, this.tuning);
    if (!plan) return { plan, bound, proven, least };
    return { plan: this.totalled(planNodes(plan, forest, required)), bound, proven };
  }

  private get tree(): Tree {
    this.simple ??= simplify(this.forest, this.required);
    return this.simple;
  }

  private totalled(nodes: Int32Array): Route {
    const route = routeOn(this.forest, nodes, nodes.subarray(1));
    if (this.required) route.cost += this.forest.cost[0];
    return route;
  }
}
