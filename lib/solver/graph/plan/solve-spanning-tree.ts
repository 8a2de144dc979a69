// Hands a forest within a part to the tree solver.
import { flags, floats, ints } from '../../../arrays.ts';
import type { Finding, Terms } from '../../goal.ts';
import { solveForest } from '../../tree/solve-forest.ts';
import { emptyForest, hang, OUTSIDE, TOP } from '../state/links.ts';
import { type Choice, type Part, toChoice } from '../state/part.ts';

/**
 * The best plan over the marked edges, which close no loop. With `top` it holds that node and every required one.
 * Without, it may lie anywhere.
 */
export function solveSpanning(part: Part, marked: Uint8Array, top: number | undefined, terms: Terms): Finding<Choice> {
  const { links, spent, nodeCost, edgeValue } = part;
  const hung = emptyForest(links.size);
  if (top !== undefined) hang(links, marked, top, hung);
  else for (let v = 0; v < links.size; v++) if (hung.arc[v] === OUTSIDE) hang(links, marked, v, hung);

  const { order, count, arc } = hung;
  const position = ints(links.size);
  const forest = {
    parent: ints(count),
    cost: floats(count),
    value: floats(count),
    nodeCost: nodeCost && floats(count),
    edgeValue: edgeValue && floats(count),
  };
  const required: number[] = [];
  for (let i = 0; i < count; i++) {
    const v = order[i];
    position[v] = i;
    forest.value[i] = part.value[v];
    if (nodeCost && forest.nodeCost) forest.nodeCost[i] = nodeCost[v];
    forest.parent[i] = arc[v] === TOP ? -1 : position[links.ends[arc[v] ^ 1]];
    if (arc[v] === TOP) continue;
    forest.cost[i] = part.cost[arc[v] >> 1];
    if (edgeValue && forest.edgeValue) forest.edgeValue[i] = edgeValue[arc[v] >> 1];
    if (part.required[v]) required.push(i);
  }

  const goal = { ...terms.goal, budget: terms.goal.budget - spent };
  if (goal.budget < 0) return { plan: undefined, bound: -Infinity, proven: true };
  const answer = solveForest(forest, top === undefined ? undefined : required, { ...terms, goal });
  const bound = goal.kind === 'value' ? answer.bound : answer.bound - spent;
  if (!answer.plan) return { plan: undefined, bound, proven: answer.proven };
  const { nodes } = answer.plan;
  const [taken, built] = [flags(links.size), flags(links.edges)];
  for (let i = 0; i < nodes.length; i++) {
    taken[order[nodes[i]]] = 1;
    if (i > 0) built[arc[order[nodes[i]]] >> 1] = 1;
  }
  return { plan: toChoice(part, order[nodes[0]], taken, built), bound, proven: answer.proven };
}
