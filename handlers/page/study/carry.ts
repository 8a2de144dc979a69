// `connect` cuts the streets wherever a building or the start joins them, so one change can renumber the pieces.
// What was marked on the old pieces is found again by where it lies.
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { NodeId } from '../../../lib/types.ts';
import { boxOf, type Network } from './network.ts';
import { distanceTo, middleOf } from './spots.ts';
import type { Choices } from './state.ts';

export type Ends = readonly [NodeId, NodeId];

export const isEnds = (item: NodeId | Ends): item is Ends => typeof item === 'object';

/** The edges of `next` that run where these edges of `last` did. */
export function carryEdges(last: Network, edges: readonly number[], next: Network): number[] {
  if (last === next) return [...edges];
  if (!last.drawing.connected || !next.drawing.connected)
    return edges.flatMap((edge) => next.edgesBetween(last.endsOf(edge)));
  const near = 4 * Math.max(last.drawing.unit, next.drawing.unit);
  const found = edges.flatMap((edge) => {
    const route = last.routes.all[edge].map((point) => next.from(last, point));
    const [left, top, right, bottom] = boxOf(route);
    return next.routes
      .within([left - near, top - near, right + near, bottom + near])
      .filter((other) => next.drawing.featureOfEdge[other] === last.drawing.featureOfEdge[edge])
      .filter((other) => next.isTwig(other) || distanceTo(route, middleOf(next.routes.all[other])) <= near);
  });
  return [...new Set(found)];
}

export function carryMarks({ options, namedIn: last }: Choices, next: Network | undefined): Choices {
  if (!next) return { options, namedIn: last };
  if (last === next || !last?.drawing.connected || !next.drawing.connected) return { options, namedIn: next };
  const carry = (items: readonly (NodeId | Ends)[]): (NodeId | Ends)[] => {
    const edges = items.filter(isEnds).flatMap((pair) => last.edgesBetween(pair));
    // A building that is now out of reach needs no mark.
    const named = items.filter((item) => !isEnds(item) && (last.nodeOf(item) < 0 || next.nodeOf(item) >= 0));
    return [...named, ...carryEdges(last, edges, next).map((edge) => next.endsOf(edge))];
  };
  const { excluded, built } = options;
  const carried: ParseOptions = { ...options };
  if (built) carried.built = carry(built);
  if (excluded) carried.excluded = carry(excluded);
  return { options: carried, namedIn: next };
}
