// Completes a tree to one that spans the graph.
import { flags, floats, ints } from '../../../arrays.ts';
import { queue } from '../../graph/state/distances.ts';
import type { Meter } from '../../meter.ts';
import type { Relaxed } from '../bound/fold-places.ts';
import { costAt } from '../load-network.ts';
import { type Graph, NONE, stemOf } from '../state/graph.ts';
import { Layout } from '../state/layout.ts';
import type { Skeleton } from '../state/skeleton.ts';

/** Gives each node that has no arc yet its cheapest way to the tree. With `random`, the costs are blurred. */
export function spanRest(graph: Graph, arc: Int32Array, random?: () => number): Int32Array {
  const { banned, inDeadEnd, nodeCost } = graph;
  const { size, ends, first, around } = graph.links;
  const distance = floats(size);
  const relax = (v: number): void => {
    for (let i = first[v]; i < first[v + 1]; i++) {
      const out = around[i] ^ 1;
      const w = ends[out];
      if (distance[w] <= distance[v] || banned[out]) continue;
      const there = distance[v] + (nodeCost[w] + costAt(graph, out >> 1, 0)) * (random ? random() ** 3 : 1);
      if (there >= distance[w]) continue;
      distance[w] = there;
      arc[w] = out;
      queue.push(w, there);
    }
  };
  for (let v = 1; v < size; v++) {
    if (inDeadEnd[v]) arc[v] = banned[stemOf(v)] ? NONE : stemOf(v);
    else if (arc[v] === NONE) distance[v] = Infinity;
  }
  queue.clear();
  for (let v = 0; v < size; v++) if (distance[v] === 0 && !inDeadEnd[v]) relax(v);
  while (queue.length > 0) {
    const here = queue.values[0];
    const v = queue.pop() as number;
    if (here === distance[v]) relax(v);
  }
  return arc;
}

/** The same plan, with every other node hung from it afresh. */
export function respan({ graph, arc, taken }: Layout, meter: Meter, random?: () => number): Layout {
  meter.spend(4 * arc.length);
  const kept = ints(arc.length);
  for (let v = 0; v < arc.length; v++) kept[v] = taken[v] ? arc[v] : NONE;
  return new Layout(graph, spanRest(graph, kept, random), taken.slice());
}

/** A plan of the relaxed problem is a real plan too, though it may not fit. */
export function toLayout({ graph, links, start, course }: Skeleton, { fed, into }: Relaxed): Layout {
  const { size, ends } = graph.links;
  const [arc, taken] = [ints(size).fill(NONE), flags(size)];
  for (let s = 0; s < links.edges; s++) {
    const isOnward = into[links.ends[2 * s + 1]] === 2 * s + 1;
    const isBack = into[links.ends[2 * s]] === 2 * s;
    const last = start[s + 1] - 1;
    for (let i = start[s]; i <= last; i++) {
      const [before, after] = [ends[course[i] ^ 1], ends[course[i]]];
      if (isOnward || (i < last && fed[after] === 1)) arc[after] = course[i];
      if (isBack || (i > start[s] && fed[before] === 2)) arc[before] = course[i] ^ 1;
    }
  }
  for (let v = 0; v < size; v++) taken[v] = +(fed[v] > 0);
  return new Layout(graph, spanRest(graph, arc), taken);
}
