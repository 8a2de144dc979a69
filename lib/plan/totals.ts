// Adds up a plan in the user's own units.
import { sumAt } from '../arrays.ts';
import { fromUnits, tidy, toUnits } from '../network/decimals.ts';
import type { Problem } from '../network/problem.ts';
import { suppliesOf } from '../network/supply.ts';
import type { Choice, Priced } from './plan.ts';

export function totalValue({ network: { columns, values } }: Problem, { nodes, edges }: Choice): number {
  const { value, edgeValue } = columns;
  const onEdges = sumAt(edgeValue && toUnits(edgeValue, values), edges);
  return fromUnits(sumAt(toUnits(value, values), nodes) + onEdges, values);
}

export const totalLength = ({ network }: Problem, { edges }: Choice): number =>
  tidy(sumAt(network.columns.length, edges));

/** For each start: the cost of opening it, and of what it supplies. Its cost as a node is not in it. */
export function startCosts(problem: Problem, { nodes, starts, carried }: Priced): number[] {
  const supplies = new Map(suppliesOf(problem).map((supply) => [supply.node, supply]));
  return Array.from(nodes.subarray(0, starts), (node, i) => {
    const { cost = 0, loadCost = 0 } = supplies.get(node) ?? {};
    return loadCost > 0 && carried ? tidy(cost + loadCost * carried.load[i]) : cost;
  });
}

export function totalCost(problem: Problem, plan: Priced): number {
  let cost = sumAt(problem.network.columns.nodeCost, plan.nodes);
  for (const paid of startCosts(problem, plan)) cost += paid;
  for (const paid of plan.paid) cost += paid;
  return tidy(cost);
}
