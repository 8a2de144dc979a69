// Lays the network out, and packs it for the page.
import { extent } from 'd3-array';
import { type Layout, layOut } from '../../../../lib/drawing/layout.ts';
import { subjectOf } from '../../../../lib/drawing/subject.ts';
import type { Position } from '../../../../lib/geometry/layer.ts';
import type { Reading } from '../../../../lib/reading.ts';
import { nounOf } from '../../../../lib/write/account/words.ts';
import { featuresOf, outlinesOf } from './features.ts';
import type { Drawing, Paths } from './messages.ts';

/** Past this, a drawing would not fit in a response, and laying it out would be wasted. */
const MAX_NODES = 200_000;
const METRES_PER_DEGREE = 111_200;

/** Nothing if it would take more than `maxBytes` as JSON, even without the features' properties. */
export function draw(reading: Reading, maxBytes: number): Drawing | undefined {
  const { problem, trace } = reading;
  const { ids, columns } = problem.network;
  if (ids.count > MAX_NODES) return undefined;
  const subject = subjectOf(reading);
  const layout = layOut(subject);
  const { project } = layout;
  const positions = positionsOf(layout);
  const routes = Array.from(columns.from, (_, edge) => (project && subject.route?.(edge).map(project)) || []);
  const outlines = trace && project ? outlinesOf(trace) : [];
  const unit = unitFor(positions);
  const frame = project && frameOf(project, subject.x?.find(Number.isFinite) ?? 0);

  const drawing: Drawing = {
    unit,
    frame,
    metres: metresOf(routes, trace?.metres) ?? (frame && frame.stretch !== 1 ? METRES_PER_DEGREE : undefined),
    connected: trace?.metres !== undefined,
    noun: nounOf(reading),
    ids: Array.from(columns.value, (_, node) => ids.at(node)),
    value: [...columns.value],
    load: listOf(columns.load),
    nodeCost: listOf(columns.nodeCost),
    positions: pack([positions], unit),
    from: [...columns.from],
    to: [...columns.to],
    cost: [...columns.cost],
    edgeValue: listOf(columns.edgeValue),
    length: listOf(columns.length ?? trace?.metres),
    bends: pack(
      routes.map((route) => route.slice(1, -1)),
      unit,
    ),
    kinds: trace ? routes.map((_, edge) => trace.kindOf(edge)[0]).join('') : '',
    outlines: pack(
      outlines.map(({ ring }) => ring.map(project ?? ((position) => position))),
      unit,
    ),
    featureOfOutline: outlines.map(({ feature }) => feature),
    nodeOfFeature: [...(trace?.nodeOfFeature ?? [])],
    featureOfEdge: [...(trace?.featureOfEdge ?? [])],
    features: trace ? featuresOf(trace) : { ids: [], names: [], leftOut: [] },
  };
  for (const properties of [drawing.features.properties, undefined]) {
    drawing.features.properties = properties;
    if (Buffer.byteLength(JSON.stringify(drawing)) <= maxBytes) return drawing;
  }
  return undefined;
}

const listOf = (column?: Float64Array): number[] | undefined => column && [...column];

/** A tree is stretched to the shape of a screen. A node with no place at all stands with the first that has one. */
function positionsOf({ positions, kind }: Layout): Position[] {
  const fallback = positions.find(Boolean) ?? [0, 0];
  const placed = Array.from(positions, (position) => position ?? fallback);
  if (kind !== 'tree') return placed;
  const [depth, breadth] = sidesOf(placed);
  const stretch = Math.max(depth < 12 ? 2 : 0.5, (1.7 * breadth) / (depth || 1));
  return placed.map(([x, y]) => [x * stretch, y]);
}

function sidesOf(positions: Position[]): number[] {
  return [0, 1].map((axis) => {
    const [least = 0, most = 0] = extent(positions, (position) => position[axis]);
    return most - least;
  });
}

/** A power of ten, of which the longer side takes from a hundred thousand to a million. */
function unitFor(positions: Position[]): number {
  return 10 ** Math.ceil(Math.log10(Math.max(...sidesOf(positions)) || 1) - 6);
}

/** On a map, the layout's x is a straight-line function of the input's, so two positions tell which. */
function frameOf(project: (position: Position) => Position, x: number): Drawing['frame'] {
  const [[here], [next]] = [project([x, 0]), project([x + 1, 0])];
  const stretch = Number((next - here).toPrecision(9));
  return { stretch, origin: x - here / stretch };
}

function metresOf(routes: Position[][], metres?: Float64Array): number | undefined {
  let drawn = 0;
  for (const route of routes)
    for (let i = 1; i < route.length; i++)
      drawn += Math.hypot(route[i][0] - route[i - 1][0], route[i][1] - route[i - 1][1]);
  return metres && drawn > 0 ? metres.reduce((sum, length) => sum + length, 0) / drawn : undefined;
}

function pack(runs: Position[][], unit: number): Paths {
  const steps: number[] = [];
  let [lastX, lastY] = [0, 0];
  for (const run of runs)
    for (const position of run) {
      const [x, y] = [Math.round(position[0] / unit), Math.round(position[1] / unit)];
      steps.push(x - lastX, y - lastY);
      [lastX, lastY] = [x, y];
    }
  return { sizes: runs.map((run) => run.length), steps };
}
