// Best-first search over pieces (no root) and branches (rooted).
import { sumOfPositive } from '../amounts.ts';
import type { Finding, Goal, Terms } from '../goal.ts';
import { Exhausted } from '../meter.ts';
import { forestBound, wholeForest } from './root/split-at-centroid.ts';
import { netOfCosts } from './simplify.ts';
import { Branch } from './split/split-branch.ts';
import { incumbentFor, lonePlan, type Plan } from './state/incumbent.ts';
import { Search, type Task } from './state/search.ts';
import type { Tree } from './state/tree.ts';
import type { Tuning } from './state/tuning.ts';
import { withWorkspace } from './state/workspace.ts';

/** `simple` comes from `simplify`, and some plan in it is affordable. For profit, the plan's `value` is net of its cost. */
export function findBest(simple: Tree, rooted: boolean, terms: Terms, tuning: Tuning): Finding<Plan> {
  const { goal } = terms;
  const tree = goal.kind === 'profit' && rooted ? netOfCosts(simple) : simple;
  const total = sumOfPositive(tree.value, tree.size) + sumOfPositive(tree.edgeValue);
  const lone = lonePlan(tree, rooted ? 0 : richestNode(tree, goal), +(goal.kind === 'profit'));
  const budget = Math.min(goal.budget, goal.kind === 'target' ? totalCost(tree) : 2 ** 53);
  const incumbent = incumbentFor(goal, lone, budget);
  const most = goal.kind !== 'target' ? total : total < goal.target ? -Infinity : rooted ? 0 - lone.cost : 0;
  const first = rooted ? Branch.of(tree, most) : wholeForest(tree, most);
  return withWorkspace(tree.size, (work) => {
    const search = new Search(terms, tuning, incumbent, work);
    return exhaust(search, first, () => (rooted ? most : forestBound(search, tree)));
  });
}

function totalCost({ size, cost, nodeCost }: Tree): number {
  return sumOfPositive(cost, size) + sumOfPositive(nodeCost);
}

/** Among those that the budget pays for. */
function richestNode({ size, value, nodeCost }: Tree, { budget }: Goal): number {
  let best = -1;
  for (let v = 0; v < size; v++)
    if ((best < 0 || value[v] > value[best]) && !(nodeCost && nodeCost[v] > budget)) best = v;
  return best;
}

/** `lastBound` holds for every plan, and is asked for only if the search is cut short. */
export function exhaust(search: Search, first: Task, lastBound: () => number): Finding<Plan> {
  const { incumbent } = search;
  let task: Task | undefined = first;
  let open = -Infinity;
  try {
    for (; task && incumbent.mayBeBeatenAt(task.bound); task = search.pop()) {
      search.stopAtGap(task.bound);
      task.run(search);
    }
  } catch (error) {
    if (!(error instanceof Exhausted)) throw error;
    open = Math.min(Math.max((task as Task).bound, search.waitingBound), lastBound());
  }
  const { plan, score } = incumbent;
  const bound = incumbent.mayBeBeatenAt(open) ? open : score;
  const ended = !task || !incumbent.mayBeBeatenAt(task.bound);
  return { plan: score > -Infinity ? plan : undefined, bound, proven: ended || (search.gap > 0 && bound === score) };
}
