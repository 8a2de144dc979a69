// Looks for better plans: from the trees that the bound throws up, and by shaking a good one.

import type { Round } from '../bound/relax.ts';
import { Chooser } from '../choose/choose-nodes.ts';
import { fitGoal } from '../choose/fit-goal.ts';
import { settle } from '../choose/settle.ts';
import { ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';
import type { Planning } from '../state/planning.ts';
import { P } from '../tune.ts';
import { reroute } from './reroute.ts';
import { respan, toLayout } from './span-rest.ts';
import { switchSource } from './switch-source.ts';

const MOST_ROUNDS = 4;

export class Planner {
  readonly planning: Planning;
  /** The plan to shake next: the latest that came close to the best. */
  private current: Layout | undefined;
  /** The costs of the plans that it has started from. */
  private readonly seen = new Set<number>();
  private seed = 1;
  private polished: Layout | undefined;
  /** The work spent on each way to find plans. Each gets a fixed share of all work. */
  private readonly work = { learn: 0, shake: 0, polish: 0 };

  constructor(planning: Planning) {
    this.planning = planning;
  }

  /** Takes the prices and the tree of a round of the bound, and does the work on plans that is due. */
  learn({ scope: { skeleton }, pricing, tolls }: Round): void {
    const { work } = this;
    const { meter, scarcity, isLinear } = this.planning;
    const { graph, links, start, course } = skeleton;
    for (const half of links.around.subarray(links.first[ROOT], links.first[ROOT + 1]))
      scarcity.set(course[start[half >> 1]] >> 1, tolls.scarcity.toll[half ^ 1]);
    if (work.learn <= (isLinear ? P.lshare : P.share) * meter.work) {
      const before = meter.work;
      meter.spend(3 * graph.links.size);
      this.improve(toLayout(skeleton, this.random() < P.overat ? pricing.over : pricing.under));
      work.learn += meter.work - before;
    }
    while (work.shake < (isLinear ? P.lshake : P.shake) * (meter.work - work.shake)) {
      const before = meter.work;
      meter.spend(graph.links.size);
      this.shake();
      work.shake += meter.work - before;
    }
  }

  /** Reroutes and chooses in turn, for as long as that helps. It changes `start`. */
  improve(start: Layout): void {
    reroute(start, this.planning);
    if (this.seen.has(start.cost)) return;
    this.seen.add(start.cost);
    this.descend(start);
  }

  /** Moves to a tree nearby: it may take in more nodes, anneals the routes, and pretends that sizes hold more or less. */
  private shake(): void {
    const { planning, random } = this;
    const { aim, meter, price } = planning;
    const from = (random() < P.back ? aim.best : this.current) ?? aim.best;
    if (!from || this.polish()) return;
    const switched = random() < P.switch ? switchSource(from, random) : undefined;
    let layout = switched ?? respan(from, meter, random() < 0.5 ? random : undefined);
    if (!switched && random() < 0.5) {
      new Chooser(layout, planning).choose(price * (1 - P.by * random()), [], []);
      layout = respan(layout, meter);
    }
    const growth = Math.max(1, layout.flow[ROOT] / (from.flow[ROOT] || 1));
    const stretch = (1 + P.str * (random() - 0.3)) * Math.sqrt(growth);
    const edgeCost = from.cost / from.taken.reduce((sum, taken) => sum + taken, 0);
    const [hot, cold] = [edgeCost * P.hot ** random(), edgeCost * 0.3];
    reroute(layout, planning, { stretch, hot, cold, sweeps: P.sw, random, surcharges: this.surcharges(from) });
    this.descend(layout);
  }

  /** A random cost on the load of each source that is nearly full, which makes room there for more. */
  private surcharges({ graph, arc, flow, cost }: Layout): Map<number, number> {
    const { ends, first, around } = graph.links;
    const surcharges = new Map<number, number>();
    for (const half of around.subarray(first[ROOT], first[ROOT + 1])) {
      const v = ends[half ^ 1];
      const isFull = arc[v] === (half ^ 1) && flow[v] > 0.9 * graph.capacity[half >> 1];
      if (isFull) surcharges.set(half >> 1, (P.sur * this.random() ** 2 * cost) / flow[ROOT]);
    }
    return surcharges;
  }

  /** Chooses again in the best plan's tree, with long lists, if that plan is new and the work can be spared. */
  private polish(): boolean {
    const { planning } = this;
    const { aim, meter, isLinear } = planning;
    const before = meter.work;
    if (
      isLinear ||
      !aim.best ||
      aim.best === this.polished ||
      this.work.polish + P.pwait * aim.best.taken.length > P.polish * before
    )
      return false;
    fitGoal(respan(aim.best, meter), { ...planning, listLength: P.M2 }, aim.score);
    this.polished = aim.best;
    this.work.polish += meter.work - before;
    return true;
  }

  private descend(start: Layout): void {
    const { planning } = this;
    const { aim, meter } = planning;
    let layout = start;
    let wanted = aim.score - (planning.isLinear ? 0 : P.acc * this.random() ** P.accp * Math.abs(aim.score));
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const score = fitGoal(layout, planning, wanted);
      if (score <= wanted && (round > 0 || aim.best)) return;
      const { cost, overload } = layout;
      if (score > -Infinity) this.current = layout;
      layout = respan(layout, meter);
      reroute(layout, planning);
      if (layout.cost >= cost && layout.overload >= overload) return;
      settle(layout, planning);
      aim.offer(layout);
      wanted = aim.scoreOf(layout);
      if (wanted > score) this.current = layout.copy();
    }
  }

  /** The same numbers on every run, each between 0 and 1. */
  private readonly random = (): number => {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return (this.seed + 0.5) / 2 ** 32;
  };
}
