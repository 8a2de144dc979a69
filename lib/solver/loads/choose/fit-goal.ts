// Finds a plan in one spanning tree that meets the goal, by the price of the budget.
//
// A price cannot buy half of a lump, such as a far village. Where the plans on each side of the budget differ by one,
// the search goes on twice: with the lump's middle node, and without.
import FlatQueue from 'flatqueue';
import { floats } from '../../../arrays.ts';
import type { Amounts } from '../../goal.ts';
import { ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';
import type { Planning } from '../state/planning.ts';
import { P } from '../tune.ts';
import { Chooser } from './choose-nodes.ts';
import { settle } from './settle.ts';
import { solveLinear } from './solve-linear.ts';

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

const MOST_TRIALS = 12;
const FIRST_STRIDE = 1.05;

/** Leaves the best plan that it finds in the layout, and returns its score. It gives up on scores up to `wanted`. */
export function fitGoal(layout: Layout, planning: Planning, wanted: number): number {
  return new Fitter(layout, planning, wanted).run();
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
    this.chooser = new Chooser(layout, planning);
    this.best = layout.taken.slice();
    this.wanted = wanted;
  }

  run(): number {
    const { layout, planning } = this;
    const cases = new FlatQueue<Case>();
    const trunk = planning.isLinear ? [] : endsOfTrunk(layout);
    cases.push({ forced: [], barred: [], price: planning.price }, -Infinity);
    for (let done = 0; done < P.cases && cases.length > 0 && -cases.values[0] > this.wanted; done++) {
      const item = cases.pop() as Case;
      const { under, over, hope, price } = this.bracket(item);
      if (hope <= this.wanted) continue;
      if (done === 0) planning.price = price;
      const isExact = planning.isLinear && under && over && solveLinear(layout, planning);
      if (isExact) {
        this.consider();
        break;
      }
      for (const plan of [under, over]) if (plan) this.consider(plan.taken);
      if (!under || !over) continue;
      if (done === 0 && P.linear && layout.graph.sizes.rate.length === 0 && solveLinear(layout, planning))
        this.consider();
      const middle = middleOfLump(layout, under.taken, over.taken);
      if (middle === ROOT || hope - this.score < P.fine * Math.abs(hope)) continue;
      // The plan that the tree came with may be the best use of its lumps, so that case comes next.
      if (done === 0 && over.cost - under.cost > P.trunk * over.cost)
        cases.push({ ...item, forced: trunk, price }, -Infinity);
      cases.push({ ...item, forced: [...item.forced, middle], price: price * 1.03 }, -hope);
      cases.push({ ...item, barred: [...item.barred, middle], price: price / 1.03 }, -hope);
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
      if (under && over && over.cost - under.cost < P.close * over.cost) break;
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

/** The last nodes of the layout's plan that have a large share of its value beyond them. */
function endsOfTrunk({ graph, order, parent, taken, value }: Layout): number[] {
  const beyond = floats(parent.length);
  const ends: number[] = [];
  for (let i = order.length - 1; i > 0; i--) {
    const v = order[i];
    if (!taken[v]) continue;
    beyond[v] += graph.value[v];
    if (beyond[v] > P.trunk * value) ends.push(v);
    else beyond[parent[v]] += beyond[v];
  }
  return ends;
}

/** The lump is what only the plan over the budget holds. Its middle is the last node with half of its value beyond. */
export function middleOfLump({ graph, order, parent, arc }: Layout, under: Uint8Array, over: Uint8Array): number {
  const beyond = floats(parent.length);
  for (let i = order.length - 1; i > 0; i--) {
    const v = order[i];
    if (!over[v]) continue;
    if (!under[v]) beyond[v] += graph.value[v] + Math.max(0, graph.edgeValue[arc[v] >> 1]);
    beyond[parent[v]] += beyond[v];
  }
  let middle = ROOT;
  let most = 0;
  for (let i = 1; i < order.length; i++) {
    const held = under[order[i]] ? 0 : Math.min(beyond[order[i]], beyond[ROOT] / 2);
    if (held > 0 && held >= most) [middle, most] = [order[i], held];
  }
  return middle;
}
