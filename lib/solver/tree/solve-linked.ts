// The tree solver's door for a forest that is fed from several places.

import { ints } from '../../arrays.ts';
import { commonDivisor, sumOfPositive } from '../amounts.ts';
import { type Finding, findingOf, type Solver, type Terms } from '../goal.ts';
import type { Route } from '../route.ts';
import { exhaust } from './find-best.ts';
import { planNodes } from './list-nodes.ts';
import { Cuts, type Cutting, MOST_PASSES } from './sources/choose-cuts.ts';
import { findSkeleton, type LinkedForest, type Skeleton } from './sources/find-skeleton.ts';
import { hang } from './sources/hang-skeleton.ts';
import { Weights } from './sources/weigh-skeleton.ts';
import { incumbentFor, type Plan } from './state/incumbent.ts';
import { type Frame, roundDown } from './state/room-left.ts';
import { Search } from './state/search.ts';
import { defaultTuning, type Tuning } from './state/tuning.ts';
import { withWorkspace } from './state/workspace.ts';

const NO_PLAN: Plan = { value: -Infinity, cost: 0, start: -1, edges: new Int32Array(0), earlier: undefined };

/** Suits a few links, or many into different trees. With others it gives up, and says so by a bound that is not met. */
export class LinkedSolver implements Solver {
  private readonly network: LinkedForest;
  private readonly skeleton: Skeleton | undefined;
  private readonly tuning: Tuning;

  constructor(network: LinkedForest, tuning: Tuning = defaultTuning) {
    this.network = network;
    this.skeleton = findSkeleton(network);
    this.tuning = tuning;
  }

  solve(terms: Terms): Finding {
    const { skeleton } = this;
    const { goal } = terms;
    if (!skeleton) return findingOf(goal, undefined, -Infinity);
    const count = skeleton.parent.length;
    if (skeleton.loops * skeleton.size > MOST_PASSES * count) return findingOf(goal, undefined, Infinity);

    const value = sumOfPositive(skeleton.value) + sumOfPositive(skeleton.edgeValue);
    const cost = sumOfPositive(skeleton.cost) + sumOfPositive(skeleton.edgeCost);
    const budget = Math.min(goal.budget, cost);
    const most = goal.kind !== 'target' ? value : value < goal.target ? -Infinity : 0;
    const frame = frameOf(skeleton, budget, +(goal.kind === 'profit'));
    const cutting: Cutting = {
      skeleton,
      weights: new Weights(skeleton),
      frame,
      pricings: 0,
      trees: [],
      first: undefined,
    };
    const { plan, bound } = withWorkspace(count, (work) => {
      const search = new Search(terms, this.tuning, incumbentFor(goal, NO_PLAN, budget), work);
      return exhaust(search, new Cuts(cutting, most, (value + 1) / (cost + 1)), () => most);
    });
    return findingOf(goal, plan && routeOf(plan, cutting, this.network), bound);
  }
}

function frameOf({ cost, value, edgeCost, edgeValue }: Skeleton, budget: number, charge: number): Frame {
  const costStep = commonDivisor(edgeCost, commonDivisor(cost, 0)) || 1;
  const valueStep = commonDivisor(edgeValue, commonDivisor(value, charge * costStep)) || 1;
  return { baseValue: 0, baseCost: 0, room: roundDown(budget, costStep), costStep, valueStep };
}

function routeOf(
  plan: Plan,
  { skeleton, trees, first }: Cutting,
  { forest, links, required: [root] }: LinkedForest,
): Route {
  const { size, origin } = skeleton;
  const hung = first && plan.start === 0 ? first : hang(skeleton, trees[plan.start]);
  const required = skeleton.required.map((v) => hung.place[v]);
  const places = planNodes({ ...plan, start: 0 }, hung, required);
  const [nodes, edges] = [ints(places.length), ints(places.length - 1)];
  let [value, cost] = [hung.value[0], hung.cost[0]];
  nodes[0] = root;
  for (let i = 1; i < places.length; i++) {
    const at = places[i];
    const edge = at < size ? hung.edge[at] : at;
    value += hung.value[at];
    cost += hung.cost[at];
    nodes[i] = forest.given[origin[at < size ? hung.node[at] : at]];
    edges[i - 1] = at < size && edge >= size ? links[edge - size] : forest.edge[origin[edge]];
  }
  return { value, cost, nodes, edges };
}
