// Names of places and streets, as many as fit without touching.
import { type Box, boxOf, lengthOf, type Point } from '../../network/runs.ts';
import { nodeSpot, runsOf } from '../../network/spots.ts';
import type { Overlay } from './overlay.ts';
import type { Pen } from './pen.ts';
import { PIN_RADIUS } from './pins.ts';

const HEIGHT = 14;
const CELL = 6;
const MAX_TRIED = 500;
const MAX_LETTERS = 28;
/** Between two labels of one street. */
const REPEAT_PIXELS = 320;

/** The cells of a grid that labels and marks have taken. */
class Room {
  readonly #taken = new Set<number>();

  take(...boxes: Box[]): void {
    for (const cell of boxes.flatMap(cellsOf)) this.#taken.add(cell);
  }

  isFree(...boxes: Box[]): boolean {
    return !boxes.flatMap(cellsOf).some((cell) => this.#taken.has(cell));
  }
}

function cellsOf([left, top, right, bottom]: Box): number[] {
  const cells: number[] = [];
  for (let x = Math.floor(left / CELL); x <= right / CELL; x++)
    for (let y = Math.floor(top / CELL); y <= bottom / CELL; y++) cells.push(x * 4096 + y);
  return cells;
}

const square = ([x, y]: Point, half: number): Box => [x - half, y - half, x + half, y + half];
const shorten = (name: string): string => (name.length > MAX_LETTERS ? `${name.slice(0, MAX_LETTERS - 1)}…` : name);

export function paintLabels(pen: Pen, { marks, sources, layers }: Overlay): void {
  const { network, context, box, grain } = pen;
  const { value, connected, features } = network.drawing;
  const room = new Room();
  const visible = network.dots.within(box);
  const pinned = new Set([...sources.keys(), ...marks.required, ...marks.excludedNodes]);
  const radiusOf = (node: number): number => (pinned.has(node) ? clearanceOf(pen, node) : pen.radiusOf(node));
  const isRoomy = grain > (network.isSmall ? 12 : 75);
  // In a town, a bare id is not worth the room that it takes.
  const isNamed = (node: number): boolean => !connected || Boolean(features.names[network.featuresOf[node]?.[0]]);
  const places = visible
    .filter((node) => pinned.has(node) || (isRoomy && network.isPlace(node)))
    .sort((a, b) => +pinned.has(b) - +pinned.has(a) || value[b] - value[a])
    .slice(0, MAX_TRIED);
  for (const node of places)
    if (pinned.has(node) || !network.outlinesOf[node])
      room.take(square(pen.toPixels(network.positions[node]), radiusOf(node) - 2));

  Object.assign(context, { textAlign: 'center', textBaseline: 'middle', lineJoin: 'round', lineWidth: 3 });
  context.strokeStyle = pen.colour('land');
  const label = (node: number): void => {
    if (!isNamed(node)) return;
    const inside = network.outlinesOf[node] && !pinned.has(node);
    setType(
      pen,
      pinned.has(node) ? 600 : 400,
      layers.some(({ nodes }) => nodes.has(node)) || pinned.has(node) ? 'ink' : 'muted',
    );
    labelPlace(pen, room, node, inside ? undefined : radiusOf(node));
  };
  for (const node of places) if (pinned.has(node)) label(node);
  setType(pen, 400, 'muted');
  const drawnOn = [...layers.flatMap(({ edges }) => [...edges]), ...marks.built, ...marks.excludedEdges];
  if (connected) labelStreets(pen, room, new Set(drawnOn));
  // Where edges are short only the largest places are named, and junctions only where there is room to spare.
  for (const node of places.slice(0, grain > 45 ? undefined : pinned.size + grain / 2))
    if (!pinned.has(node) && (value[node] > 0 || grain > 70)) label(node);
}

/** A pin's label stands clear of the pin, and of its building unless that is very large. */
function clearanceOf({ network, scale }: Pen, node: number): number {
  const [left, top, right, bottom] = boxOf(runsOf(network, nodeSpot(network, node)).flat());
  return Math.max(PIN_RADIUS, Math.min(48, (scale * Math.max(right - left, bottom - top)) / 2));
}

function setType(pen: Pen, weight: number, colour: string): void {
  Object.assign(pen.context, { font: `${weight} 12px ${pen.colour('sans')}`, fillStyle: pen.colour(colour) });
}

function write({ context }: Pen, text: string, [x, y]: Point, angle = 0): void {
  context.save();
  context.translate(x, y);
  context.rotate(angle);
  context.strokeText(text, 0, 0);
  context.fillText(text, 0, 0);
  context.restore();
}

/** Beside a dot of this radius, on the side furthest from its edges that is free. With no radius, on the node itself. */
function labelPlace(pen: Pen, room: Room, node: number, radius?: number): void {
  const { network, context } = pen;
  const text = shorten(network.nodeName(node));
  const [x, y] = pen.toPixels(network.positions[node]);
  const half = context.measureText(text).width / 2;
  const headings = (network.edgesAt[node] ?? []).slice(0, 12).map((edge) => {
    const route = network.routes.all[edge];
    const [toX, toY] = pen.toPixels(route[network.drawing.from[edge] === node ? 1 : route.length - 2]);
    return Math.atan2(toY - y, toX - x);
  });
  const crowding = (side: number): number => Math.max(0.3, ...headings.map((heading) => Math.cos(heading - side)));
  const sides = [0, -2, 2, 4, -1, 1, -3, 3]
    .map((eighth) => (eighth * Math.PI) / 4)
    .sort((a, b) => crowding(a) - crowding(b));
  const beside = (side: number): Point => [
    x + Math.round(Math.cos(side)) * half + Math.cos(side) * ((radius ?? 0) + 6),
    y + (Math.round(Math.sin(side)) * HEIGHT) / 2 + Math.sin(side) * ((radius ?? 0) + 4),
  ];
  for (const centre of radius === undefined ? [[x, y] as Point] : sides.map(beside)) {
    const box: Box = [centre[0] - half, centre[1] - HEIGHT / 2 + 2, centre[0] + half, centre[1] + HEIGHT / 2 - 2];
    if (!room.isFree(box)) continue;
    room.take([box[0] - 4, box[1], box[2] + 4, box[3]]);
    write(pen, text, centre);
    return;
  }
}

function labelStreets(pen: Pen, room: Room, drawnOn: Set<number>): void {
  const { network, context, box } = pen;
  const { featureOfEdge, features } = network.drawing;
  const named = network.routes.within(box).filter((edge) => network.lineName(edge));
  const lines = [...new Set(named.map((edge) => featureOfEdge[edge]))]
    .map((feature) => ({ feature, length: pen.scale * lengthOf(runOf(pen, feature)) }))
    .filter(({ length }) => length > 70)
    .sort((a, b) => b.length - a.length);
  const written = new Map<string, Point[]>();
  for (const { feature } of lines.slice(0, MAX_TRIED)) {
    const text = shorten(features.names[feature]);
    const width = context.measureText(text).width;
    // The name stands on its street if there is room, and else beside it.
    const isClear = pen.streetWidth > 7 && !network.piecesOf[feature].some((edge) => drawnOn.has(edge));
    const lift = isClear ? 0 : 7 + 5 * pen.weight;
    for (const [a, b] of straights(
      runOf(pen, feature).map((point) => pen.toPixels(point)),
      width + 12,
    )) {
      const centre: Point = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
      const others = written.get(text) ?? [];
      if (others.some(([x, y]) => Math.hypot(x - centre[0], y - centre[1]) < REPEAT_PIXELS)) continue;
      const angle = Math.atan((b[1] - a[1]) / (b[0] - a[0]));
      const along = (step: number): Point => [
        centre[0] + step * Math.cos(angle) + lift * Math.sin(angle),
        centre[1] + step * Math.sin(angle) - lift * Math.cos(angle),
      ];
      const boxes = Array.from({ length: Math.ceil(width / 10) + 1 }, (_, i) => square(along(10 * i - width / 2), 9));
      if (!room.isFree(...boxes)) continue;
      room.take(...boxes);
      written.set(text, [...others, centre]);
      write(pen, text, along(0), angle);
    }
  }
}

/** A line's pieces, end to end. Of a line in several parts, the first part. */
function runOf({ network }: Pen, feature: number): Point[] {
  const { from, to } = network.drawing;
  const pieces = network.piecesOf[feature];
  const gap = pieces.findIndex((edge, i) => i > 0 && from[edge] !== to[pieces[i - 1]]);
  return pieces.slice(0, gap < 0 ? undefined : gap).flatMap((edge, i) => network.routes.all[edge].slice(i ? 1 : 0));
}

/** The ends of each nearly straight stretch of a run that is at least `length` long. */
function* straights(run: Point[], length: number): Generator<[Point, Point]> {
  const apart = (i: number, j: number): number => Math.hypot(run[j][0] - run[i][0], run[j][1] - run[i][1]);
  for (let first = 0, last = 1; last < run.length; last++) {
    if (apart(first, last) < length) continue;
    while (apart(first + 1, last) >= length) first++;
    if (lengthOf(run.slice(first, last + 1)) < 1.015 * apart(first, last)) yield [run[first], run[last]];
  }
}
