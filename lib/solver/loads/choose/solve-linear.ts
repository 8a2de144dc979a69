// Asks the tree solver for the best plan in a spanning tree, with each edge held at the size that it has now.
// Without sizes and capacities those are the true costs.
import { floats, ints } from '../../../arrays.ts';
import { sumOfPositive } from '../../amounts.ts';
import type { Goal } from '../../goal.ts';
import { solveForest } from '../../tree/solve-forest.ts';
import { costAt } from '../load-network.ts';
import { ROOT } from '../state/graph.ts';
import type { Layout } from '../state/layout.ts';
import type { Planning } from '../state/planning.ts';

/** The tree solver takes whole numbers, so amounts are scaled until they add up to about this. */
const SCALED_TOTAL = 2 ** 44;
/** It may look at the clock this often. That limits its work in a way that is the same on every run. */
const MOST_LOOKS = 50;
const WORK_PER_LOOK = 5000;

/** Returns whether it found a plan, which it leaves in the layout. */
export function solveLinear(layout: Layout, { aim, scarcity, limits, meter }: Planning): boolean {
  const { graph, order, parent, arc, taken, flow } = layout;
  const size = order.length;
  const tree = { parent: ints(size).fill(-1), cost: floats(size), value: floats(size), edgeValue: floats(size) };
  const [at, slope] = [ints(graph.links.size), floats(size)];
  const musts: number[] = [];
  let budget = aim.goal.kind === 'target' ? Infinity : aim.goal.budget;
  for (let i = 1; i < size; i++) {
    const v = order[i];
    const e = arc[v] >> 1;
    const carried = taken[v] ? flow[v] : graph.load[v];
    // A scarce capacity joins the budget, at its price.
    const charge = parent[v] === ROOT && taken[v] && graph.capacity[e] < Infinity ? (scarcity.get(e) ?? 0) : 0;
    if (charge > 0) budget += charge * graph.capacity[e];
    at[v] = i;
    tree.parent[i] = at[parent[v]];
    slope[i] = slope[tree.parent[i]] + graph.slope[e] + charge;
    tree.cost[i] = graph.nodeCost[v] + costAt(graph, e, carried) - graph.slope[e] * carried + graph.load[v] * slope[i];
    tree.value[i] = graph.value[v];
    tree.edgeValue[i] = graph.edgeValue[e];
    if (aim.required[v]) musts.push(i);
  }

  const isProfit = aim.goal.kind === 'profit';
  const amounts = isProfit ? [tree.cost, tree.value, tree.edgeValue] : [tree.cost];
  const total = amounts.reduce((sum, column) => sum + sumOfPositive(column.map(Math.abs)), 0);
  const scale = 2 ** Math.floor(Math.log2(SCALED_TOTAL / (total || 1)));
  for (const column of amounts) for (let i = 0; i < size; i++) column[i] = Math.floor(column[i] * scale);
  const goal: Goal = { ...aim.goal, budget: Math.floor(budget * scale) };
  let looks = 0;
  const now = (): number => (looks++ < MOST_LOOKS && limits.now() < limits.deadline ? 0 : 1);
  const { plan } = solveForest(tree, musts, { goal, gap: aim.gap / 20, limits: { ...limits, now, deadline: 1 } });
  meter.spend(10 * size + WORK_PER_LOOK * looks);
  if (!plan) return false;
  taken.fill(0);
  for (const i of plan.nodes) taken[order[i]] = 1;
  layout.price();
  return true;
}
