// Choices that some best plan agrees with, whatever the goal and the budget.
import { flags, floats, ints } from '../../../arrays.ts';
import { find, singletons, unite } from '../../../sets.ts';
import { DROP, type Fates, OPEN, openFates, type Part, TAKE } from '../state/part.ts';
import { applyFates } from './apply-fates.ts';

/** Applies the fates, and then what follows from them. Returns nothing if no plan is left. */
export function shrink(part: Part, fates: Fates): Part | undefined {
  let next = applyFates(part, fates);
  while (next) {
    const more = openFates(next);
    const hanging = next.root < 0 ? 0 : settleHanging(next, more);
    if (hanging < 0) return undefined;
    const changes = hanging + dropSpares(next, more) + (next.edgeValue ? 0 : settleRequired(next, more));
    if (changes === 0) break;
    const { edges } = next.links;
    next = applyFates(next, more);
    if (changes * 20 < edges) break;
  }
  return next;
}

/**
 * Looks at each piece that hangs on one node. One with nothing of value is dropped; the node, or the only edge, that
 * leads to a required piece is taken. Returns the number of changes, or -1 if a required node is out of reach.
 */
function settleHanging({ links, value, edgeValue, required, root }: Part, fates: Fates): number {
  const { size, ends, first, around } = links;
  const [WORTH, NEED] = [1, 2];
  // A depth-first search. `low` is the earliest turn that one edge leads to from a node or from below it.
  const turn = ints(size);
  const low = ints(size);
  const arc = ints(size);
  const next = first.slice();
  const order = ints(size);
  const holds = flags(size);
  let count = 0;
  let changes = 0;
  order[count++] = root;
  turn[root] = low[root] = count;
  arc[root] = -1;
  for (let v = root; ; ) {
    if (next[v] < first[v + 1]) {
      const h = around[next[v]++];
      const w = ends[h ^ 1];
      if (edgeValue && edgeValue[h >> 1] > 0) holds[v] |= WORTH;
      if (turn[w] === 0) {
        order[count++] = w;
        turn[w] = low[w] = count;
        arc[w] = h ^ 1;
        v = w;
      } else if (h !== arc[v] && turn[w] < low[v]) low[v] = turn[w];
      continue;
    }
    if (v === root) break;
    const above = ends[arc[v] ^ 1];
    holds[v] |= (value[v] > 0 ? WORTH : 0) | (required[v] ? NEED : 0);
    holds[above] |= holds[v];
    if (low[v] < low[above]) low[above] = low[v];
    if (low[v] >= turn[above] && holds[v] === 0) fates.node[v] = DROP;
    else if (low[v] > turn[above] && holds[v] & NEED) {
      fates.edge[arc[v] >> 1] = TAKE;
      changes++;
    } else if (low[v] === turn[above] && holds[v] & NEED && !required[above]) {
      fates.node[above] = TAKE;
      changes++;
    }
    v = above;
  }

  for (let i = 1; i < count; i++) if (fates.node[ends[arc[order[i]] ^ 1]] === DROP) fates.node[order[i]] = DROP;
  for (let v = 0; v < size; v++) {
    if (turn[v] === 0 && required[v]) return -1;
    if (turn[v] === 0) fates.node[v] = DROP;
    if (fates.node[v] === DROP) changes++;
  }
  return changes;
}

/** Drops each edge that leads to its own node, or runs beside one that is as good. */
function dropSpares({ links, cost, edgeValue }: Part, fates: Fates): number {
  const { size, ends, first, around } = links;
  const seenFrom = ints(size).fill(-1);
  const bestEdge = ints(size);
  const matches = (e: number, f: number): boolean => cost[e] <= cost[f] && (!edgeValue || edgeValue[e] >= edgeValue[f]);
  let changes = 0;
  for (let v = 0; v < size; v++) {
    for (let i = first[v]; i < first[v + 1]; i++) {
      const e = around[i] >> 1;
      const w = ends[around[i] ^ 1];
      if (w < v) continue;
      const rival = seenFrom[w] === v ? bestEdge[w] : -1;
      if (w === v || (rival >= 0 && matches(rival, e))) {
        fates.edge[e] = DROP;
        changes++;
        continue;
      }
      if (rival >= 0 && matches(e, rival)) {
        fates.edge[rival] = DROP;
        changes++;
      }
      seenFrom[w] = v;
      bestEdge[w] = e;
    }
  }
  return changes;
}

/**
 * Kruskal's rule for the edges between required nodes. One that closes a loop of cheaper ones is dropped. One that
 * is the cheapest way out of a set of required nodes is taken.
 */
function settleRequired({ links, cost, required }: Part, fates: Fates): number {
  const { size, edges, ends } = links;
  const between: number[] = [];
  const cheapestOut = floats(size).fill(Infinity);
  for (let e = 0; e < edges; e++) {
    const u = ends[2 * e];
    const v = ends[2 * e + 1];
    if (fates.edge[e] === DROP || required[u] + required[v] === 0) continue;
    const inner = required[u] ? u : v;
    if (required[u] && required[v]) between.push(e);
    else cheapestOut[inner] = Math.min(cheapestOut[inner], cost[e]);
  }
  if (between.length === 0) return 0;

  const sets = singletons(size);
  let changes = 0;
  for (const e of between.sort((a, b) => cost[a] - cost[b])) {
    const u = find(sets, ends[2 * e]);
    const v = find(sets, ends[2 * e + 1]);
    const isCheapest = cost[e] <= Math.max(cheapestOut[u], cheapestOut[v]);
    const fate = unite(sets, u, v) ? (isCheapest ? TAKE : OPEN) : DROP;
    cheapestOut[u] = cheapestOut[v] = Math.min(cheapestOut[u], cheapestOut[v]);
    if (fate === OPEN || fates.edge[e] !== OPEN) continue;
    fates.edge[e] = fate;
    changes++;
  }
  return changes;
}
