// One round of the bound: at a set of tolls, the arcs sell, the loads buy, and the budget is priced.
import { flags, floats } from '../../../arrays.ts';
import { ROOT, stemOf } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';
import type { Scope } from '../state/scope.ts';
import { type Skeleton, toSkeleton } from '../state/skeleton.ts';
import { buyPaths } from '../tolls/buy-paths.ts';
import { commonTolls } from '../tolls/common-tolls.ts';
import type { Market } from '../tolls/move-tolls.ts';
import { sellArcs } from '../tolls/sell-arcs.ts';
import { type Groups, type Tolls, toGroups } from '../tolls/tolls.ts';
import { usageOf } from '../tolls/usage.ts';
import { type Charges, chargeNodes, fixedCharges } from './charge-nodes.ts';
import { type PriceSearch, type Pricing, priceBudget } from './price-budget.ts';

/** The share of a plan's load that one place may hold. Less gives a tighter bound, and slower rounds. */
const GRAIN = 0.04;

/** What all branches share. */
export interface Model {
  skeleton: Skeleton;
  charges: Charges;
  groups: Groups;
}

export interface Round extends Market {
  pricing: Pricing;
}

/** A plan counts as holding at least this share of all load, so that a small one does not cut up a whole town. */
const LEAST_SHARE = 0.05;

/** A plan and a price, however rough, tell which loads to group. */
export function toModel(plan: Layout, price: number, grain: number = GRAIN): Model {
  const { graph } = plan;
  const { size, ends } = graph.links;
  const skeleton = toSkeleton(graph, grain * Math.max(plan.flow[ROOT], LEAST_SHARE * graph.beyond[ROOT]));
  const charges = fixedCharges(skeleton);
  const { twigs } = skeleton;
  // An arc earns tolls on a whole group, so a twig that is unlikely to be built is better left out of it.
  const gain = floats(size);
  for (const v of twigs) {
    gain[v] += charges.value[2 * v] - price * charges.cost[2 * v];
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
  const common = commonTolls(scope, tolls.scarcity);
  const sales = sellArcs(scope, groups, { common, own: tolls.own }, search.meter);
  const paths = buyPaths(scope, { common, own: tolls.own }, search.meter);
  const cost = chargeNodes(scope, charges, groups, paths);
  const pricing = priceBudget({ scope, value: charges.value, cost, premium: sales.premium }, search);
  if (!pricing) return undefined;
  const { under, over, overShare } = pricing;
  const mix = [
    { fed: under.fed, into: under.into, share: 1 - overShare },
    { fed: over.fed, into: over.into, share: overShare },
  ];
  search.meter.spend(cost.length);
  return { scope, groups, tolls, sales, paths, pricing, usage: usageOf(scope.skeleton, groups, paths, mix) };
}
