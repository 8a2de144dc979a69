// Draws parts of the network on a canvas, at one position and scale.
import type { ZoomTransform } from 'd3-zoom';
import type { Network } from '../../network/network.ts';
import type { Box, Point } from '../../network/runs.ts';

export interface Stroke {
  colour: string;
  width: number;
  dash?: number[];
}

/** A canvas takes more than twice as long over a path that is twice as long, so paths are kept short. */
const BATCH = 200;
const STREET_METRES = 7;

export class Pen {
  readonly context: CanvasRenderingContext2D;
  readonly network: Network;
  readonly scale: number;
  /** The part of the drawing that the canvas shows. */
  readonly box: Box;
  /** The pixels that a middling edge takes. */
  readonly grain: number;
  /** How heavy marks are: 1 where edges are long enough to tell apart with ease, and less as they crowd. */
  readonly weight: number;
  readonly #view: ZoomTransform;
  readonly #style: CSSStyleDeclaration;

  /** Clears the canvas, which is `size` in the page's pixels. */
  constructor(canvas: HTMLCanvasElement, network: Network, view: ZoomTransform, size: Point) {
    const ratio = Math.min(2, devicePixelRatio);
    Object.assign(canvas, { width: Math.round(size[0] * ratio), height: Math.round(size[1] * ratio) });
    this.context = canvas.getContext('2d') as CanvasRenderingContext2D;
    this.context.scale(ratio, ratio);
    this.network = network;
    this.scale = view.k;
    this.box = [...view.invert([-20, -20]), ...view.invert([size[0] + 20, size[1] + 20])];
    this.grain = network.grain * view.k;
    this.weight = Math.max(0.16, Math.min(1.1, Math.sqrt(this.grain / (network.isSmall ? 45 : 70))));
    this.#view = view;
    this.#style = getComputedStyle(canvas);
  }

  /** Colours are named in the style sheet, so that they follow dark mode. */
  colour(name: string): string {
    return this.#style.getPropertyValue(`--${name}`);
  }

  /** Close up, the streets of a town are drawn about as wide as they are. Elsewhere this is 0. */
  get streetWidth(): number {
    const { connected, metres } = this.network.drawing;
    return connected && metres ? Math.min(22, (STREET_METRES * this.scale) / metres) : 0;
  }

  toPixels(point: Point): Point {
    return this.#view.apply(point);
  }

  /** A dot's area shows its node's value. */
  radiusOf(node: number): number {
    const { drawing, largeValue, isSmall } = this.network;
    const share = Math.sqrt(Math.min(1, drawing.value[node] / largeValue));
    return this.weight * Math.max((share > 0 ? 3.5 : 2.8) + (isSmall ? 1.2 : 0), (isSmall ? 11 : 8) * share);
  }

  strokeEdges(edges: number[], stroke: Stroke): void {
    this.strokeRuns(this.network.routes.all, edges, stroke);
  }

  strokeRuns(runs: Point[][], items: number[], { colour, width, dash = [] }: Stroke): void {
    const { context } = this;
    const round = width > 1.5 && dash.length === 0;
    context.strokeStyle = this.colour(colour);
    Object.assign(context, {
      lineWidth: width,
      lineCap: round ? 'round' : 'butt',
      lineJoin: round ? 'round' : 'bevel',
    });
    context.setLineDash(dash);
    this.#inBatches(
      items,
      (item) => this.#trace(runs[item]),
      () => context.stroke(),
    );
    context.setLineDash([]);
  }

  /** Holes run the other way round from their polygons, and follow them in the list. */
  fillOutlines(rings: number[], fill: string, edge: string): void {
    const { context, network } = this;
    const { featureOfOutline } = network.drawing;
    const hasEdge = this.grain > 7;
    Object.assign(context, {
      fillStyle: this.colour(fill),
      strokeStyle: this.colour(edge),
      lineWidth: Math.min(1, this.grain / 24),
    });
    context.beginPath();
    for (const [i, ring] of rings.sort((a, b) => a - b).entries()) {
      const run = network.outlines.all[ring];
      if (run.length === 1) this.#circle(run[0], 3 * this.weight);
      else this.#trace(run);
      if (featureOfOutline[rings[i + 1]] === featureOfOutline[ring]) continue;
      context.fill('evenodd');
      if (hasEdge) context.stroke();
      context.beginPath();
    }
  }

  /** Nodes with an outline are drawn as that, and other places as dots. */
  fillNodes(nodes: number[], fill: string, edge: string): void {
    const { context, network } = this;
    this.fillOutlines(
      nodes.flatMap((node) => network.outlinesOf[node] ?? []),
      fill,
      edge,
    );
    context.fillStyle = this.colour(edge);
    for (const node of nodes) {
      if (network.outlinesOf[node] || !network.isPlace(node)) continue;
      const radius = this.radiusOf(node);
      const [x, y] = this.toPixels(network.positions[node]);
      if (radius < 1.2) context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      else {
        context.beginPath();
        this.#circle(network.positions[node], radius);
        context.fill();
      }
    }
  }

  /** Leaves out the positions within a pixel of the last, which cost time and do not show. */
  #trace(run: Point[]): void {
    const { k, x: left, y: top } = this.#view;
    let [lastX, lastY] = [run[0][0] * k + left, run[0][1] * k + top];
    this.context.moveTo(lastX, lastY);
    for (let i = 1; i < run.length; i++) {
      const x = run[i][0] * k + left;
      const y = run[i][1] * k + top;
      if (i + 1 < run.length && Math.abs(x - lastX) + Math.abs(y - lastY) < 1) continue;
      this.context.lineTo(x, y);
      lastX = x;
      lastY = y;
    }
  }

  #circle(centre: Point, radius: number): void {
    const [x, y] = this.toPixels(centre);
    this.context.moveTo(x + radius, y);
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
  }

  #inBatches(items: number[], add: (item: number) => void, finish: () => void): void {
    for (let first = 0; first < items.length; first += BATCH) {
      this.context.beginPath();
      for (const item of items.slice(first, first + BATCH)) add(item);
      finish();
    }
  }
}
