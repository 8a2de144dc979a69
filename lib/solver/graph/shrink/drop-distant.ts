import { floats } from '../../../arrays.ts';
import { fillDistances, OUTWARD } from '../state/distances.ts';
import { arcCosts, DROP, openFates, type Part } from '../state/part.ts';
import { shrink } from './drop-dominated.ts';

/** Drops what no plan within the budget can reach. Returns nothing if no plan is left. */
export function dropDistant(part: Part, budget: number): Part | undefined {
  const { links, nodeCost, root } = part;
  const { size, edges, ends } = links;
  const room = budget - part.spent;
  if (room < 0) return undefined;
  const arcCost = arcCosts(part);
  // With no root, the least that it costs to hold a node is its own cost.
  const distance = nodeCost?.slice() ?? floats(size);
  if (root >= 0) {
    distance.fill(Infinity)[root] = 0;
    fillDistances(links, arcCost, distance, OUTWARD, room);
  }
  const fates = openFates(part);
  let changes = 0;
  for (let e = 0; e < edges; e++) {
    if (Math.min(distance[ends[2 * e]] + arcCost[2 * e + 1], distance[ends[2 * e + 1]] + arcCost[2 * e]) <= room)
      continue;
    fates.edge[e] = DROP;
    changes++;
  }
  for (let v = 0; nodeCost && v < size; v++) {
    if (nodeCost[v] <= room) continue;
    fates.node[v] = DROP;
    changes++;
  }
  return changes === 0 ? part : shrink(part, fates);
}
