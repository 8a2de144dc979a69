// The network that the server drew, unpacked and indexed.
import type { NodeId } from '../../../lib/types.ts';
import { capital } from '../../../lib/write/account/words.ts';
import type { Drawing } from '../../http/routes/page/messages.ts';
import { lengthOf, type Point, Runs, unpack } from './runs.ts';

export type Ends = readonly [NodeId, NodeId];

export const isEnds = (item: NodeId | Ends): item is Ends => typeof item === 'object';
/** On a map that `connect` built, `x y` names the nearest point of the streets. */
export const isPosition = (id: NodeId): boolean => /^-?[\d.]+ -?[\d.]+$/.test(String(id));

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
    const { ids, value, from, to, unit, nodeOfFeature, featureOfEdge, featureOfOutline } = drawing;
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
      if (this.isDrawnLine(edge)) addTo(this.piecesOf, featureOfEdge[edge], edge);
    }
    for (const [feature, node] of nodeOfFeature.entries()) addTo(this.featuresOf, node, feature);
    for (const [outline, feature] of featureOfOutline.entries())
      addTo(this.outlinesOf, nodeOfFeature[feature], outline);
    this.grain = quantile(routes.map(lengthOf), 0.6) ?? 1e4 * unit;
    this.largeValue = quantile(value, 0.98) ?? 1;
  }

  /** -1 if there is none. */
  nodeOf(id: NodeId): number {
    const { connected, frame } = this.drawing;
    const node = this.#indexes.get(String(id));
    if (node !== undefined || !connected || !frame || !isPosition(id)) return node ?? -1;
    const [x, y] = String(id).split(' ').map(Number);
    return this.dots.nearest([(x - frame.origin) * frame.stretch, -y], (node) => !this.isPlace(node));
  }

  /** A pair of ids names every edge between the two; or where that has been cut since, the pieces of its line. */
  edgesBetween([a, b]: Ends): number[] {
    const { connected, featureOfEdge, from, to } = this.drawing;
    const ends = [this.nodeOf(a), this.nodeOf(b)];
    const atFirst = this.edgesAt[ends[0]] ?? [];
    const direct = atFirst.filter((edge) => this.across(edge, ends[0]) === ends[1]);
    if (direct.length > 0 || !connected) return direct;
    for (const edge of atFirst) {
      const pieces = this.piecesOf[featureOfEdge[edge]] ?? [];
      const first = pieces.findIndex((piece) => ends.includes(from[piece]));
      const far = ends[0] + ends[1] - from[pieces[first]];
      const last = pieces.findIndex((piece, i) => i >= first && to[piece] === far);
      if (first >= 0 && last >= 0) return pieces.slice(first, last + 1);
    }
    return [];
  }

  /** A pair of ids; or the id or the name of a line, for all its pieces. */
  edgesNamed(item: NodeId | Ends): number[] {
    if (isEnds(item)) return this.edgesBetween(item);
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

  /** Whether an edge is a piece of one of the user's lines, and not one that the server added. */
  isDrawnLine(edge: number): boolean {
    return 'mg'.includes(this.drawing.kinds[edge] ?? 'm');
  }

  /** A service line, or what looks like one in a large network that came ready built. */
  isTwig(edge: number): boolean {
    const { connected, kinds, from, to, value, frame } = this.drawing;
    if (connected) return kinds[edge] === 's';
    const isHome = (node: number): boolean => value[node] > 0 && this.edgesAt[node].length === 1;
    return !this.isSmall && frame !== undefined && (isHome(to[edge]) || isHome(from[edge]));
  }

  nodeName(node: number): string {
    const { ids, features, connected } = this.drawing;
    const name = features.names[this.featuresOf[node]?.[0]];
    if (name || !connected) return name || String(ids[node]);
    if (this.isPlace(node)) return this.#placeName(ids[node]);
    if (!isPosition(ids[node])) return String(ids[node]);
    const street = this.edgesAt[node]?.map((edge) => this.lineName(edge)).find(Boolean);
    return `On ${street ?? 'an unnamed street'}`;
  }

  featureName(feature: number): string {
    const { names, ids } = this.drawing.features;
    return names[feature] || this.#placeName(ids[feature]);
  }

  #placeName(id: NodeId): string {
    return `${capital(this.drawing.noun)} ${String(id).replace(/^building /, '')}`;
  }

  /** The name of the line that an edge is a piece of, or nothing. */
  lineName(edge: number): string {
    const { features, featureOfEdge } = this.drawing;
    return (this.isDrawnLine(edge) && features.names[featureOfEdge[edge]]) || '';
  }

  edgeName(edge: number): string {
    const { connected, kinds, from, to } = this.drawing;
    const name = this.lineName(edge);
    if (name) return name;
    if (connected && this.isDrawnLine(edge)) return kinds[edge] === 'g' ? 'Existing network' : 'Unnamed street';
    const far = this.nodeName(to[edge]);
    return { s: `Service line to ${far}`, p: `Line to ${far}` }[kinds[edge]] ?? `${this.nodeName(from[edge])} – ${far}`;
  }

  /** Service lines cut a street into pieces. These are those of an edge's line, as far as the next junction each way. */
  stretchOf(edge: number): number[] {
    const { connected, featureOfEdge, from, to } = this.drawing;
    const stretch = new Set([edge]);
    if (!connected || !this.isDrawnLine(edge)) return [edge];
    for (const piece of stretch)
      for (const end of [from[piece], to[piece]]) {
        const streets = this.edgesAt[end].filter((next) => this.isDrawnLine(next));
        if (streets.length === 2 && featureOfEdge[streets[0]] === featureOfEdge[streets[1]])
          stretch.add(streets[0]).add(streets[1]);
      }
    return [...stretch].sort((a, b) => a - b);
  }

  /** Every piece of every line that has this one's name. */
  streetOf(edge: number): number[] {
    const name = this.lineName(edge);
    if (!this.isDrawnLine(edge)) return [edge];
    if (!name) return this.piecesOf[this.drawing.featureOfEdge[edge]] ?? [edge];
    return [...this.drawing.from.keys()].filter((other) => this.lineName(other) === name);
  }

  /** Whether the same indexes name the same things in both, as when only a price differs. */
  hasPartsOf({ drawing: other }: Network): boolean {
    const isSame = (name: 'ids' | 'from' | 'to' | 'nodeOfFeature'): boolean =>
      this.drawing[name].length === other[name].length &&
      this.drawing[name].every((item, i) => item === other[name][i]);
    return isSame('ids') && isSame('from') && isSame('to') && isSame('nodeOfFeature');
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

/** Of those above zero. */
function quantile(numbers: number[], share: number): number | undefined {
  const sorted = Float64Array.from(numbers.filter(Boolean)).sort();
  return sorted[Math.floor(share * sorted.length)];
}
