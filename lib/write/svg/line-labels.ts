// Names the streets and tags the pipes with their sizes, along the lines themselves.
import type { Position } from '../../geometry/layer.ts';
import { shortened } from '../text.ts';
import { lengthOf, point, widthOf } from './pen.ts';
import type { Box, Grid } from './room.ts';
import type { Scene } from './scene.ts';
import type { Line } from './shapes.ts';

export const LINE_FONT_SIZE = { street: 11, size: 8.5 };
const MOST_LABELS = { street: 60, distantStreet: 10, size: 28 };
/** In pixels: the least distance between two tags of one size. */
const TAG_SPACING = 150;
/** A label needs a stretch whose ends are at least this share of its length apart. */
const STRAIGHTNESS = 0.97;
/** How far a label may reach past the ends of its line, as a share of its own length. */
const OVERHANG = 0.25;

export interface LineLabel {
  kind: 'street' | 'size';
  text: string;
  width: number;
  /** Of its middle. */
  at: Position;
  /** Clockwise, and never so far that it is upside down. */
  degrees: number;
  /** The grade of a size. */
  grade: number;
}

/** Lines with one key that run on from each other. */
interface Run {
  first: Line;
  route: Position[];
  length: number;
  isInPlan: boolean;
}

/** Tags come first, since they must lie on their pipes. Fills in `taken`. */
export function placeLineLabels(scene: Scene, taken: Grid): LineLabel[] {
  const mains =
    scene.by === 'size' ? scene.lines.filter(({ state, kind }) => state === 'plan' && kind !== 'service') : [];
  const tags: LineLabel[] = [];
  for (const run of longestOfEachFirst(
    runsOf(
      mains.filter(({ curved }) => !curved),
      ({ grade }) => grade,
    ),
  )) {
    const { grade } = run.first;
    const isApart = ({ at: [x, y] }: LineLabel): boolean =>
      tags.every((tag) => tag.grade !== grade || Math.hypot(tag.at[0] - x, tag.at[1] - y) > TAG_SPACING);
    const tag = placesOn(run, 'size', `${scene.grades[grade].label}`, [0]).find(
      (one) => isApart(one) && claim(one, taken),
    );
    if (tag && tags.push(tag) === MOST_LABELS.size) break;
  }

  // Beside the street, so that the name hides no pipe.
  const aside = Math.max(...scene.grades.map(({ width }) => width)) / 2 + LINE_FONT_SIZE.street * 0.7;
  const names = new Map<string, LineLabel>();
  const streets = runsOf(
    scene.lines.filter(({ street }) => street),
    ({ street }) => street,
  );
  for (const run of streets.sort((a, b) => +b.isInPlan - +a.isInPlan || b.length - a.length)) {
    const { street = '' } = run.first;
    if (names.has(street)) continue;
    const label = placesOn(run, 'street', street, run.isInPlan ? [-aside, aside] : [0]).find((one) =>
      claim(one, taken),
    );
    if (label && names.set(street, label).size === MOST_LABELS[scene.isDistant ? 'distantStreet' : 'street']) break;
  }
  return [...names.values(), ...tags];
}

/** So that every size gets a tag before any gets a second. */
function longestOfEachFirst(runs: Run[]): Run[] {
  const met = new Map<number, number>();
  const ranked = runs
    .sort((a, b) => b.length - a.length)
    .map((run) => ({
      run,
      rank: met.set(run.first.grade, (met.get(run.first.grade) ?? 0) + 1).get(run.first.grade) ?? 0,
    }));
  return ranked.sort((a, b) => a.rank - b.rank || b.run.first.grade - a.run.first.grade).map(({ run }) => run);
}

function runsOf(lines: Line[], keyOf: (line: Line) => unknown): Run[] {
  const endOf = (line: Line, position: Position): string => `${point(position)} ${keyOf(line)}`;
  const meeting = new Map<string, Line[]>();
  for (const line of lines)
    for (const end of [line.route[0], line.route[line.route.length - 1]].map((at) => endOf(line, at)))
      if (!meeting.get(end)?.push(line)) meeting.set(end, [line]);

  const left = new Set(lines);
  const runs: Run[] = [];
  for (const first of left) {
    const run = { first, route: [...first.route], length: 0, isInPlan: first.state !== 'rest' };
    left.delete(first);
    // Onward from one end, and then from the other.
    for (let ends = 0; ends < 2; ) {
      const end = endOf(first, run.route[run.route.length - 1]);
      const next = meeting.get(end)?.find((line) => left.has(line));
      if (!next) {
        run.route.reverse();
        ends++;
        continue;
      }
      left.delete(next);
      run.isInPlan ||= next.state !== 'rest';
      for (const position of endOf(next, next.route[0]) === end ? next.route : next.route.toReversed())
        run.route.push(position);
    }
    runs.push({ ...run, length: lengthOf(run.route) });
  }
  return runs;
}

/** The places on a run that are straight enough for a label, from its middle outward. */
function placesOn({ first, route, length }: Run, kind: LineLabel['kind'], name: string, asides: number[]): LineLabel[] {
  const text = shortened(name, 28);
  const width = widthOf(text, LINE_FONT_SIZE[kind]) + (kind === 'size' ? 9 : 0);
  const span = Math.min(width, length);
  if (span < (1 - OVERHANG) * width) return [];
  const shifts = [0, -1, 1, -2, 2, -3, 3, -4, 4, -5, 5, -6, 6];
  return shifts.flatMap((shift) => {
    const middle = length / 2 + (shift * (length - span)) / 12;
    const [a, centre, b] = [-0.5, 0, 0.5].map((part) => along(route, middle + part * span));
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    if (Math.hypot(dx, dy) < STRAIGHTNESS * span) return [];
    const angle = Math.atan(dy / dx);
    return asides.map((aside) => ({
      kind,
      text,
      width,
      at: [centre[0] - aside * Math.sin(angle), centre[1] + aside * Math.cos(angle)],
      degrees: (180 * angle) / Math.PI,
      grade: first.grade,
    }));
  });
}

function along(route: Position[], distance: number): Position {
  let left = distance;
  for (let i = 1; i < route.length; i++) {
    const [[x1, y1], [x2, y2]] = [route[i - 1], route[i]];
    const length = Math.hypot(x2 - x1, y2 - y1);
    if (length > 0 && left <= length) return [x1 + ((x2 - x1) * left) / length, y1 + ((y2 - y1) * left) / length];
    left -= length;
  }
  return route[route.length - 1];
}

/** Takes the room for a label, as a row of squares, if all of it is free. */
function claim({ kind, width, at: [x, y], degrees }: LineLabel, taken: Grid): boolean {
  const [half, angle] = [LINE_FONT_SIZE[kind] / 2, (Math.PI * degrees) / 180];
  const count = Math.ceil(width / half);
  const boxes = Array.from({ length: count + 1 }, (_, i): Box => {
    const offset = width * (i / count - 0.5);
    const [cx, cy] = [x + offset * Math.cos(angle), y + offset * Math.sin(angle)];
    return [cx - half, cy - half, cx + half, cy + half];
  });
  if (!boxes.every((box) => taken.holds(box) && taken.count(box) === 0)) return false;
  for (const box of boxes) taken.fill(box);
  return true;
}
