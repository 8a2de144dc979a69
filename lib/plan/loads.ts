// What each edge of a plan carries, the size that it takes, and what that costs.
import { floats, ints } from '../arrays.ts';
import { fromUnits, tidy, toUnits, unitsWithin } from '../network/decimals.ts';
import type { Loads } from '../network/model.ts';
import type { Problem } from '../network/problem.ts';
import type { Carried, Priced } from './plan.ts';

/** Adds what the loads cost to `paid`. */
export function carry(problem: Problem, loads: Loads, plan: Priced, isBuilt: Uint8Array): Carried {
  const { value, load: own, length } = problem.network.columns;
  const { nodes, edges, starts, near, paid } = plan;
  const beyond = own ? toUnits(own, loads.scale).slice() : floats(value.length);
  for (let i = edges.length - 1; i >= 0; i--) beyond[near[i]] += beyond[nodes[starts + i]];
  const load = Float64Array.from(nodes, (node) => fromUnits(beyond[node], loads.scale));

  // The cheapest size that is large enough; of two at one rate, the smaller.
  const choices = loads.sizes
    .map(({ capacity, rate }, index) => ({ index, rate, most: unitsWithin(capacity, loads.scale) }))
    .sort((a, b) => a.rate - b.rate || a.most - b.most);
  const size = ints(edges.length).fill(-1);
  for (const [i, edge] of edges.entries()) {
    if (isBuilt[edge]) continue;
    const chosen = choices.find(({ most }) => most >= beyond[nodes[starts + i]]);
    if (chosen) size[i] = chosen.index;
    paid[i] = tidy(paid[i] + (length?.[edge] ?? 0) * (loads.rate * load[starts + i] + (chosen?.rate ?? 0)));
  }
  return { load, size };
}
