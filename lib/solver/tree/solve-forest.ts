// The tree solver's door.
import { type Finding, type Solver, scoreOf, type Terms } from '../goal.ts';
import type { Route } from '../route.ts';
import { findBest } from './find-best.ts';
import { planNodes } from './list-nodes.ts';
import { mostProfitable } from './shortcuts/take-profit.ts';
import { type Preorder, simplify } from './simplify.ts';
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
    this.forest = forest;
    this.required = required;
    this.tuning = tuning;
  }

  /** What it costs to join the required nodes. */
  private get leastCost(): number {
    return this.required?.length ? this.tree.cost[0] : 0;
  }

  solve(terms: Terms): Finding {
    const { forest, required } = this;
    const { goal } = terms;
    if (goal.kind === 'profit') {
      this.richest ??= this.totalled(mostProfitable(forest, required));
      const plan = this.richest;
      if (plan.cost <= goal.budget) return { plan, bound: scoreOf(goal, plan), proven: true };
    }
    const least: [number, number] = [this.leastCost, this.leastCost];
    if (this.leastCost > goal.budget) return { plan: undefined, bound: -Infinity, proven: true, least };
    const { plan, bound, proven } = findBest(this.tree, required !== undefined, terms, this.tuning);
    if (!plan) return { plan, bound, proven, least };
    return { plan: this.totalled(planNodes(plan, forest, required)), bound, proven };
  }

  private get tree(): Tree {
    this.simple ??= simplify(this.forest, this.required);
    return this.simple;
  }

  private totalled(nodes: Int32Array): Route {
    const { forest } = this;
    let value = forest.value[nodes[0]];
    let cost = 0;
    for (let i = 1; i < nodes.length; i++) {
      value += forest.value[nodes[i]];
      cost += forest.cost[nodes[i]];
    }
    return { value, cost, nodes, edges: nodes.subarray(1) };
  }
}
