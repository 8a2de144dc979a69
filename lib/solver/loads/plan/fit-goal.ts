// Finds a plan in one spanning tree that meets the goal, by the price of the budget.
//
// A price cannot buy half of a lump, such as a far village. Where the plans on each side of the budget differ by one,
// the search goes on twice: with the lump's middle node, and without.
import FlatQueue from 'flatqueue';
import { floats } from '../../../arrays.ts';
import type { Amounts } from '../../goal.ts';
import { ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';
import { P } from '../tune.ts';
import { Chooser } from './choose-nodes.ts';
import type { Planning } from './improve.ts';
import { settle } from './settle.ts';
import { solveLinear } from './solve-linear.ts';

interface Trial extends Amounts {
  taken: Uint8Array;
  price: number;
}

interface Case {
  forced: number[];
  barred: number[];
  price: number;
  under?: Trial;
  over?: Trial;
}

const MOST_TRIALS = 12;

export function fitGoal(layout: Layout, planning: Planning, firstStride = 1.05, wanted = -Infinity): Layout {
  const { aim } = planning;
  const chooser = new Chooser(layout, planning);
  let best = { taken: layout.taken.slice(), score: -Infinity };
  const restore = (taken: Uint8Array): void => {
    layout.taken.set(taken);
    layout.price();
  };
  const consider = (): void => {
    settle(layout, aim, planning);
    const score = aim.scoreOf(layout);
    if (score > best.score || best.score === -Infinity) best = { taken: layout.taken.slice(), score };
  };

  const cases = new FlatQueue<Case>();
  cases.push({ forced: [], barred: [], price: planning.price }, -Infinity);
  for (let done = 0; done < (P.cases ?? 20) && cases.length > 0 && -cases.values[0] > Math.max(wanted, best.score); done++) {
    const item = cases.pop() as Case;
    let { price, under, over } = item;
    let stride = firstStride;
    let hope = Infinity;
    for (let trial = 0; trial < MOST_TRIALS; trial++) {
      chooser.choose(price, item.forced, item.barred);
      const { value, cost } = layout;
      const isKnown = under && over && (under.cost === cost || over.cost === cost);
      hope = Math.min(hope, aim.boundAt(price, value - price * cost));
      if (aim.excess(layout) > 0) over = { taken: layout.taken.slice(), value, cost, price };
      else under = { taken: layout.taken.slice(), value, cost, price };
      if ((P.fam ?? 1) && over?.cost === cost && chooser.takeLast((v, c) => aim.excess({ value: v, cost: c }) <= 0, price)) {
        if (aim.boundAt(price, layout.value - price * layout.cost) > best.score) consider();
      }
      const before = price;
      if (hope <= Math.max(wanted, best.score) || (trial > 0 && isKnown)) break;
      if (under && over) {
        if (over.cost - under.cost < (P.close ?? 0.005) * over.cost) break;
        price = Math.min(aim.highestPrice, Math.max(aim.lowestPrice, (over.value - under.value) / (over.cost - under.cost)));
      } else price = over ? Math.min(aim.highestPrice, price * stride) : Math.max(aim.lowestPrice, price / stride);
      stride *= stride;
      if (price === before) break;
    }
    if (done === 0 && under && over) planning.price = price;
    if (hope <= Math.max(wanted, best.score)) continue;
    for (const plan of [under, over]) {
      if (!plan) continue;
      restore(plan.taken);
      consider();
    }
    if (!under || !over) continue;
    if (done === 0 && (chooser.isLinear || P.linear)) {
      restore(best.taken);
      solveLinear(layout, aim, planning, planning.limits);
      consider();
    }
    const middle = middleOfLump(layout, under, over);
    if (middle === ROOT || hope - best.score < (P.fine ?? 2e-4) * Math.abs(hope)) continue;
    cases.push({ barred: item.barred, forced: [...item.forced, middle], price: price * 1.03 }, -hope);
    cases.push({ forced: item.forced, barred: [...item.barred, middle], price: price / 1.03 }, -hope);
  }
  restore(best.taken);
  aim.offer(layout);
  return layout;
}

/** The lump is what only the plan over the budget holds. Its middle is the last node with half of its value beyond. */
export function middleOfLump({ graph, order, parent, arc }: Layout, under: Pick<Trial, 'taken'>, over: Pick<Trial, 'taken'>): number {
  const beyond = floats(parent.length);
  for (let i = order.length - 1; i > 0; i--) {
    const v = order[i];
    if (!over.taken[v] || under.taken[v]) continue;
    beyond[v] += graph.value[v] + Math.max(0, graph.edgeValue[arc[v] >> 1]);
    beyond[under.taken[parent[v]] ? ROOT : parent[v]] += beyond[v];
  }
  let middle = ROOT;
  let most = 0;
  for (let i = 1; i < order.length; i++) {
    const held = Math.min(beyond[order[i]], beyond[ROOT] / 2);
    if (held > 0 && held >= most) [middle, most] = [order[i], held];
  }
  return middle;
}
