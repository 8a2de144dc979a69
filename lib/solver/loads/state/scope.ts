// The plans that a branch of the search holds, in the form that the bound reads.
import { extended, flags, ints } from '../../../arrays.ts';
import { type Links, link } from '../../graph/state/links.ts';
import { sizeFor } from '../load-network.ts';
import { banRivals, stemOf } from './graph.ts';
import type { Skeleton } from './skeleton.ts';

/** One side of a split. */
export type Rule =
  | { kind: 'take' | 'drop'; node: number }
  /** An arc of the graph. */
  | { kind: 'use' | 'avoid'; arc: number }
  /** The plan holds one of these stops, or none. */
  | { kind: 'enter' | 'shun'; stops: readonly number[] }
  /** The plan sends more than `load` along this arc of the skeleton, or it does not. */
  | { kind: 'above' | 'upTo'; arc: number; load: number };

export interface Scope {
  skeleton: Skeleton;
  /** By node. A twig's parent is required if the twig is. */
  required: Uint8Array;
  /** By arc of the graph. */
  banned: Uint8Array;
  /** By arc of the skeleton: whether it is banned anywhere along its length, and the loads that it may carry. */
  closed: Uint8Array;
  most: Float64Array;
  leastSize: Int32Array;
  /** The skeleton's links, and then a node for each set of stops to enter, with an edge from each of them. */
  links: Links;
}

export function toScope(skeleton: Skeleton, given: Uint8Array, rules: readonly Rule[]): Scope {
  const { graph, links, stops, start, course, twigs } = skeleton;
  const { ends, first, around } = graph.links;
  const [required, banned, most] = [given.slice(), graph.banned.slice(), skeleton.most.slice()];
  const leastSize = ints(most.length);
  const extraEnds: number[] = [];
  let size = links.size;
  const drop = (v: number): void => {
    for (let i = first[v]; i < first[v + 1]; i++) banned[around[i]] = 1;
  };
  const use = (arc: number): void => {
    required[ends[arc]] = required[ends[arc ^ 1]] = 1;
    banRivals(graph.links, arc, banned);
  };
  for (const rule of rules) {
    if (rule.kind === 'take') required[rule.node] = 1;
    else if (rule.kind === 'drop') drop(rule.node);
    else if (rule.kind === 'use') use(rule.arc);
    else if (rule.kind === 'avoid') banned[rule.arc] = 1;
    else if (rule.kind === 'shun') for (const stop of rule.stops) drop(stops[stop]);
    else if (rule.kind === 'upTo') most[rule.arc] = Math.min(most[rule.arc], rule.load);
    else if (rule.kind === 'enter') {
      for (const stop of rule.stops) extraEnds.push(stop, size);
      size++;
    } else if (rule.kind === 'above') {
      leastSize[rule.arc] = Math.max(leastSize[rule.arc], sizeFor(graph.sizes.capacity, rule.load + 1));
      for (let i = start[rule.arc >> 1]; i < start[(rule.arc >> 1) + 1]; i++) use(course[i] ^ (~rule.arc & 1));
    }
  }
  for (let i = 0; i < twigs.length; i++) required[ends[stemOf(twigs[i]) ^ 1]] |= required[twigs[i]];

  const closed = flags(most.length);
  for (let s = 0; s < links.edges; s++) {
    for (let i = start[s]; i < start[s + 1]; i++) {
      closed[2 * s + 1] |= banned[course[i]];
      closed[2 * s] |= banned[course[i] ^ 1];
    }
  }
  const edges = links.edges + extraEnds.length / 2;
  const allEnds = extended(ints(2 * edges), links.ends);
  allEnds.set(extraEnds, links.ends.length);
  return {
    skeleton,
    required,
    banned,
    closed,
    most,
    leastSize,
    links: size > links.size ? link(size, edges, allEnds) : links,
  };
}
