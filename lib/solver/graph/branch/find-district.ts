// The plan over the budget may hold a whole cluster that the plan under it lacks, such as a far village. To drop one
// node of a meshed cluster changes little, since other streets lead round it. So the split is on a district at the
// cluster's centre: one branch stays out of it, and the other must hold one of the nodes by which it is entered.
import { extended, flags, floats, ints } from '../../../arrays.ts';
import { fillDistances, OUTWARD } from '../state/distances.ts';
import { emptyForest, hang, link, OUTSIDE } from '../state/links.ts';
import { arcCosts, type Choice, type Fates, type Part, totalsOf } from '../state/part.ts';

/** A district holds this share of the cluster's value, or less if it would reach too far towards the other plan. */
const SHARE = 0.3;
const CLEARANCE = 0.4;

/** The entries of a district round `centre`. */
export function districtEntries(part: Part, centre: number, under: Choice, over: Choice): number[] {
  const { links, value, required } = part;
  const { size, edges, ends } = links;
  const distance = floats(size).fill(Infinity);
  distance[centre] = 0;
  fillDistances(links, arcCosts(part), distance, OUTWARD, Infinity);
  const cluster: number[] = [];
  let radius = Infinity;
  let clusterValue = 0;
  for (let v = 0; v < size; v++) {
    if (under.taken[v] || required[v]) radius = Math.min(radius, CLEARANCE * distance[v]);
    else if (over.taken[v] && value[v] > 0) {
      cluster.push(v);
      clusterValue += value[v];
    }
  }
  cluster.sort((u, v) => distance[u] - distance[v]);
  let held = 0;
  for (const v of cluster) {
    held += value[v];
    if (held < SHARE * clusterValue) continue;
    radius = Math.min(radius, distance[v]);
    break;
  }

  const beyond = flags(edges);
  for (let e = 0; e < edges; e++) beyond[e] = +(Math.min(distance[ends[2 * e]], distance[ends[2 * e + 1]]) > radius);
  const { arc } = hang(links, beyond, part.root, emptyForest(size));
  const entries = new Set<number>();
  for (let h = 0; h < 2 * edges; h++)
    if (distance[ends[h]] <= radius && arc[ends[h ^ 1]] !== OUTSIDE) entries.add(ends[h]);
  return [...entries];
}

/** Whether sums stay exact in the part that `requireAny` would make. */
export function canRequireAny(part: Part, count: number, room: number): boolean {
  return totalsOf(part).cost + (count + 1) * (2 * room + 1) < 2 ** 52;
}

/**
 * The part in which every plan holds one of the nodes. It gains a required node, with an edge to each of them. One
 * such edge is paid for in advance, and no plan that costs at most `room` can afford a second.
 */
export function requireAny(part: Part, fates: Fates, nodes: readonly number[], room: number): [Part, Fates] {
  const { size, edges } = part.links;
  const more = edges + nodes.length;
  const ends = extended(ints(2 * more), part.links.ends.subarray(0, 2 * edges));
  nodes.forEach((v, i) => {
    ends[2 * (edges + i)] = v;
    ends[2 * (edges + i) + 1] = size;
  });
  const next: Part = {
    links: link(size + 1, more, ends),
    value: extended(floats(size + 1), part.value),
    cost: extended(floats(more).fill(2 * room + 1), part.cost),
    nodeCost: part.nodeCost && extended(floats(size + 1), part.nodeCost),
    edgeValue: part.edgeValue && extended(floats(more), part.edgeValue),
    required: extended(flags(size + 1).fill(1), part.required),
    root: part.root,
    spent: part.spent - (2 * room + 1),
    place: extended(ints(size + 1), part.place),
    origin: part.origin,
  };
  return [next, { node: extended(flags(size + 1), fates.node), edge: extended(flags(more), fates.edge) }];
}
