// The door of the solver for loads. docs/inside/solver-loads.md explains the method.
import { flags, ints } from '../../arrays.ts';
import type { Finding, Solver, Terms } from '../goal.ts';
import { Exhausted, Meter } from '../meter.ts';
import { toModel } from './bound/relax.ts';
import { Search } from './branch/search-branches.ts';
import type { LoadNetwork } from './load-network.ts';
import { fitGoal, improve, type Planning } from './plan/improve.ts';
import { spanRest } from './plan/span-rest.ts';
import { Aim } from './state/aim.ts';
import { type Graph, NONE, toGraph } from './state/graph.ts';
import { Layout } from './state/layout.ts';
import { P } from './tune.ts';

/** The work between looks at the clock. */
const CLOCK_INTERVAL = 20_000;

export class LoadSolver implements Solver {
  private readonly graph: Graph | undefined;
  private readonly clockInterval: number;
  stats = '';

  constructor(network: LoadNetwork, clockInterval: number = CLOCK_INTERVAL) {
    this.graph = toGraph(network);
    this.clockInterval = clockInterval;
  }

  solve(terms: Terms, endsWhenStalled = false): Finding {
    const { graph } = this;
    const { goal, gap, limits } = terms;
    const none: Finding = { plan: undefined, bound: -Infinity, proven: true, least: [Infinity, Infinity] };
    if (!graph) return none;
    const { size } = graph.links;
    const aim = new Aim(graph, goal, gap);
    const tree = new Layout(graph, spanRest(graph, ints(size).fill(NONE), 0), flags(size).fill(1, 0, 1));
    const reached = flags(size);
    for (const v of tree.order) reached[v] = 1;
    if (aim.required.some((must, v) => must && !reached[v])) return none;

    const planning: Planning = {
      aim,
      limits,
      meter: new Meter(limits, Infinity),
      required: aim.required,
      scarcity: undefined,
      price: aim.evenPrice,
    };
    fitGoal(tree, planning, 2);
    planning.meter = new Meter(limits, this.clockInterval);
    let search: Search | undefined;
    try {
      const first = improve(tree, planning);
      search = new Search(toModel(aim.best ?? first, planning.price), planning);
      let nextCheck = (P.W0 ?? 2000) * size + 5e6;
      let lastGap = Infinity;
      for (const _ of search.run()) {
        if (!endsWhenStalled || planning.meter.work < nextCheck || !aim.best) continue;
        const open = search.bound - aim.score;
        if (open > (P.stall ?? 0.7) * lastGap) break;
        lastGap = open;
        nextCheck *= 2;
      }
    } catch (error) {
      if (!(error instanceof Exhausted)) throw error;
    }
    this.stats = `nodes ${search?.nodes} rounds ${search?.rounds} work ${(planning.meter.work / 1e6).toFixed(1)}M`;
    const bound = aim.boundWith(search?.bound ?? aim.ceiling);
    const finding = { plan: aim.best?.toRoute(), bound, proven: bound === aim.score };
    if (aim.best || goal.kind === 'target') return finding;
    if (goal.budget === Infinity) return { ...finding, least: [finding.proven ? Infinity : 0, Infinity] };
    const cheapest = this.solve({ goal: { kind: 'target', target: -0, budget: Infinity }, gap: 0.02, limits }, true);
    return { ...finding, least: [Math.max(0, -cheapest.bound), cheapest.plan?.cost ?? Infinity] };
  }
}
