// The arcs that the dual has made free form few loops. Taken alone they fold again, almost wholly, and a fold is exact.
import { flags, floats, ints } from '../../../arrays.ts';
import type { Meter } from '../../meter.ts';
import { ascendDual, type Dual } from '../bound/ascend-dual.ts';
import { orderFolds } from '../fold/order-folds.ts';
import { type Prizes, priceFolds, prizesOf, unfold } from '../fold/price-folds.ts';
import { link } from '../state/links.ts';
import { type Part, totalsOf } from '../state/part.ts';
import { followDual, growPlan, type PricedPlan } from './grow-priced-plan.ts';

/** How often the step may be taken again, on what is left of the last folding. */
const DEEPEST = 3;

/** A plan of high gain from `top`. The edges of `known`, which starts there too, count as free. */
export function findPricedPlan(
  prizes: Prizes,
  dual: Dual,
  { top, known, depth = 0 }: { top: number; known?: PricedPlan; depth?: number },
  meter: Meter,
): PricedPlan {
  meter.spend(4 * prizes.toll.length);
  let best = growPlan(prizes, followDual(prizes, dual, top), top);
  if (best.gain >= dual.gain || depth === DEEPEST) return best;

  meter.spend(prizes.toll.length);
  const { part, node } = freePart(prizes, dual, known ? [best, known] : [best]);
  const folds = orderFolds(part);
  const gains = priceFolds(folds, 1, totalsOf(part));
  const inner = prizesOf(folds, gains);
  const plan = findPricedPlan(
    inner,
    ascendDual(inner, undefined, meter),
    { top: inner.skeleton.root, depth: depth + 1 },
    meter,
  );
  const { taken } = unfold(folds, gains, plan.tree);
  const nodes = flags(node.length);
  for (let v = 0; v < node.length; v++) if (node[v] >= 0) nodes[v] = taken[node[v]];
  const other = growPlan(prizes, nodes, top);
  if (other.gain > best.gain) best = other;
  return best;
}

/** The plans and all that they reach over free arcs, as a part to be priced at 1. `node` leads into it, or is -1. */
function freePart(
  { skeleton, prize, toll }: Prizes,
  { reduced, left }: Dual,
  plans: PricedPlan[],
): { part: Part; node: Int32Array } {
  const { size, edges, ends, first, around } = skeleton.links;
  const node = ints(size).fill(-1);
  const order = ints(size);
  const used = flags(edges);
  let count = 0;
  const add = (v: number): void => {
    if (node[v] >= 0) return;
    node[v] = count;
    order[count++] = v;
  };
  for (const { tree } of plans) {
    for (let i = 0; i < tree.count; i++) {
      add(tree.order[i]);
      if (i > 0) used[tree.arc[tree.order[i]] >> 1] = 1;
    }
  }
  for (let next = 0; next < count; next++) {
    for (let i = first[order[next]]; i < first[order[next] + 1]; i++) {
      if (reduced[around[i] ^ 1] > 0) continue;
      used[around[i] >> 1] = 1;
      add(ends[around[i] ^ 1]);
    }
  }

  const value = floats(count + edges);
  const required = flags(count + edges);
  const cost = floats(2 * edges);
  const newEnds = ints(4 * edges);
  let edgeCount = 0;
  const join = (u: number, v: number, amount: number): void => {
    newEnds[2 * edgeCount] = u;
    newEnds[2 * edgeCount + 1] = v;
    cost[edgeCount++] = amount;
  };
  for (let i = 0; i < count; i++) {
    value[i] = prize[order[i]];
    required[i] = skeleton.required[order[i]] | +(i === 0);
  }
  const isSure = (v: number): boolean => node[v] >= 0 && (left[v] > 0 || required[node[v]] === 1);
  for (let e = 0; e < edges; e++) {
    const u = ends[2 * e];
    const v = ends[2 * e + 1];
    const bonus = prize[size + e];
    const amount = Math.max(0, toll[e]);
    const holder = isSure(u) || node[v] < 0 ? u : isSure(v) || node[u] < 0 ? v : -1;
    if (bonus === 0 || holder >= 0) {
      if (holder >= 0 && node[holder] >= 0) value[node[holder]] += bonus;
      if (used[e]) join(node[u], node[v], amount);
    } else {
      // A node in the middle, worth the bonus and one toll, does what the bonus did.
      value[count] = bonus + amount;
      join(node[u], count, amount);
      join(node[v], count++, amount);
    }
  }
  const links = link(count, edgeCount, newEnds);
  const part = {
    links,
    value,
    cost,
    nodeCost: undefined,
    edgeValue: undefined,
    required,
    root: 0,
    spent: 0,
    place: order,
    origin: undefined,
  };
  return { part, node };
}
