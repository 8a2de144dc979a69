// A node as a dot or an outline, and an edge as a line, in pixels.
import type { Highlight } from '../../drawing/highlight.ts';
import type { Subject } from '../../drawing/subject.ts';
import type { Position } from '../../geometry/layer.ts';

/** `built` is for edges that exist already, and `plan` for all that is picked out. */
export type State = 'rest' | 'excluded' | 'built' | 'plan';

export interface Dot {
  name: string;
  value: number;
  state: State;
  /** In the state `plan`: its place among the grades. */
  grade: number;
  x: number;
  y: number;
  radius: number;
  /** Its value, from 0 to 1 for the most valuable. */
  worth: number;
  /** A building is drawn by its rings, in place of a dot. */
  rings: Position[][];
  /** In a town, a place on a street. It has no name that the user knows, and no dot. */
  isJunction: boolean;
}

export interface Line {
  cost: number;
  value: number;
  state: State;
  grade: number;
  /** Only a town has streets and service lines. */
  kind: 'street' | 'service' | 'line';
  street?: string;
  route: Position[];
  /** Whether it leaves and arrives level, in an S between the two ends of its route. */
  curved: boolean;
}

/** By node. A dot's area shows its value, up to a cap that one giant cannot skew. */
export function dotsOf(
  { value, nameOf, town, excludedNodes }: Subject,
  { ofNode }: Highlight,
  spots: (Position | undefined)[],
  size: number,
  ringsOf: (node: number) => Position[][],
): (Dot | undefined)[] {
  const values = value.filter(Boolean).sort();
  const large = values[Math.floor(0.98 * values.length)] ?? 1;
  return spots.map((spot, node) => {
    if (!spot) return undefined;
    const worth = Math.min(1, value[node] / large);
    const isJunction = town !== undefined && !town.buildings.has(node);
    return {
      name: isJunction ? '' : nameOf(node),
      value: value[node],
      state: ofNode[node] >= 0 ? 'plan' : excludedNodes.has(node) ? 'excluded' : 'rest',
      grade: ofNode[node],
      x: spot[0],
      y: spot[1],
      radius: size * Math.max(worth > 0 ? 3.5 : 3, 12 * Math.sqrt(worth)),
      worth,
      rings: ringsOf(node),
      isJunction,
    };
  });
}

/** By edge. */
export function linesOf(
  { value, from, to, edgeValue, town, excludedEdges, builtEdges }: Subject,
  { ofEdge, cost }: Highlight,
  routes: Position[][],
  toPixels: (position: Position) => Position,
  isTree: boolean,
): Line[] {
  const earlier = new Map<number, number>();
  return routes.map((course, edge): Line => {
    const route = course.map(toPixels);
    const [a, b] = route;
    // Straight edges between the same two nodes would hide each other.
    const pair = Math.min(from[edge], to[edge]) * value.length + Math.max(from[edge], to[edge]);
    const bow = route.length === 2 ? (earlier.get(pair) ?? 0) : 0;
    if (route.length === 2) earlier.set(pair, bow + 1);
    const kind = town?.kindOf(edge);
    const chosen = ofEdge[edge] >= 0 ? 'plan' : 'rest';
    return {
      cost: cost[edge],
      value: edgeValue?.[edge] ?? 0,
      state: excludedEdges.has(edge) ? 'excluded' : builtEdges.has(edge) ? 'built' : chosen,
      grade: ofEdge[edge],
      kind: kind === 'main' ? 'street' : kind === 'service' ? kind : 'line',
      street: kind === 'main' ? town?.streetOf(edge) : undefined,
      route: bow === 0 ? route : from[edge] < to[edge] ? bowed(a, b, bow) : bowed(b, a, bow),
      curved: bow === 0 && isTree && a[1] !== b[1] && Math.abs(a[0] - b[0]) >= 12,
    };
  });
}

/** An arc from `a` to `b`. As the rank rises, arcs fall to either side in turn, and ever wider. */
function bowed([x1, y1]: Position, [x2, y2]: Position, rank: number): Position[] {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const depth = (rank % 2 ? 1 : -1) * Math.min(2, Math.ceil(rank / 2)) * Math.min(0.2, 24 / Math.hypot(dx, dy));
  return Array.from({ length: 17 }, (_, step) => {
    const t = step / 16;
    const aside = 4 * t * (1 - t) * depth;
    return [x1 + t * dx + aside * dy, y1 + t * dy - aside * dx];
  });
}
