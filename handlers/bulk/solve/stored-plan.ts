// Leads a stored result back to the network's own nodes and edges, so that it can be written in another format.
import { ints } from '../../../lib/arrays.ts';
import type { Problem } from '../../../lib/network/problem.ts';
import type { Plan } from '../../../lib/plan/plan.ts';
import { price } from '../../../lib/plan/price.ts';
import { spell } from '../../../lib/plan/spell.ts';
import type { NodeId, Result } from '../../../lib/types.ts';
import { warning } from '../../../lib/warnings.ts';

type Stored = Result<NodeId | null>;

/** Nothing if the result is no plan of this problem, as when an earlier release read the input another way. */
export function planOfResult(problem: Problem, result: Stored): Plan | undefined {
  const nodes = Int32Array.from(result.nodes, (id) => problem.network.ids.indexOf(id));
  if (nodes.includes(-1)) return undefined;
  const { status, value, cost, profit, bound } = result;
  const figures = { status, value, cost, ...(profit !== undefined && { profit }), bound };
  const warnings = result.warnings.map((text) => warning('carried', text));

  // Of parallel edges, each is tried in turn until the step comes out as it was stored.
  const candidates = candidatesOf(problem, result, nodes);
  const edges = ints(candidates.length);
  let unmatched = [...candidates.keys()];
  for (let turn = 0; unmatched.every((step) => turn < candidates[step].length); turn++) {
    for (const step of unmatched) edges[step] = candidates[step][turn];
    const plan = { ...price(problem, { nodes, edges }), figures, isCutShort: false, warnings };
    const steps = spell(problem, plan).edges;
    unmatched = unmatched.filter((step) => JSON.stringify(steps[step]) !== JSON.stringify(result.edges[step]));
    if (unmatched.length === 0) return plan;
  }
  return undefined;
}

/** For each step, the edges between its two ends that can carry its load. Built ones come first. */
function candidatesOf(problem: Problem, result: Stored, nodes: Int32Array): number[][] {
  const { ids, columns } = problem.network;
  const { from, to, capacity } = columns;
  const starts = nodes.length - result.edges.length;
  const placeOf = ints(ids.count).fill(-1);
  for (const [place, node] of nodes.entries()) placeOf[node] = place;
  const [excluded, built] = [new Set(problem.excludedEdges), new Set(problem.built)];

  const candidates = result.edges.map((): number[] => []);
  for (let edge = 0; edge < from.length; edge++) {
    const [first, second] = [placeOf[from[edge]], placeOf[to[edge]]];
    const step = Math.max(first, second) - starts;
    if (first < 0 || second < 0 || first === second || step < 0 || excluded.has(edge)) continue;
    const { from: near, load = 0 } = result.edges[step];
    if (ids.indexOf(near) !== nodes[Math.min(first, second)] || (capacity?.[edge] ?? Infinity) < load) continue;
    if (built.has(edge)) candidates[step].unshift(edge);
    else candidates[step].push(edge);
  }
  return candidates;
}
