// Finds a plan in one spanning tree that meets the goal, by the price of the budget.
//
// A price cannot buy half of a lump, such as a far village. Where the plans on each side of the budget differ by one,
// the search goes on twice: with the lump's middle node, and without.
import FlatQueue from 'flatqueue';
import type { Amounts } from '../../goal.ts';
import type { Aim } from '../state/aim.ts';
import { ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';
import type { Planning } from '../state/planning.ts';
import { Chooser } from './choose-nodes.ts';
import { endsOfTrunk, middleOfLump } from './lumps.ts';
import { settle } from './settle.ts';
import { solveLinear } from './solve-linear.ts';

const MOST_CASES = 6;
const MOST_TRIALS = 12;
/** The first factor by which the price moves, and the one by which a split is expected to move it. */
const FIRST_STRIDE = 1.05;
const SPLIT_STRIDE = 1.03;
/** Plans whose costs differ by less than this share are close enough to settle from. */
const CLOSE = 0.005;
/** A case is split only if that could raise the score by this share. */
const LEAST_HOPE = 2e-4;
/** A trunk has at least this share of a plan's value beyond it. */
const TRUNK_SHARE = 0.08;
/** A plan that fits seldom has more than this many times the load of another. */
const LIKELY_LOAD = 1.2;

interface Trial extends Amounts {
  taken: Uint8Array;
  price: number;
}

/** The plans of the tree that hold some nodes and lack others. */
interface Case {
  forced: number[];
  barred: number[];
  price: number;
}

/**
 * Leaves the best plan that it finds in the layout, and returns its score. It gives up on scores up to `wanted`.
 * The plan does without the `barred` nodes if it can.
 */
export function fitGoal(layout: Layout, planning: Planning, wanted: number, barred: number[]): number {
  return new Fitter(layout, planning, wanted).run(barred);
}

class Fitter {
  private readonly layout: Layout;
  private readonly planning: Planning;
  private readonly chooser: Chooser;
  private best: Uint8Array;
  private score = -Infinity;
  private wanted: number;

  constructor(layout: Layout, planning: Planning, wanted: number) {
    this.layout = layout;
    this.planning = planning;
    this.chooser = new Chooser(layout, planning, likelyLoad(layout, planning.aim));
    this.best = layout.taken.slice();
    this.wanted = wanted;
  }

  run(barred: number[]): number {
    const { layout, planning } = this;
    const cases = new FlatQueue<Case>();
    const trunk = planning.isLinear || barred.length > 0 ? [] : endsOfTrunk(layout, TRUNK_SHARE);
    cases.push({ forced: [], barred, price: planning.price }, -Infinity);
    for (let done = 0; done < MOST_CASES && cases.length > 0 && -cases.values[0] > this.wanted; done++) {
      if (done > 0 && planning.meter.work > planning.lastStart) break;
      const item = cases.pop() as Case;
      const { under, over, hope, price } = this.bracket(item);
      if (hope <= this.wanted) continue;
      if (done === 0 && barred.length === 0) planning.price = price;
      const isExact = planning.isLinear && under && over && solveLinear(layout, planning);
      if (isExact) {
        this.consider();
        break;
      }
      for (const plan of [under, over]) if (plan) this.consider(plan.taken);
      if (!under || !over) continue;
      if (done === 0 && layout.graph.sizes.rate.length === 0 && solveLinear(layout, planning)) this.consider();
      const middle = middleOfLump(layout, under.taken, over.taken);
      if (middle === ROOT || hope - this.score < LEAST_HOPE * Math.abs(hope)) continue;
      // The plan that the tree came with may be the best use of its lumps, so that case comes next.
      if (done === 0 && trunk.length > 0 && over.cost - under.cost > TRUNK_SHARE * over.cost)
        cases.push({ ...item, forced: trunk, price }, -Infinity);
      cases.push({ ...item, forced: [...item.forced, middle], price: price * SPLIT_STRIDE }, -hope);
      cases.push({ ...item, barred: [...item.barred, middle], price: price / SPLIT_STRIDE }, -hope);
    }
    layout.taken.set(this.best);
    layout.price();
    return this.score;
  }

  /** Moves the price to where a plan under the budget ties with one over it. `hope` is about the most they allow. */
  private bracket({ forced, barred, price: start }: Case): {
    under?: Trial;
    over?: Trial;
    hope: number;
    price: number;
  } {
    const { layout, chooser } = this;
    const { aim } = this.planning;
    let under: Trial | undefined;
    let over: Trial | undefined;
    let [price, stride, hope] = [aim.allowedPrice(start), FIRST_STRIDE, Infinity];
    for (let trial = 0; trial < MOST_TRIALS; trial++, stride *= stride) {
      chooser.choose(price, forced, barred);
      const { value, cost } = layout;
      const isKnown = under && over && (under.cost === cost || over.cost === cost);
      const found = { taken: layout.taken.slice(), value, cost, price };
      hope = Math.min(hope, aim.boundAt(price, value - price * cost));
      if (aim.excess(found) > 0) over = found;
      else under = found;
      if (hope <= this.wanted || isKnown) break;
      if (
        found === over &&
        chooser.takeLastUnder(price) &&
        aim.boundAt(price, layout.value - price * layout.cost) > this.wanted
      )
        this.consider();
      const isLate = this.planning.meter.work > this.planning.lastStart;
      if (under && over && (isLate || over.cost - under.cost < CLOSE * over.cost)) break;
      const tie = under && over && (over.value - under.value) / (over.cost - under.cost);
      const next = aim.allowedPrice(tie ?? (over ? price * stride : price / stride));
      if (next === price || Number.isNaN(next)) break;
      price = next;
    }
    return { under, over, hope, price };
  }

  /** Settles a plan, by default the layout's, and keeps it if it is the best. */
  private consider(taken?: Uint8Array): void {
    const { layout, planning } = this;
    if (taken) {
      layout.taken.set(taken);
      layout.price();
    }
    settle(layout, planning);
    const score = planning.aim.scoreOf(layout);
    if (score <= this.score && this.score > -Infinity) return;
    this.best = layout.taken.slice();
    this.score = score;
    this.wanted = Math.max(this.wanted, score);
    planning.aim.offer(layout);
  }
}

/** A plan with much more load than any that spends the budget will not fit, and would only coarsen the lists. */
function likelyLoad(start: Layout, { goal, best }: Aim): number {
  if (goal.kind === 'target' || !best || best.cost < 0.9 * goal.budget) return Infinity;
  const load = Math.max(best.flow[ROOT], start.cost <= goal.budget ? start.flow[ROOT] : 0);
  return load > 0 ? LIKELY_LOAD * load : Infinity;
}
