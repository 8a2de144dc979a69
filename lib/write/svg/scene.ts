// Turns nodes and edges into dots, outlines and lines, in pixels.

import { layOut } from '../../drawing/layout.ts';
import type { Subject } from '../../drawing/subject.ts';
import type { Position } from '../../geometry/layer.ts';
import { BOTTOM, frameOf, TOP, WIDTH } from './frame.ts';

/** `built` is for edges that exist already. */
export type State = 'rest' | 'excluded' | 'built' | 'plan';

/** In a town the plan is drawn about as wide as a street, so that it does not hide the houses. */
const STREET_METRES = 6;

export interface Dot {
  name: string;
  value: number;
  state: State;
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
  isService: boolean;
  route: Position[];
  /** Whether it leaves and arrives level, in an S between the two ends of its route. */
  curved: boolean;
}

export interface Scene {
  height: number;
  dots: Dot[];
  starts: Dot[];
  unopened: Dot[];
  required: Dot[];
  lines: Line[];
  /** The rings of buildings that are no part of the network. */
  unreached: Position[][];
  /** Of the plan's edges. */
  stroke: number;
  isTown: boolean;
  /** Known in a town. */
  metresPerPixel?: number;
  /** How many nodes have no position, and so no dot. */
  unplaced: number;
}

export function sceneOf(subject: Subject): Scene {
  const { value, from, to, cost, town } = subject;
  const { positions, project, kind } = layOut(subject);
  const onMap = (course: Position[] = []): Position[] => (project ? course.map(project) : []);
  const routes = Array.from(from, (node, edge) => {
    const route = onMap(subject.route?.(edge));
    return route.length > 1 ? route : [positions[node], positions[to[edge]]].filter((end) => !!end);
  });
  const outlines = positions.map((_, node) => (project && town?.buildings.get(node)?.map(onMap)) || []);
  const extent = [...positions.filter((position) => !!position), ...routes.flat(), ...outlines.flat(2)];
  const { height, toPixels } = frameOf(extent, kind, Math.min(816, 300 + 12 * value.length));

  // Marks shrink as the network grows. A dot's area shows its value, up to a cap that one giant cannot skew.
  const size = Math.min(1, Math.max(0.08, 11 / Math.sqrt(value.length)));
  const values = value.filter(Boolean).sort();
  const large = values[Math.floor(0.98 * values.length)] ?? 1;
  const dots = positions.map((position, node): Dot | undefined => {
    if (!position) return undefined;
    const [x, y] = toPixels(position);
    const worth = Math.min(1, value[node] / large);
    return {
      name: subject.nameOf(node),
      value: value[node],
      state: nodeState(subject, node),
      x,
      y,
      radius: size * Math.max(worth > 0 ? 3.5 : 3, 12 * Math.sqrt(worth)),
      worth,
      rings: outlines[node].map((ring) => ring.map(toPixels)),
      isJunction: town !== undefined && !town.buildings.has(node),
    };
  });
  const dotsOf = (nodes: number[]): Dot[] => nodes.flatMap((node) => dots[node] ?? []);

  const earlier = new Map<number, number>();
  const lines = routes.map((course, edge): Line => {
    const route = course.map(toPixels);
    const [a, b] = route;
    // Straight edges between the same two nodes would hide each other.
    const pair = Math.min(from[edge], to[edge]) * value.length + Math.max(from[edge], to[edge]);
    const bow = route.length === 2 ? (earlier.get(pair) ?? 0) : 0;
    if (route.length === 2) earlier.set(pair, bow + 1);
    return {
      cost: cost[edge],
      value: subject.edgeValue?.[edge] ?? 0,
      state: edgeState(subject, edge),
      isService: edge >= (town?.firstService ?? Infinity),
      route: bow === 0 ? route : from[edge] < to[edge] ? bowed(a, b, bow) : bowed(b, a, bow),
      curved: bow === 0 && kind === 'tree' && a[1] !== b[1] && Math.abs(a[0] - b[0]) >= 12,
    };
  });

  const isInside = ([x, y]: Position): boolean => x > 8 && x < WIDTH - 8 && y > TOP - 20 && y < height - BOTTOM + 20;
  const placed = dots.filter((dot) => !!dot);
  const metresPerPixel =
    town && project && sum(town.metres) / sum(routes.map((route) => lengthOf(route.map(toPixels))));
  return {
    height,
    dots: placed,
    starts: dotsOf(subject.starts),
    unopened: dotsOf(subject.unopened),
    required: dotsOf(subject.required),
    lines,
    unreached: (town?.unreached ?? []).map((ring) => onMap(ring).map(toPixels)).filter((ring) => ring.every(isInside)),
    stroke: metresPerPixel ? Math.min(4, Math.max(1.3, STREET_METRES / metresPerPixel)) : 0.8 + 2.2 * size ** 0.75,
    isTown: town !== undefined,
    metresPerPixel,
    unplaced: dots.length - placed.length,
  };
}

function nodeState({ chosenNodes, excludedNodes }: Subject, node: number): State {
  if (chosenNodes.has(node)) return 'plan';
  return excludedNodes.has(node) ? 'excluded' : 'rest';
}

function edgeState({ chosenEdges, excludedEdges, builtEdges }: Subject, edge: number): State {
  if (excludedEdges.has(edge)) return 'excluded';
  if (builtEdges.has(edge)) return 'built';
  return chosenEdges.has(edge) ? 'plan' : 'rest';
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

const sum = (numbers: Float64Array | number[]): number => [...numbers].reduce((total, number) => total + number, 0);

const lengthOf = (route: Position[]): number =>
  sum(route.slice(1).map(([x, y], i) => Math.hypot(x - route[i][0], y - route[i][1])));
