// Looks for better plans: from the trees that the bound throws up, and by shaking a good one.
import type { Round } from '../bound/relax.ts';
import { fitGoal } from '../choose/fit-goal.ts';
import { settle } from '../choose/settle.ts';
import { ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';
import type { Planning } from '../state/planning.ts';
import { reroute } from './reroute.ts';
import { shake } from './shake.ts';
import { respan, toLayout } from './span-rest.ts';

/** The shares of all work that go to each way of finding plans. With straight lines, the bound's trees are enough. */
const SHARES = { relaxed: 0.3, shake: 0.25, polish: 0.13 };
const LINEAR_SHARES = { relaxed: 0.2, shake: 0, polish: 0 };
/** The length of the lists with which the best plan is polished, and about the work of that for each node. */
const LONG_LISTS = 150;
const POLISH_WORK = 50;
/** A plan that falls short of the best by up to this share may be followed further. With a part barred, it may by more. */
const MOST_SHORTFALL = 0.015;
const BARRED_SHORTFALL = 0.06;
/** How often a shake starts from the best plan, and how often a relaxed plan is the one over the budget. */
const BEST_ODDS = 0.3;
const OVER_ODDS = 0.6;
const MOST_ROUNDS = 4;
/** So that the bound gets its turn on a large network, a task winds up after this much work, or this share of all. */
const LEAST_TASK = 12e6;
const TASK_SHARE = 0.15;

export class Planner {
  readonly planning: Planning;
  private readonly work = { relaxed: 0, shake: 0, polish: 0 };
  /** The plan to shake next: the latest that came close to the best. */
  private current: Layout | undefined;
  private polished: Layout | undefined;
  /** The costs of the relaxed plans that it has started from. */
  private readonly seen = new Set<number>();
  private seed = 1;

  constructor(planning: Planning) {
    this.planning = planning;
  }

  /** Takes the prices and the trees of a round of the bound, and does the work on plans that is due. */
  learn({ scope: { skeleton }, pricing, tolls }: Round): void {
    const { planning, work, random } = this;
    const { aim, meter, scarcity } = planning;
    const { graph, links, start, course } = skeleton;
    const shares = planning.isLinear ? LINEAR_SHARES : SHARES;
    const spend = (kind: keyof typeof work, task: () => void): void => {
      const before = meter.work;
      planning.lastStart = before + Math.max(LEAST_TASK, TASK_SHARE * before);
      meter.spend(2 * graph.links.size);
      task();
      work[kind] += meter.work - before;
    };
    for (const half of links.around.subarray(links.first[ROOT], links.first[ROOT + 1]))
      scarcity.set(course[start[half >> 1]] >> 1, tolls.scarcity.toll[half ^ 1]);

    if (work.relaxed <= shares.relaxed * meter.work)
      spend('relaxed', () => this.follow(toLayout(skeleton, random() < OVER_ODDS ? pricing.over : pricing.under)));
    while (work.shake < shares.shake * meter.work) {
      const from = random() < BEST_ODDS ? (aim.best ?? this.current) : (this.current ?? aim.best);
      if (!from) break;
      spend('shake', () => {
        const { layout, barred } = shake(from, planning, random);
        this.descend(layout, barred);
      });
    }
    const isPolishDue = work.polish + POLISH_WORK * graph.links.size < shares.polish * meter.work;
    if (isPolishDue && aim.best !== this.polished) spend('polish', () => this.polish());
  }

  /** Chooses again in the best plan's tree, with long lists, unless that has been done. */
  polish(): void {
    const { planning } = this;
    const { aim, meter } = planning;
    if (!aim.best || aim.best === this.polished) return;
    const thorough = { ...planning, listLength: LONG_LISTS, lastStart: meter.work + LEAST_TASK };
    fitGoal(respan(aim.best, meter), thorough, aim.score, []);
    this.polished = aim.best;
  }

  private follow(relaxed: Layout): void {
    reroute(relaxed, this.planning);
    if (this.seen.has(relaxed.cost)) return;
    this.seen.add(relaxed.cost);
    this.descend(relaxed, []);
  }

  /** Chooses and reroutes in turn, for as long as that helps. The first two rounds do without the barred nodes. */
  private descend(start: Layout, barred: number[]): void {
    const { planning } = this;
    const { aim, meter } = planning;
    const shortfall = barred.length > 0 ? BARRED_SHORTFALL : MOST_SHORTFALL * this.random() ** 2;
    let layout = start;
    let wanted = aim.best && !planning.isLinear ? aim.score - shortfall * Math.abs(aim.score) : aim.score;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const score = fitGoal(layout, planning, wanted, round < 2 ? barred : []);
      if (score <= wanted && (round > 0 || aim.best)) return;
      const { cost, overload } = layout;
      this.current = layout;
      layout = respan(layout, meter);
      reroute(layout, planning);
      if (layout.cost >= cost && layout.overload >= overload) return;
      settle(layout, planning);
      aim.offer(layout);
      wanted = aim.scoreOf(layout);
      if (wanted > score) this.current = layout.copy();
      if (meter.work > planning.lastStart) return;
    }
  }

  /** The same numbers on every run, each between 0 and 1. */
  private readonly random = (): number => {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return (this.seed + 0.5) / 2 ** 32;
  };
}
