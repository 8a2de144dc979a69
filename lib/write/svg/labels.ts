// Chooses which nodes and edges to name, and finds room for each name.
import type { Position } from '../../geometry/layer.ts';
import { figure } from '../numbers.ts';
import { shortened } from '../text.ts';
import { type Box, boxAt, Grid } from './room.ts';
import type { Scene } from './scene.ts';
import type { Dot, Line, State } from './shapes.ts';

/** Up to this many nodes, every node is named. */
const MAX_NAMED = 40;
/** Up to this many nodes, values and costs are written in too. */
const MAX_FIGURED = 24;
/** In a larger network, this many landmarks are named, and the most valuable nodes make up the number. */
const MOST_NAMES = 17;

export interface Label {
  text: string;
  /** A landmark is a start, a source or a required node. */
  kind: 'landmark' | 'node' | 'cost';
  state: State;
  /** Of the middle of the text. */
  x: number;
  y: number;
}

export const showsFigures = ({ dots, unplaced }: Scene): boolean => dots.length + unplaced <= MAX_FIGURED;

/** Of the ring round a start or a source. It takes in all of a small building. */
export function ringRadius({ x, y, radius, rings }: Dot): number {
  const reach = rings.flat().reduce((most, corner) => Math.max(most, Math.hypot(corner[0] - x, corner[1] - y)), radius);
  return Math.min(24, Math.max(7, reach + 4));
}

/** Names the landmarks and then the most valuable nodes, each on the side where it covers least. Fills in `marks`. */
export function placeLabels(scene: Scene, marks: Grid): Label[] {
  const { dots, starts, unopened, required, lines, grades, isTown } = scene;
  const strokes = new Grid(scene);
  for (const { x, y, radius } of dots)
    (isTown ? strokes : marks).fill([x - radius, y - radius, x + radius, y + radius]);
  for (const line of lines) strokes.trace(courseOf(line));

  const labels: Label[] = [];
  const put = (box: Box, label: Omit<Label, 'x' | 'y'>): void => {
    marks.fill([box[0] - 3, box[1], box[2] + 3, box[3]]);
    labels.push({ ...label, x: (box[0] + box[2]) / 2, y: (box[1] + box[3]) / 2 });
  };
  const ringed = new Set([...starts, ...unopened]);
  const landmarks = new Set([...ringed, ...required]);
  for (const dot of worthNaming(scene, landmarks)) {
    const text = withValue(shortened(dot.name, 24), showsFigures(scene) ? dot.value : 0);
    const gap = ringed.has(dot) || dot.rings.length > 0 ? ringRadius(dot) + 8 : dot.radius + 5;
    const boxes = [gap, gap + 7]
      .flatMap((reach) => boxesRound([dot.x, dot.y], text, reach))
      .filter((box) => marks.holds(box));
    // A label may cross a line or two, since its halo keeps it readable. Only a landmark's may lie in a thicket.
    const isLandmark = landmarks.has(dot);
    const [best] = boxes
      .filter((box) => marks.count(box) === 0)
      .map((box, rank) => ({ box, crossed: strokes.count(box) + rank / 4 }))
      .filter(({ crossed }) => isLandmark || crossed < 14)
      .sort((a, b) => a.crossed - b.crossed);
    const box = best?.box ?? (dot === starts[0] && boxes[0]);
    if (box) put(box, { text, kind: isLandmark ? 'landmark' : 'node', state: dot.state });
  }
  for (const dot of ringed) {
    const radius = ringRadius(dot);
    marks.fill([dot.x - radius, dot.y - radius, dot.x + radius, dot.y + radius]);
  }
  for (const line of showsFigures(scene) ? lines : []) {
    const size = line.state === 'plan' && scene.by === 'size' && shortened(`${grades[line.grade].label}`, 12);
    const text = `${size ? `${size}: ` : ''}${withValue(figure(line.cost), line.value)}`;
    const box = line.route.length > 0 && boxAt(middleOf(courseOf(line)), text);
    if (box && marks.count(box) === 0) put(box, { text, kind: 'cost', state: line.state });
  }
  return labels;
}

const withValue = (text: string, value: number): string => (value > 0 ? `${text} (${figure(value)})` : text);

function worthNaming({ dots, isTown }: Scene, landmarks: Set<Dot>): Dot[] {
  const isSmall = dots.length <= MAX_NAMED;
  // The ids of a town's buildings tell its reader nothing that their shades do not.
  const others = dots
    .filter((dot) => !landmarks.has(dot) && (isSmall || (!isTown && dot.value > 0)))
    .sort((a, b) => b.value - a.value);
  return [...landmarks, ...others].filter(({ isJunction }) => !isJunction).slice(0, isSmall ? MAX_NAMED : MOST_NAMES);
}

/** The line as straight pieces. */
function courseOf({ route, curved }: Line): Position[] {
  if (!curved) return route;
  const [[x1, y1], [x2, y2]] = route;
  return Array.from({ length: 9 }, (_, step) => {
    const t = step / 8;
    return [x1 + (x2 - x1) * (1.5 * t * (1 - t) + t ** 3), y1 + (y2 - y1) * t * t * (3 - 2 * t)];
  });
}

function middleOf(course: Position[]): Position {
  const [a, b] = [course[(course.length - 1) >> 1], course[course.length >> 1]];
  return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
}

/** Right, above, below and left, then the corners. */
const across = [1, 0, 0, -1, 1, 1, -1, -1];
const down = [0, -1, 1, 0, -1, 1, -1, 1];

function boxesRound([x, y]: Position, text: string, distance: number): Box[] {
  const [, , halfWidth, halfHeight] = boxAt([0, 0], text);
  return across.map((_, side) => {
    const reach = across[side] && down[side] ? 0.7 * distance : distance;
    return boxAt([x + across[side] * (reach + halfWidth), y + down[side] * (reach + halfHeight)], text);
  });
}
