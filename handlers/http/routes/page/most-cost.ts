// About the least budget that buys everything of value, which is where the page's slider ends.
import { tidy } from '../../../../lib/network/decimals.ts';
import type { Problem } from '../../../../lib/network/problem.ts';
import { suppliesOf } from '../../../../lib/network/supply.ts';
import type { Choice } from '../../../../lib/plan/plan.ts';
import { price } from '../../../../lib/plan/price.ts';
import { totalCost } from '../../../../lib/plan/totals.ts';
import { singletons, unite } from '../../../../lib/sets.ts';

/** That of the cheapest spanning forest, sized for its loads, and of opening every source. */
export function costOfAll(problem: Problem): number {
  const { cost, nodeCost = [] } = problem.network.columns;
  const edges = spanningEdges(problem);
  if (problem.loads) return totalCost(problem, price(problem, hungFromSources(problem, edges)));
  const costs = [...edges.map((edge) => cost[edge]), ...nodeCost, ...problem.sources.map((source) => source.cost)];
  return tidy(costs.reduce((sum, paid) => sum + paid, 0));
}

/** Where there are loops, as in a town, much of that forest is empty streets, so its ends of no value are left out. */
function spanningEdges(problem: Problem): number[] {
  const { network, required, loads } = problem;
  const { value, from, to, cost, length, edgeValue } = network.columns;
  const leastRate = loads?.sizes.length ? Math.min(...loads.sizes.map(({ rate }) => rate)) : 0;
  const weight = cost.map((paid, edge) => paid + leastRate * (length?.[edge] ?? 0));
  const leader = singletons(value.length);
  const degree = new Int32Array(value.length);
  // The exclusive or of a node's edges, which is its one edge once it is an end.
  const edgesAt = new Int32Array(value.length);
  const taken = new Int8Array(cost.length);
  const count = (edge: number, step: 1 | -1): void => {
    taken[edge] += step;
    for (const end of [from[edge], to[edge]]) {
      degree[end] += step;
      edgesAt[end] ^= edge;
    }
  };
  for (const edge of Int32Array.from(cost.keys()).sort((a, b) => weight[a] - weight[b]))
    if (unite(leader, from[edge], to[edge]) || edgeValue?.[edge]) count(edge, 1);

  const kept = new Set([...required, ...suppliesOf(problem).map(({ node }) => node)]);
  for (let node of network.forest ? [] : value.keys())
    while (degree[node] === 1 && value[node] === 0 && !kept.has(node) && !edgeValue?.[edgesAt[node]]) {
      const edge = edgesAt[node];
      count(edge, -1);
      node = from[edge] + to[edge] - node;
    }
  return [...taken.keys()].filter((edge) => taken[edge]);
}

/** What the sources reach by these edges, breadth first. */
function hungFromSources(problem: Problem, usable: number[]): Choice {
  const { value, from, to } = problem.network.columns;
  const edgesAt = Array.from(value, (): number[] => []);
  for (const edge of usable) for (const end of [from[edge], to[edge]]) edgesAt[end].push(edge);
  const nodes = new Set(suppliesOf(problem).map(({ node }) => node));
  const edges: number[] = [];
  for (const node of nodes)
    for (const edge of edgesAt[node]) {
      const far = from[edge] + to[edge] - node;
      if (!nodes.has(far)) edges.push(edge);
      nodes.add(far);
    }
  return { nodes: Int32Array.from(nodes), edges: Int32Array.from(edges) };
}
