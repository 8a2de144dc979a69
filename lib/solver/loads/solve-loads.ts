// The door of the solver for loads. docs/inside/solver-loads.md explains the method.
import { flags, ints } from '../../arrays.ts';
import type { Finding, Goal, Solver, Terms } from '../goal.ts';
import { Exhausted, Meter } from '../meter.ts';
import { toModel } from './bound/relax.ts';
import { Search } from './branch/search-branches.ts';
import { StallWatch } from './branch/stall.ts';
import { fitGoal } from './choose/fit-goal.ts';
import { settle } from './choose/settle.ts';
import type { LoadNetwork } from './load-network.ts';
import { Planner } from './plan/planner.ts';
import { spanRest } from './plan/span-rest.ts';
import { Aim } from './state/aim.ts';
import { type Graph, NONE, ROOT, toGraph } from './state/graph.ts';
import { Layout } from './state/layout.ts';
import { Memory } from './state/memory.ts';
import type { Planning } from './state/planning.ts';

/** About how many plans each list holds when nodes are chosen. */
const LIST_LENGTH = 20;
/** A first guess at the price of the budget, as a share of the first plan's value for cost. */
const PRICE_SHARE = 0.7;
/** In nodes. */
const LARGE = 50_000;
/** The work between looks at the clock. */
const CLOCK_INTERVAL = 20_000;
/** The least budget in an error's message is not worth a long search. */
const ROUGH_GAP = 0.02;

const NO_PLAN: Finding = { plan: undefined, bound: -Infinity, proven: true, least: [Infinity, Infinity] };

/** Answers any number of questions on one network. Each starts from the plans of those before. */
export class LoadSolver implements Solver {
  /** Absent if no edges lead to a required node. */
  private readonly graph: Graph | undefined;
  private readonly clockInterval: number;
  private readonly memory = new Memory();

  constructor(network: LoadNetwork, clockInterval: number = CLOCK_INTERVAL) {
    this.graph = toGraph(network);
    this.clockInterval = clockInterval;
  }

  /** With `endsWhenStalled`, the search also ends once more work no longer narrows the gap much. */
  solve({ goal, gap, limits }: Terms, endsWhenStalled = false): Finding {
    const { graph } = this;
    if (!graph) return NO_PLAN;
    const earlier = this.memory.of(goal);
    if (endsWhenStalled && earlier?.hasStalled) return earlier.finding;
    const aim = new Aim(graph, goal, gap);
    const isLinear = graph.sizes.rate.length < 2 && graph.capacity.every((most) => most >= graph.beyond[ROOT]);
    const planning = {
      aim,
      limits,
      isLinear,
      lastStart: 0,
      listLength: LIST_LENGTH,
      meter: new Meter(limits, Infinity),
      price: aim.evenPrice,
      scarcity: new Map(),
    };
    const first = this.firstPlan(graph, planning);
    if (!first) return NO_PLAN;

    planning.meter = new Meter(limits, this.clockInterval);
    const { open, hasStalled } = this.search(first, planning, endsWhenStalled);
    const bound = aim.boundWith(open, earlier?.finding.bound);
    const finding: Finding = { plan: aim.best?.toRoute(), bound, proven: bound === aim.score };
    if (!aim.best && goal.kind !== 'target') finding.least = this.leastBudget(goal, finding.proven, limits);
    this.memory.add({ goal, finding, hasStalled }, aim.best);
    return finding;
  }

  /** Quick, and not cut short by the clock. It may not fit. Returns nothing if no budget would do. */
  private firstPlan(graph: Graph, planning: Planning): Layout | undefined {
    const { aim } = planning;
    const { size } = graph.links;
    const layout = new Layout(graph, spanRest(graph, ints(size).fill(NONE)), flags(size));
    if (aim.ceiling === -Infinity || !layout.hold(aim.required)) return undefined;
    settle(layout, planning);
    aim.offer(layout);
    for (const plan of this.memory.nearest(graph, aim)) {
      aim.offer(plan);
      settle(plan, planning);
      aim.offer(plan);
    }
    const first = aim.best?.copy() ?? layout;
    if (first.value > 0 && first.cost > 0 && aim.goal.kind !== 'profit')
      planning.price = aim.allowedPrice((PRICE_SHARE * first.value) / first.cost);
    return first;
  }

  /** `open` bounds the plans that it did not search. */
  private search(first: Layout, planning: Planning, endsWhenStalled: boolean): { open: number; hasStalled: boolean } {
    const { aim, meter } = planning;
    let search: Search | undefined;
    let hasStalled = false;
    try {
      const watch = new StallWatch(first.graph.links.size);
      // Where one round of the bound is slow, a better plan and price should come before it.
      if (first.graph.links.size > LARGE) fitGoal(first, planning, aim.score, []);
      const planner = new Planner(planning);
      search = new Search(toModel(aim.best ?? first, planning.price), planner);
      for (const _ of search.run()) {
        hasStalled = endsWhenStalled && watch.hasStalled(meter.work, aim.score, search.bound);
        if (hasStalled) break;
      }
      if (hasStalled) planner.polish();
    } catch (error) {
      if (!(error instanceof Exhausted)) throw error;
    }
    return { open: search?.bound ?? aim.ceiling, hasStalled };
  }

  /** The range of the least budget that any plan needs, given that none was found for `goal`. */
  private leastBudget(goal: Goal, isProven: boolean, limits: Terms['limits']): [number, number] {
    if (goal.budget === Infinity) return [isProven ? Infinity : 0, Infinity];
    const graph = this.graph as Graph;
    // Upkeep is no part of the budget, so it must not count against the target.
    const target = graph.edgeValue.reduce((sum, earned) => sum + Math.min(0, earned), 0);
    const { plan, bound } = this.solve(
      { goal: { kind: 'target', target, budget: Infinity }, gap: ROUGH_GAP, limits },
      true,
    );
    return [Math.max(0, -bound), plan?.cost ?? Infinity];
  }
}
