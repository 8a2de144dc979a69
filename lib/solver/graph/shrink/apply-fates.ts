// Makes the smaller part that is left once some nodes and edges are taken, and others dropped.
import { flags, floats, ints } from '../../../arrays.ts';
import { find, singletons, unite } from '../../../sets.ts';
import { link } from '../state/links.ts';
import { DROP, type Fates, GONE, MERGED, type Part, TAKE } from '../state/part.ts';

/**
 * Taken edges and free edges merge their ends, and a chain of worthless nodes becomes one edge.
 * Returns nothing if the fates leave no plan.
 */
export function applyFates(part: Part, fates: Fates): Part | undefined {
  const { size, edges, ends } = part.links;
  const became = ints(edges).fill(GONE);
  const sets = singletons(size);
  const required = part.required.slice();
  const value = part.value.slice();
  let spent = part.spent;

  for (let e = 0; e < edges; e++) {
    if (fates.edge[e] !== TAKE) continue;
    if (!unite(sets, ends[2 * e], ends[2 * e + 1])) return undefined;
    became[e] = MERGED;
    required[ends[2 * e]] = required[ends[2 * e + 1]] = 1;
    spent += part.cost[e];
    if (part.edgeValue) value[ends[2 * e]] += part.edgeValue[e];
  }
  const isLive = (e: number): boolean =>
    fates.edge[e] !== DROP && fates.node[ends[2 * e]] !== DROP && fates.node[ends[2 * e + 1]] !== DROP;
  const nodeCost = part.nodeCost?.slice();
  for (let v = 0; nodeCost && v < size; v++) {
    if (!required[v] && fates.node[v] !== TAKE) continue;
    spent += nodeCost[v];
    nodeCost[v] = 0;
  }
  // A plan loses nothing by a free edge between free nodes, unless it would close a loop with edges that earn.
  const earns = part.edgeValue?.some((own) => own > 0);
  for (let e = 0; e < edges && !earns; e++) {
    if (part.cost[e] > 0 || part.edgeValue?.[e] || !isLive(e)) continue;
    if (nodeCost && nodeCost[ends[2 * e]] + nodeCost[ends[2 * e + 1]] > 0) continue;
    if (unite(sets, ends[2 * e], ends[2 * e + 1])) became[e] = MERGED;
  }
  for (let v = 0; v < size; v++) {
    if (fates.node[v] === DROP && required[v]) return undefined;
    const set = find(sets, v);
    sets[v] = set;
    required[set] |= required[v] | +(fates.node[v] === TAKE);
    if (set !== v) value[set] += value[v];
  }

  // Find the nodes that only lead on. For one of them, `halves` gives either of its two halves from the other.
  const live = flags(edges);
  const degree = ints(size);
  const halves = ints(size);
  for (let e = 0; e < edges; e++) {
    const u = sets[ends[2 * e]];
    const v = sets[ends[2 * e + 1]];
    if (u === v || !isLive(e)) continue;
    live[e] = 1;
    const weight = part.edgeValue && part.edgeValue[e] > 0 ? 3 : 1;
    degree[u] += weight;
    degree[v] += weight;
    halves[u] ^= 2 * e;
    halves[v] ^= 2 * e + 1;
  }
  const renamed = ints(size).fill(-1);
  let count = 0;
  for (let v = 0; v < size; v++) {
    if (sets[v] !== v || fates.node[v] === DROP) continue;
    if (required[v] || value[v] > 0 || degree[v] !== 2) renamed[v] = count++;
  }
  if (count === 0) return undefined;

  // Follow each chain from one of its ends.
  const newEnds = ints(2 * edges);
  const cost = floats(edges);
  const edgeValue = part.edgeValue && floats(edges);
  let kept = 0;
  for (let h = 0; h < 2 * edges; h++) {
    if (live[h >> 1] === 0 || renamed[sets[ends[h]]] < 0) continue;
    let far = h ^ 1;
    for (;;) {
      live[far >> 1] = 0;
      became[far >> 1] = kept;
      cost[kept] += part.cost[far >> 1];
      if (edgeValue && part.edgeValue) edgeValue[kept] += part.edgeValue[far >> 1];
      if (renamed[sets[ends[far]]] >= 0) break;
      if (nodeCost) cost[kept] += nodeCost[ends[far]];
      far ^= halves[sets[ends[far]]] ^ 1;
    }
    newEnds[2 * kept] = renamed[sets[ends[h]]];
    newEnds[2 * kept + 1] = renamed[sets[ends[far]]];
    kept++;
  }

  const next: Part = {
    links: link(count, kept, newEnds),
    value: floats(count),
    cost: cost.subarray(0, kept),
    nodeCost: nodeCost && floats(count),
    edgeValue: edgeValue?.subarray(0, kept),
    required: flags(count),
    root: part.root < 0 ? -1 : renamed[sets[part.root]],
    spent,
    place: ints(count),
    origin: { became, earlier: part.origin },
  };
  for (let v = 0; v < size; v++) {
    const w = renamed[v];
    if (w < 0) continue;
    next.value[w] = value[v];
    if (nodeCost && next.nodeCost) next.nodeCost[w] = nodeCost[v];
    next.required[w] = required[v];
    next.place[w] = part.place[v];
    if (required[v] && next.root < 0) next.root = w;
  }
  return next;
}
