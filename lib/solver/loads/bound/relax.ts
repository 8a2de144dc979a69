// One round of the bound: at a set of tolls, the arcs sell, the loads buy, and the budget is priced.
import { flags, floats } from '../../../arrays.ts';
import { ROOT, stemOf } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';
import { P } from '../tune.ts';
import { buyPaths } from './buy-paths.ts';
import { type Charges, chargeNodes, fixedCharges } from './charge-nodes.ts';
import { type Round, usageOf } from './move-tolls.ts';
import { type PriceSearch, priceBudget } from './price-budget.ts';
import type { Scope } from './scope.ts';
import { sellArcs } from './sell-arcs.ts';
import { type Skeleton, toSkeleton } from './skeleton.ts';
import { type Groups, type Tolls, toGroups } from './tolls.ts';

/** What all branches share. */
export interface Model {
  skeleton: Skeleton;
  charges: Charges;
  groups: Groups;
}

/** A plan and a price, however rough, tell how finely to cut the graph and which loads to group. */
export function toModel(plan: Layout, price: number): Model {
  const { graph } = plan;
  const { size, ends } = graph.links;
  const grain = Math.max(plan.flow[ROOT], graph.beyond[ROOT] / 20) / (graph.sizes.rate.length > 0 ? P.G : P.GL);
  const skeleton = toSkeleton(graph, grain);
  const charges = fixedCharges(skeleton);
  const { twigs } = skeleton;
  const gain = floats(size);
  for (const v of twigs) {
    gain[v] += charges.value[2 * v] - P.member * price * charges.cost[2 * v];
    if (gain[v] > 0) gain[ends[stemOf(v) ^ 1]] += gain[v];
  }
  const member = flags(size).fill(1);
  for (let i = twigs.length - 1; i >= 0; i--) {
    const v = twigs[i];
    member[v] = plan.taken[v] || (gain[v] > 0 ? member[ends[stemOf(v) ^ 1]] : 0);
  }
  return { skeleton, charges, groups: toGroups(skeleton, member) };
}

/** Returns nothing if the scope holds no plan. */
export function relax({ charges, groups }: Model, scope: Scope, tolls: Tolls, search: PriceSearch): Round | undefined {
  const sales = sellArcs(scope, groups, tolls, search.meter);
  const paths = buyPaths(scope, tolls, search.meter);
  const cost = chargeNodes(scope, charges, groups, paths);
  const pricing = priceBudget({ scope, value: charges.value, cost, premium: sales.premium }, search);
  return pricing && { scope, groups, tolls, sales, paths, pricing, usage: usageOf(scope, groups, paths, pricing) };
}
