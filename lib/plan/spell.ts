// Names the nodes and edges of a plan, as the user gave them.
import type { Problem } from '../network/problem.ts';
import type { NodeId, PlannedEdge, Result } from '../types.ts';
import { textsOf } from '../warnings.ts';
import { returnsOf } from './money.ts';
import type { Plan } from './plan.ts';
import { totalLength } from './totals.ts';

export function spell(problem: Problem, plan: Plan): Result<NodeId | null> {
  const { id, sources, money, network } = problem;
  const { figures, starts, carried } = plan;
  const nodes: NodeId[] = [];
  for (let i = 0; i < plan.nodes.length; i++) nodes.push(network.ids.at(plan.nodes[i]));

  // The order of the fields is the order in which a person reads them.
  const result: Partial<Result<NodeId | null>> = Object.assign(id === undefined ? {} : { id }, figures);
  if (money?.price !== undefined) result.money = returnsOf(money, { ...figures, length: totalLength(problem, plan) });
  result.start = nodes[0] ?? null;
  if (sources.length > 0) result.starts = nodes.slice(0, starts);
  if (carried) result.supply = nodes.slice(0, starts).map((id, i) => ({ id, load: carried.load[i] }));
  result.nodes = nodes;
  result.edges = spellEdges(problem, plan, nodes);
  result.warnings = textsOf(plan.warnings);
  return result as Result<NodeId | null>;
}

function spellEdges({ network, loads, money }: Problem, plan: Plan, nodes: NodeId[]): PlannedEdge[] {
  const { edgeValue, length } = network.columns;
  const { starts, near, paid, carried } = plan;
  const edges: PlannedEdge[] = [];
  for (let i = 0; i < near.length; i++) {
    const spelt: PlannedEdge = { from: network.ids.at(near[i]), to: nodes[starts + i], cost: paid[i] };
    if (edgeValue) spelt.value = edgeValue[plan.edges[i]];
    if (carried) spelt.load = carried.load[starts + i];
    if (carried || money?.upkeep) spelt.length = length?.[plan.edges[i]] ?? 0;
    if (carried && carried.size[i] >= 0) spelt.size = loads?.sizes[carried.size[i]].name;
    edges.push(spelt);
  }
  return edges;
}
