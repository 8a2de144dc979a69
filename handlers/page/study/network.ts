// The network that the server drew, unpacked and indexed.
import Flatbush from 'flatbush';
import type { NodeId } from '../../../lib/types.ts';
import type { Drawing, Paths } from '../../http/routes/page/messages.ts';

export type Point = [x: number, y: number];
export type Box = [left: number, top: number, right: number, bottom: number];

/** Runs of positions, with a spatial index of their boxes. */
export class Runs {
  readonly all: Point[][];
  readonly #index?: Flatbush;

  constructor(all: Point[][]) {
    this.all = all;
    if (all.length === 0) return;
    this.#index = new Flatbush(all.length);
    for (const run of all) this.#index.add(...boxOf(run));
    this.#index.finish();
  }

  within(box: Box): number[] {
    return this.#index?.search(...box) ?? [];
  }

  /** By their boxes. -1 if none counts. */
  nearest([x, y]: Point, counts?: (item: number) => boolean): number {
    return this.#index?.neighbors(x, y, 1, Infinity, counts)[0] ?? -1;
  }
}

export function boxOf(points: Point[]): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
  return box;
}

function unpack({ sizes, steps }: Paths, unit: number): Point[][] {
  let [x, y, at] = [0, 0, 0];
  return sizes.map((size) => {
    const run: Point[] = [];
    while (run.length < size) {
      x += steps[at++];
      y += steps[at++];
      run.push([x * unit, y * unit]);
    }
    return run;
  });
}

function addTo(lists: number[][], list: number, item: number): void {
  if (list < 0) return;
  lists[list] ??= [];
  lists[list].push(item);
}

/** Below this many nodes, each is drawn and named even if it has no value. */
const SMALL = 400;

export class Network {
  readonly drawing: Drawing;
  readonly positions: Point[];
  readonly dots: Runs;
  readonly routes: Runs;
  readonly outlines: Runs;
  /** The length of a middling edge, by which marks are sized. */
  readonly grain: number;
  /** The value of a large node. One giant does not skew it. */
  readonly largeValue: number;
  readonly isSmall: boolean;
  // Sparse lists, by node and by feature.
  readonly edgesAt: number[][] = [];
  readonly featuresOf: number[][] = [];
  readonly outlinesOf: number[][] = [];
  readonly piecesOf: number[][] = [];
  readonly #indexes: Map<string, number>;

  constructor(drawing: Drawing) {
    const { ids, value, from, to, unit, nodeOfFeature, featureOfEdge, featureOfOutline, firstService } = drawing;
    this.drawing = drawing;
    this.isSmall = ids.length < SMALL && !drawing.connected;
    this.#indexes = new Map(ids.map((id, node) => [String(id), node]));
    [this.positions] = unpack(drawing.positions, unit);
    const routes = unpack(drawing.bends, unit).map((bends, edge) => [
      this.positions[from[edge]],
      ...bends,
      this.positions[to[edge]],
    ]);
    this.dots = new Runs(this.positions.map((position) => [position]));
    this.routes = new Runs(routes);
    this.outlines = new Runs(unpack(drawing.outlines, unit));

    for (const edge of from.keys()) {
      addTo(this.edgesAt, from[edge], edge);
      addTo(this.edgesAt, to[edge], edge);
      if (edge < firstService) addTo(this.piecesOf, featureOfEdge[edge], edge);
    }
    for (const [feature, node] of nodeOfFeature.entries()) addTo(this.featuresOf, node, feature);
    for (const [outline, feature] of featureOfOutline.entries())
      addTo(this.outlinesOf, nodeOfFeature[feature], outline);
    this.grain = quantile(routes.map(lengthOf), 0.6) ?? 1e4 * unit;
    this.largeValue = quantile(value, 0.98) ?? 1;
  }

  /** -1 if there is none. In a town, any `x y` names the nearest point of the streets. */
  nodeOf(id: NodeId): number {
    const { connected, frame } = this.drawing;
    const node = this.#indexes.get(String(id));
    if (node !== undefined || !connected || !frame || !/^-?[\d.]+ -?[\d.]+$/.test(String(id))) return node ?? -1;
    const [x, y] = String(id).split(' ').map(Number);
    return this.dots.nearest([(x - frame.origin) * frame.stretch, -y], (node) => !this.isPlace(node));
  }

  /** A pair of ids names every edge between the two. */
  edgesBetween([a, b]: readonly [NodeId, NodeId]): number[] {
    const [near, far] = [this.nodeOf(a), this.nodeOf(b)];
    return (this.edgesAt[near] ?? []).filter((edge) => this.across(edge, near) === far);
  }

