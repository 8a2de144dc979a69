// Adds parts from outside a plan while they fit, those with the most value for their cost first.
import { flags, floats, ints } from '../../../arrays.ts';
import type { Goal } from '../../goal.ts';
import { queue } from '../../graph/state/distances.ts';
import { NONE, ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';
import type { Margins } from './margins.ts';

/** By node outside the plan, for the part that it heads: itself, and the parts of the children that join it. */
interface Parts {
  value: Float64Array;
  cost: Float64Array;
  load: Float64Array;
  joins: Uint8Array;
  /** The children whose parts could be added, as linked lists. Those of the plan's nodes are listed at the root. */
  firstChild: Int32Array;
  sibling: Int32Array;
}

export function addParts(layout: Layout, goal: Goal, margins: Margins): void {
  const { parent, taken, flow } = layout;
  const budget = goal.kind === 'target' ? Infinity : goal.budget;
  const need = (): number => (goal.kind === 'target' ? goal.target - layout.value : Infinity);
  if (need() <= 0) return;
  const { value, cost, load, joins, firstChild, sibling } = findParts(layout, margins, budget - layout.cost, need());
  const burden = (v: number, extra: number): number =>
    (cost[v] + extra + load[v] * margins.scarcity[v]) / Math.min(value[v], need());

  queue.clear();
  for (let v = firstChild[ROOT]; v !== NONE; v = sibling[v]) queue.push(v, burden(v, 0));
  while (queue.length > 0 && need() > 0) {
    const known = queue.values[0];
    const head = queue.pop() as number;
    if (layout.cost + cost[head] > budget) continue;
    const extra = margins.shift(parent[head], load[head]);
    if (margins.overloadChange > 0 || layout.cost + cost[head] + extra > budget) continue;
    if (goal.kind === 'profit' && value[head] <= cost[head] + extra) continue;
    if (burden(head, extra) > known) {
      queue.push(head, burden(head, extra));
      continue;
    }
    layout.cost += cost[head] + extra;
    layout.value += value[head];
    for (let v = parent[head]; v !== ROOT; v = parent[v]) flow[v] += load[head];
    const part = [head];
    for (const v of part) {
      taken[v] = 1;
      flow[v] = load[v];
      for (let w = firstChild[v]; w !== NONE; w = sibling[w]) {
        if (joins[w]) part.push(w);
        else queue.push(w, burden(w, 0));
      }
    }
  }
  layout.price();
}

/** A child joins if that raises the part's value for cost, and keeps its cost within `room`. Value past `need` is none. */
function findParts({ graph, order, parent, arc, taken }: Layout, margins: Margins, room: number, need: number): Parts {
  const size = taken.length;
  const [value, cost, load, burden] = [floats(size), floats(size), floats(size), floats(size)];
  const [joins, firstChild, sibling] = [flags(size), ints(size).fill(NONE), ints(size)];
  for (let i = order.length - 1; i > 0; i--) {
    const v = order[i];
    if (taken[v]) continue;
    const most = graph.capacity[arc[v] >> 1];
    const scarcity = margins.scarcity[v];
    let worth = graph.value[v] + graph.edgeValue[arc[v] >> 1];
    let carried = graph.load[v];
    let own = margins.ownCost(v, carried);
    let inner = 0;
    for (let w = firstChild[v]; w !== NONE; w = sibling[w]) {
      if (worth > 0 && burden[w] * Math.min(worth, need) >= own + inner + carried * scarcity) continue;
      const larger = margins.ownCost(v, carried + load[w]);
      if (larger + inner + cost[w] > room || carried + load[w] > most) continue;
      joins[w] = 1;
      own = larger;
      inner += cost[w];
      worth += value[w];
      carried += load[w];
    }
    if (worth <= 0 || own + inner > room || carried > most) continue;
    value[v] = worth;
    cost[v] = own + inner;
    load[v] = carried;
    burden[v] = (cost[v] + carried * scarcity) / Math.min(worth, need);
    // The best child goes first.
    const above = taken[parent[v]] ? ROOT : parent[v];
    const other = firstChild[above];
    const isBest = other === NONE || burden[v] < burden[other];
    sibling[v] = isBest ? other : sibling[other];
    if (isBest) firstChild[above] = v;
    else sibling[other] = v;
  }
  return { value, cost, load, joins, firstChild, sibling };
}
