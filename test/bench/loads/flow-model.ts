// The model that a careful planner would give to a MILP solver, for costs that are a straight line in the load.
import type { HeatTown } from './towns.ts';

interface Arc {
  from: number;
  to: number;
  edge: HeatTown['edges'][number];
  /** The most load that it can carry. */
  most: number;
}

/**
 * In CPLEX LP format. Each arc has a binary `x` and a flow `f` of at most `most` times that, and `y` chooses a node.
 * An edge is built only if the node before it is in. A dead end has arcs one way only, limited by the load beyond.
 */
export function toFlowModel(town: HeatTown): string {
  const { nodes, root, budget, loadRate = 0 } = town;
  const arcs = arcsOf(town);
  const into = nodes.map((): number[] => []);
  const outOf = nodes.map((): number[] => []);
  const rules = [`y${root} = 1`];
  for (const [a, { from, to, edge, most }] of arcs.entries()) {
    into[to].push(a);
    outOf[from].push(a);
    const back = [a - 1, a + 1].find((other) => arcs[other]?.edge === edge);
    rules.push(`f${a} - ${most} x${a} <= 0`, `x${a}${back === undefined ? '' : ` + x${back}`} - y${from} <= 0`);
  }
  for (const { id, load } of nodes.filter((node) => node.id !== root)) {
    const flows = [...into[id].map((a) => `+ f${a}`), ...outOf[id].map((a) => `- f${a}`)];
    rules.push(`${into[id].map((a) => `x${a}`).join(' + ')} - y${id} = 0`, `${flows.join(' ')} - ${load} y${id} = 0`);
  }
  const costs = arcs.map(({ edge }, a) => `${edge.cost} x${a} + ${(loadRate * edge.length).toFixed(6)} f${a}`);
  return [
    'Maximize',
    nodes.map(({ id, value }) => `${value} y${id}`).join(' + '),
    'Subject To',
    `${costs.join(' + ')} <= ${budget}`,
    ...rules,
    'Binary',
    ...nodes.map(({ id }) => `y${id}`),
    ...arcs.map((_, a) => `x${a}`),
    'End',
  ].join('\n');
}

/** The two arcs of an edge stand side by side. */
function arcsOf({ nodes, edges, root }: HeatTown): Arc[] {
  const around = nodes.map(() => new Set<Arc['edge']>());
  for (const edge of edges) for (const end of [edge.from, edge.to]) around[end].add(edge);
  const beyond = nodes.map(({ load }) => load);
  const most = beyond.reduce((sum, load) => sum + load, 0);
  const arcs: Arc[] = [];
  const toPeel = [...nodes.keys()];
  for (const to of toPeel) {
    if (to === root || around[to].size !== 1) continue;
    const [edge] = around[to];
    const from = edge.from + edge.to - to;
    around[to].clear();
    around[from].delete(edge);
    beyond[from] += beyond[to];
    toPeel.push(from);
    arcs.push({ from, to, edge, most: beyond[to] });
  }
  for (const edge of edges.filter((edge) => edge.from !== edge.to && around[edge.from].has(edge))) {
    if (edge.to !== root) arcs.push({ from: edge.from, to: edge.to, edge, most });
    if (edge.from !== root) arcs.push({ from: edge.to, to: edge.from, edge, most });
  }
  return arcs;
}
