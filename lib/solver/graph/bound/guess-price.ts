import { flags, floats, ints } from '../../../arrays.ts';
import type { Aim } from '../state/aim.ts';
import { emptyForest, hang } from '../state/links.ts';
import type { Choice, Part } from '../state/part.ts';

const STEPS = 9;
/** The graph offers more than one of its trees does, so its own price is higher. */
const MARKUP = 1.1;

/** A first price: about the best one for the spanning tree that `plan` was found in. */
export function guessPrice(aim: Aim, part: Part, tree: Uint8Array, plan: Choice): number {
  const { links, nodeCost, edgeValue } = part;
  if (plan.value <= 0 || plan.cost === 0) return 1;
  const { order, count, arc } = hang(links, tree, plan.start, emptyForest(links.size));
  const [position, parent] = [ints(links.size), ints(count)];
  const [value, cost, gain] = [floats(count), floats(count), floats(count)];
  const [needed, taken] = [flags(count), flags(count).fill(1)];
  for (let i = 1; i < count; i++) {
    const v = order[i];
    position[v] = i;
    parent[i] = position[links.ends[arc[v] ^ 1]];
    value[i] = part.value[v] + (edgeValue ? edgeValue[arc[v] >> 1] : 0);
    cost[i] = part.cost[arc[v] >> 1] + (nodeCost ? nodeCost[v] : 0);
    needed[i] = part.required[v];
  }
  for (let i = count - 1; i > 0; i--) needed[parent[i]] |= needed[i];

  // A search by halves, from a sixty-fourth of what the plan buys for a unit of cost up to four times that.
  let price = plan.value / plan.cost / 4;
  for (let step = 0, factor = 4; step < STEPS; step++, factor **= 0.5) {
    gain.fill(0);
    for (let i = count - 1; i > 0; i--) {
      gain[i] += value[i] - price * cost[i];
      gain[parent[i]] += Math.max(0, gain[i]);
    }
    const priced = { value: part.value[plan.start], cost: part.spent + (nodeCost ? nodeCost[plan.start] : 0) };
    for (let i = 1; i < count; i++) {
      taken[i] = taken[parent[i]] & (needed[i] | +(gain[i] > 0));
      priced.value += taken[i] * value[i];
      priced.cost += taken[i] * cost[i];
    }
    price = aim.isOver(priced) ? price * factor : price / factor;
  }
  return MARKUP * price;
}
