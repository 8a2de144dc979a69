// Makes one rooted tree of a spanning tree of the skeleton and all that hangs from it.
import { ints } from '../../../arrays.ts';
import type { Preorder } from '../simplify.ts';
import type { Skeleton } from './find-skeleton.ts';

/** The nodes past the skeleton keep their places. One that the spanning tree misses is left with no parent. */
export interface Hung extends Preorder {
  /** For each place in the skeleton: the node that is there now, and the edge that leads to it. */
  node: Int32Array;
  edge: Int32Array;
  /** The inverse of `node`. */
  place: Int32Array;
}

/** `spans` marks the edges of the spanning tree. */
export function hang(skeleton: Skeleton, spans: Uint8Array): Hung {
  const { size, linked, edgeCost, edgeValue } = skeleton;
  const [parent, cost, value] = [skeleton.parent.slice(), skeleton.cost.slice(), skeleton.value.slice()];
  const [node, edge, place] = [ints(size), ints(size), ints(size)];
  let next = 1;
  const add = (v: number, above: number, over: number): void => {
    node[next] = v;
    edge[next] = over;
    parent[next] = above;
    cost[next] = above < 0 ? 0 : skeleton.cost[v] + edgeCost[over];
    value[next] = skeleton.value[v] + edgeValue[over];
    place[v] = next++;
  };

  // First the ways up from the links, whose edges turn round; then all that hangs from them.
  for (let link = size; link < spans.length; link++) {
    if (!spans[link]) continue;
    add(linked[link - size], 0, link);
    for (let v = linked[link - size]; spans[v]; v = skeleton.parent[v]) add(skeleton.parent[v], place[v], v);
  }
  for (let v = 1; v < size; v++) if (place[v] === 0) add(v, spans[v] ? place[skeleton.parent[v]] : -1, v);
  for (let v = size; v < parent.length; v++) if (parent[v] < size) parent[v] = place[parent[v]];
  return { parent, cost, value, node, edge, place };
}
