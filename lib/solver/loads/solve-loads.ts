// The door of the solver for loads. docs/inside/solver-loads.md explains the method.
import { flags, ints } from '../../arrays.ts';
import type { Finding, Goal, Solver, Terms } from '../goal.ts';
import { Exhausted, Meter } from '../meter.ts';
import { toModel } from './bound/relax.ts';
import { Search } from './branch/search-branches.ts';
import { settle } from './choose/settle.ts';
import type { LoadNetwork } from './load-network.ts';
import { Planner } from './plan/planner.ts';
import { spanRest } from './plan/span-rest.ts';
import { Aim } from './state/aim.ts';
import { type Graph, NONE, ROOT, toGraph } from './state/graph.ts';
import { Layout } from './state/layout.ts';
import { Memory } from './state/memory.ts';
import type { Planning } from './state/planning.ts';
import { P } from './tune.ts';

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
  private readonly grain: number;
  private readonly memory = new Memory();
  stats = '';

  constructor(
    network: LoadNetwork,
    clockInterval: number = CLOCK_INTERVAL,
    grain: number = network.sizes.rate.length > 1 ? 1 / P.G : 1 / P.GL,
  ) {
    this.graph = toGraph(network);
    this.clockInterval = clockInterval;
    this.grain = grain;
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
      listLength: P.M,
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
      planning.price = aim.allowedPrice((0.7 * first.value) / first.cost);
    return first;
  }

  /** `open` bounds the plans that it did not search. */
  private search(first: Layout, planning: Planning, endsWhenStalled: boolean): { open: number; hasStalled: boolean } {
    const { aim, meter } = planning;
    let search: Search | undefined;
    let hasStalled = false;
    try {
      const planner = new Planner(planning);
      if (!planning.isLinear || P.firstImprove) planner.improve(first);
      search = new Search(toModel(aim.best ?? first, planning.price, this.grain), planner);
      let nextLook = P.W0 * first.graph.links.size + P.W1;
      let lastGap = Infinity;
      for (const _ of search.run()) {
        if (!endsWhenStalled || meter.work < nextLook || !aim.best) continue;
        const gap = search.bound - aim.score;
        hasStalled = gap > P.stall * lastGap;
        if (hasStalled) break;
        lastGap = gap;
        nextLook = P.grow * meter.work;
      }
    } catch (error) {
      if (!(error instanceof Exhausted)) throw error;
    }
    this.stats = `nodes ${search?.nodes} rounds ${search?.rounds} work ${(meter.work / 1e6).toFixed(1)}M`;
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
