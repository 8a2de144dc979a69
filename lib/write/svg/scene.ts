// Turns nodes and edges into dots, outlines and lines, in pixels.

import type { Grade, Highlight } from '../../drawing/highlight.ts';
import { layOut } from '../../drawing/layout.ts';
import type { Subject } from '../../drawing/subject.ts';
import type { Position } from '../../geometry/layer.ts';
import { closedIn, extentOf, frameOf, type Sheet, type View } from './frame.ts';
import { lengthOf } from './pen.ts';
import { type Dot, dotsOf, type Line, linesOf } from './shapes.ts';

/** In a town a plain plan is drawn about as wide as a street, so that it does not hide the houses. */
const STREET_METRES = 6;
/** Where pipes differ in width, the narrowest is this share of a plain plan's. */
const NARROWEST = 0.5;

/** Of the network, only what is in view. */
export interface Scene extends View {
  dots: Dot[];
  starts: Dot[];
  unopened: Dot[];
  required: Dot[];
  lines: Line[];
  /** The rings of buildings that are no part of the network. */
  unreached: Position[][];
  by: Highlight['by'];
  /** Their widths are in pixels. */
  grades: Grade[];
  /** The width of a plain plan's lines, which sets that of all others. */
  stroke: number;
  /** All of a map, a part of it, or a diagram of a network that has no map. */
  shows: 'map' | 'part' | 'diagram';
  /** Whether it is of streets and buildings. */
  isTown: boolean;
  /** Whether a town is seen from so far that its streets are mere lines. */
  isDistant: boolean;
  /** Known in a town. */
  metresPerPixel?: number;
  /** How many nodes have no position, and so no dot. */
  unplaced: number;
}

export function sceneOf(subject: Subject, highlight: Highlight, sheet: Sheet): Scene {
  const { value, town } = subject;
  const { ofNode, ofEdge, starts, by } = highlight;
  const { positions, project, kind } = layOut(subject, starts);
  const onMap = (course: Position[] = []): Position[] => (project ? course.map(project) : []);
  const routes = Array.from(subject.from, (node, edge) => {
    const route = onMap(subject.route?.(edge));
    return route.length > 1 ? route : [positions[node], positions[subject.to[edge]]].filter((end) => !!end);
  });
  const outlines = positions.map((_, node) => (project && town?.buildings.get(node)?.map(onMap)) || []);
  const shapesOf = (isIn: (grade: number) => boolean): Position[][] => [
    ...routes.filter((_, edge) => isIn(ofEdge[edge])),
    ...positions.flatMap((position, node) => (position && isIn(ofNode[node]) ? [[position], ...outlines[node]] : [])),
  ];
  const whole = extentOf(shapesOf(() => true));
  const extent = sheet.closesIn && town && project ? closedIn(whole, extentOf(shapesOf((grade) => grade >= 0))) : whole;
  const tallest = Math.min(sheet.tallest, town ? Infinity : 300 + 12 * value.length);
  const { toPixels, ...view } = frameOf(extent, kind, { ...sheet, tallest });
  const isInView = (course: Position[], margin = 40): boolean => {
    const [left, top, right, bottom] = extentOf([course]);
    return right > -margin && left < view.width + margin && bottom > view.top - margin && top < view.bottom + margin;
  };

  const spots = positions.map((position) => position && toPixels(position));
  const shown = spots.map((spot) => (spot && isInView([spot]) ? spot : undefined));
  // Marks shrink as the network grows.
  const size = Math.min(1, Math.max(0.08, 11 / Math.sqrt(shown.filter(Boolean).length)));
  const dots = dotsOf(subject, highlight, shown, size, (node) => outlines[node].map((ring) => ring.map(toPixels)));
  const dotsAt = (nodes: number[]): Dot[] => nodes.flatMap((node) => dots[node] ?? []);
  const lines = linesOf(subject, highlight, routes, toPixels, kind === 'tree');
  const metresPerPixel = town && project && scaleOf(town.metres, lines);
  const isTown = town !== undefined && !town.hasLinks;
  const stroke =
    isTown && metresPerPixel ? Math.min(4, Math.max(1.3, STREET_METRES / metresPerPixel)) : 0.8 + 2.2 * size ** 0.75;
  const narrowest = highlight.grades.length > 1 ? Math.max(0.8, NARROWEST * stroke) : stroke;
  const unreached = (town?.unreached ?? []).map((ring) => onMap(ring).map(toPixels));
  return {
    ...view,
    dots: dots.filter((dot) => !!dot),
    starts: dotsAt(starts),
    unopened: dotsAt(subject.sources.filter((node) => !starts.includes(node))),
    required: dotsAt(subject.required),
    lines: lines.filter(({ route }) => isInView(route)),
    unreached: unreached.filter((ring) => ring.length > 0 && ring.every((corner) => isInView([corner], 0))),
    by,
    grades: highlight.grades.map((grade) => ({ ...grade, width: narrowest * grade.width })),
    stroke,
    shows: !project ? 'diagram' : extent === whole ? 'map' : 'part',
    isTown,
    isDistant: (metresPerPixel ?? 0) > 1.5 * STREET_METRES,
    metresPerPixel,
    unplaced: spots.length - spots.filter(Boolean).length,
  };
}

/** Metres for each pixel, over the edges that were measured. */
function scaleOf(metres: Float64Array, lines: Line[]): number | undefined {
  const drawn = lines.reduce((sum, { route }, edge) => sum + (metres[edge] > 0 ? lengthOf(route) : 0), 0);
  return drawn > 0 ? metres.reduce((sum, length) => sum + length, 0) / drawn : undefined;
}
