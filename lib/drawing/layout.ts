// Decides where each node stands.
import { type HierarchyNode, hierarchy, tree } from 'd3-hierarchy';
import type { Position } from '../geometry/layer.ts';
import { spread } from './spread.ts';
import type { Subject } from './subject.ts';

/** In units of the layout's own, with y downward. */
export interface Layout {
  positions: (Position | undefined)[];
  /** A tree is stretched to fill the picture. The others keep their proportions. */
  kind: 'map' | 'mesh' | 'wheel' | 'tree';
  /** On a map, takes the input's coordinates to the layout's. */
  project?(position: Position): Position;
}

/** A map is used only if it has a place for each of `starts`. */
export function layOut(subject: Subject, starts: readonly number[] = []): Layout {
  const { value, from, to, anchor } = subject;
  const neighbours = Array.from(value, (): number[] => []);
  for (const [edge, node] of from.entries()) {
    neighbours[node].push(to[edge]);
    neighbours[to[edge]].push(node);
  }
  const map = mapLayout(subject, neighbours);
  if (map && starts.every((start) => map.positions[start])) return map;

  const { branches, widths } = hang(neighbours, anchor);
  const isLoop = (node: number, edge: number): boolean =>
    node !== to[edge] && branches[node].parent !== branches[to[edge]] && branches[to[edge]].parent !== branches[node];
  return from.some(isLoop) ? { positions: spread(neighbours, anchor), kind: 'mesh' } : treeLayout(branches, widths);
}

/** By the nodes' coordinates, if at least half have them and they are not all one spot. The rest stand on a neighbour. */
function mapLayout({ x, y, degrees }: Subject, neighbours: number[][]): Layout | undefined {
  if (!x || !y) return undefined;
  const given = neighbours.map((_, node) => (Number.isNaN(x[node] + y[node]) ? undefined : [x[node], y[node]]));
  const queue = given.flatMap((position, node) => (position ? [node] : []));
  const first = given[queue[0]];
  if (!first || 2 * queue.length < given.length) return undefined;

  // Degrees of longitude shrink towards the poles, and wrap at the 180th meridian.
  const shrink = Math.cos((first[1] * Math.PI) / 180);
  const isOnEarth = degrees || queue.every((node) => seemsInDegrees(x[node], y[node], first));
  const project = ([x, y]: Position): Position => [isOnEarth ? (((x - first[0] + 540) % 360) - 180) * shrink : x, -y];
  const positions = given.map((position) => position && project(position));
  const [x0, y0] = project(first);
  const reach = positions.reduce((most, at) => (at ? Math.max(most, Math.hypot(at[0] - x0, at[1] - y0)) : most), 0);
  if (!(reach > 1e-12 && reach < 1e15)) return undefined;

  for (const node of queue)
    for (const next of neighbours[node]) {
      if (positions[next]) continue;
      positions[next] = positions[node];
      queue.push(next);
    }
  return { positions, kind: 'map', project };
}

/** Plain x and y are taken for degrees if they lie as a town's do: close together, and well away from the equator. */
const seemsInDegrees = (x: number, y: number, [firstX, firstY]: Position): boolean =>
  Math.abs(x) <= 180 && Math.abs(y) > 15 && Math.abs(y) < 80 && Math.hypot(x - firstX, y - firstY) < 1;

type Branch = HierarchyNode<number>;

/** Spans each part breadth first, under one unseen top. `widths` counts the nodes at each depth. */
function hang(neighbours: number[][], anchor: number): { branches: Branch[]; widths: number[] } {
  // Linked here: `hierarchy` would work out heights, which takes quadratic time on a long path.
  const top = hierarchy(-1);
  const branches: Branch[] = new Array(neighbours.length);
  const widths: number[] = [];
  const add = (node: number, parent: Branch): Branch => {
    branches[node] = Object.assign(hierarchy(node), { parent, depth: parent.depth + 1 });
    parent.children ??= [];
    parent.children.push(branches[node]);
    widths[parent.depth] = (widths[parent.depth] ?? 0) + 1;
    return branches[node];
  };
  for (const start of [anchor, ...neighbours.keys()]) {
    const queue = branches[start] ? [] : [add(start, top)];
    for (const branch of queue)
      for (const next of neighbours[branch.data]) if (!branches[next]) queue.push(add(next, branch));
  }
  return { branches, widths };
}

/** A tidy tree from left to right, or round a wheel where it is broad and shallow. */
function treeLayout(branches: Branch[], widths: number[]): Layout {
  const broadest = widths.reduce((most, width) => Math.max(most, width));
  const isWheel = broadest > 60 && broadest > 8 * widths.length;
  const layout = tree<number>().separation((a, b) => (a.parent === b.parent ? 1 : 1.5) / (isWheel ? a.depth : 1));
  (isWheel ? layout.size([2 * Math.PI, 1]) : layout.nodeSize([1, 1]))(branches[0].ancestors().at(-1) as Branch);

  const hub = widths[0] === 1 ? 1 : 0;
  const positions = branches.map(({ x = 0, depth }) =>
    isWheel ? [(depth - hub) * Math.sin(x), (hub - depth) * Math.cos(x)] : [depth, x],
  );
  return { positions, kind: isWheel ? 'wheel' : 'tree' };
}