  /** A pair of ids; or the id or the name of a line, for all its pieces. */
  edgesNamed(item: NodeId | readonly [NodeId, NodeId]): number[] {
    if (typeof item === 'object') return this.edgesBetween(item);
    if (this.nodeOf(item) >= 0) return [];
    const { ids, names } = this.drawing.features;
    return this.piecesOf.flatMap((pieces, line) =>
      String(ids[line]) === String(item) || names[line] === item ? pieces : [],
    );
  }

  endsOf(edge: number): [NodeId, NodeId] {
    const { ids, from, to } = this.drawing;
    return [ids[from[edge]], ids[to[edge]]];
  }

  across(edge: number, node: number): number {
    return this.drawing.from[edge] + this.drawing.to[edge] - node;
  }

  /** Whether a node is something to the user, and not just where lines meet. */
  isPlace(node: number): boolean {
    return this.isSmall || this.drawing.value[node] > 0 || this.featuresOf[node] !== undefined;
  }

  /** A service line, or what looks like one in a large network that came ready built. */
  isTwig(edge: number): boolean {
    const { connected, firstService, from, to, value, frame } = this.drawing;
    if (connected) return edge >= firstService;
    const isHome = (node: number): boolean => value[node] > 0 && this.edgesAt[node].length === 1;
    return !this.isSmall && frame !== undefined && (isHome(to[edge]) || isHome(from[edge]));
  }

  nodeName(node: number): string {
    const { ids, features, connected } = this.drawing;
    const name = features.names[this.featuresOf[node]?.[0]];
    if (name || !connected) return name || String(ids[node]);
    if (this.isPlace(node)) return `Building ${String(ids[node]).replace(/^building /, '')}`;
    const street = this.edgesAt[node]?.map((edge) => this.lineName(edge)).find(Boolean);
    return `On ${street ?? 'an unnamed street'}`;
  }

  /** The name of the line that an edge is a piece of, or nothing. */
  lineName(edge: number): string {
    const { firstService, features, featureOfEdge } = this.drawing;
    return (edge < firstService && features.names[featureOfEdge[edge]]) || '';
  }

  edgeName(edge: number): string {
    const { connected, firstService, from, to } = this.drawing;
    if (edge >= firstService) return `Service line to ${this.nodeName(to[edge])}`;
    const unnamed = connected ? 'Unnamed street' : `${this.nodeName(from[edge])} – ${this.nodeName(to[edge])}`;
    return this.lineName(edge) || unnamed;
  }

  /** Service lines cut a street into pieces. These are those of an edge's line, as far as the next junction each way. */
  stretchOf(edge: number): number[] {
    const { connected, firstService, featureOfEdge, from, to } = this.drawing;
    const stretch = new Set([edge]);
    if (!connected || edge >= firstService) return [edge];
    for (const piece of stretch)
      for (const end of [from[piece], to[piece]]) {
        const streets = this.edgesAt[end].filter((next) => next < firstService);
        if (streets.length === 2 && featureOfEdge[streets[0]] === featureOfEdge[streets[1]])
          stretch.add(streets[0]).add(streets[1]);
      }
    return [...stretch].sort((a, b) => a - b);
  }

  /** Every piece of every line that has this one's name. */
  streetOf(edge: number): number[] {
    const name = this.lineName(edge);
    if (!name) return this.piecesOf[this.drawing.featureOfEdge[edge]] ?? [edge];
    return [...this.drawing.from.keys()].filter((other) => this.lineName(other) === name);
  }

  /** A position of another drawing of the same map, in this one. */
  from(other: Network, [x, y]: Point): Point {
    const [theirs, ours] = [other.drawing.frame, this.drawing.frame];
    return theirs && ours ? [(theirs.origin - ours.origin + x / theirs.stretch) * ours.stretch, y] : [x, y];
  }

  /** A position of the drawing, in the input's own coordinates. */
  toInput([x, y]: Point): Point {
    const { unit, frame: { origin, stretch } = { origin: 0, stretch: 1 } } = this.drawing;
    const digits = Math.max(0, Math.min(12, Math.round(-Math.log10(unit))));
    return [Number((origin + x / stretch).toFixed(digits)), Number((-y).toFixed(digits))];
  }
}

export function lengthOf(run: Point[]): number {
  let length = 0;
  for (let i = 1; i < run.length; i++) length += Math.hypot(run[i][0] - run[i - 1][0], run[i][1] - run[i - 1][1]);
  return length;
}

/** Of those above zero. */
function quantile(numbers: number[], share: number): number | undefined {
  const sorted = Float64Array.from(numbers.filter(Boolean)).sort();
  return sorted[Math.floor(share * sorted.length)];
}
