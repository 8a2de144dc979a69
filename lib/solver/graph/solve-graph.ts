// The door of the solver for networks with loops. docs/inside/solver-loops.md explains the method.
import { flags, ints } from '../../arrays.ts';
import type { Columns } from '../../network/columns.ts';
import { singletons } from '../../sets.ts';
import { type Finding, findingOf, type Solver, scoreOf, type Terms } from '../goal.ts';
import { type Limits, Meter } from '../meter.ts';
import { guessPrice } from './bound/guess-price.ts';
import { leastCost } from './bound/least-cost.ts';
import { searchBranches } from './branch/search-branches.ts';
import { Improver } from './improve/improve-plan.ts';
import { firstPlan } from './plan/fit-budget.ts';
import { liftPlan } from './plan/lift-plan.ts';
import { Memory } from './recall.ts';
import { shrink } from './shrink/drop-dominated.ts';
import { Aim } from './state/aim.ts';
import { link } from './state/links.ts';
import { openFates, type Part, TAKE } from './state/part.ts';
import type { Branch } from './state/search.ts';

/** The work between looks at the clock. */
const CLOCK_INTERVAL = 20_000;

/** Answers any number of questions on one graph. Each starts from the plans and prices of those before. */
export class GraphSolver implements Solver {
  private readonly network: Part;
  /** Absent if no edges join the required nodes. */
  private readonly whole: Part | undefined;
  private readonly clockInterval: number;
  private readonly memory: Memory;

  /** The plan starts at the first of `required`, or anywhere if that is empty. */
  constructor(graph: Columns, required: readonly number[], clockInterval: number = CLOCK_INTERVAL) {
    this.network = toPart(graph, required);
    this.memory = new Memory(this.network);
    this.clockInterval = clockInterval;
    const fates = openFates(this.network);
    this.whole = shrink(this.network, fates);
    if (this.whole || required.length > 0) return;
    // Only loops of worthless nodes shrink to nothing. Any node may stand in for them.
    fates.node[0] = TAKE;
    this.whole = shrink(this.network, fates);
  }

  solve({ goal, gap, limits }: Terms): Finding {
    const { network, whole, memory } = this;
    if (!whole) return findingOf(goal, undefined, -Infinity);
    const hasLonePlans = network.root < 0 && network.nodeCost !== undefined;
    // Shrinking keeps no worthless node for its own sake, though one may be all that the budget pays for.
    const aim = new Aim(goal, gap, hasLonePlans ? network : whole);
    if (hasLonePlans) {
      offerLoneNodes(aim, network);
      if (aim.cheapest > goal.budget) return findingOf(goal, undefined, -Infinity, [aim.cheapest, aim.cheapest]);
    }
    const started = limits.now();
    const price = memory.offerPlans({ aim, limits });
    const first: Branch = { part: whole, bound: aim.boundOn(whole), price: price ?? 1, stride: price ? 1.04 : 1.1 };
    if (price === undefined) {
      const { plan, tree } = firstPlan({ aim, limits }, whole);
      first.price = guessPrice(aim, whole, tree, plan);
    }
    const { room } = aim;
    const noted = memory.gainBounds.length;
    first.bound = Math.min(first.bound, memory.boundFor(aim));
    // The first branch drops only what `room` cannot reach. If that is nothing, its bounds hold at every budget.
    first.noteGain = (price, gain) =>
      memory.gainBounds.push({ price, gain, room: first.part === whole ? Infinity : room });

    // After the last look at the clock may come one more spanning tree, which takes about as long as the first did.
    // The tree solver, which looks for itself, need only leave time for the way back to the network.
    const spanningTime = limits.now() - started;
    const sooner = (share: number): Limits => ({ ...limits, deadline: limits.deadline - share * spanningTime });
    const search = { aim, limits: sooner(0.25), meter: new Meter(sooner(0.75), this.clockInterval) };
    const least = aim.cheapest > aim.goal.budget ? leastCost(search, whole) : 0;
    const bound = aim.boundWith(
      least > aim.goal.budget ? -Infinity : searchBranches(search, first, new Improver(search, network, first)),
    );

    if (!aim.best) {
      const lowest = bound === -Infinity && goal.kind !== 'target' ? Math.max(least, goal.budget + 1) : least;
      return findingOf(goal, undefined, bound, [lowest, aim.cheapest]);
    }
    const plan = liftPlan(network, aim.best);
    memory.solved.push({ goal: aim.goal, price: first.price, plan, isPriced: memory.gainBounds.length > noted });
    return findingOf(goal, plan, Math.max(bound, scoreOf(goal, plan)));
  }
}

function offerLoneNodes(aim: Aim, { links, value, nodeCost }: Part): void {
  const built = flags(links.edges);
  for (let v = 0; v < links.size; v++)
    aim.consider({ value: value[v], cost: nodeCost?.[v] ?? 0, start: v, built, origin: undefined });
}

function toPart({ value, from, to, cost, nodeCost, edgeValue }: Columns, requiredNodes: readonly number[]): Part {
  const ends = ints(2 * from.length);
  for (let e = 0; e < from.length; e++) {
    ends[2 * e] = from[e];
    ends[2 * e + 1] = to[e];
  }
  const required = flags(value.length);
  for (const v of requiredNodes) required[v] = 1;
  return {
    links: link(value.length, from.length, ends),
    value,
    cost,
    nodeCost,
    edgeValue,
    required,
    root: requiredNodes[0] ?? -1,
    spent: 0,
    place: singletons(value.length),
    origin: undefined,
  };
}
