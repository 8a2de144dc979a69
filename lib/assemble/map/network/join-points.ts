// Hands the buildings and the plants to lib/geometry/connect, with the places that the question needs as nodes.
import { type Connected, connect } from '../../../geometry/connect/connect.ts';
import type { Foot } from '../../../geometry/connect/lines.ts';
import type { Streets } from '../../../geometry/connect/streets.ts';
import { defaults } from '../../../options/table.ts';
import type { Context } from '../../../records/context.ts';
import { remember } from '../../../records/memo.ts';
import type { NodeId } from '../../../types.ts';
import type { Sites } from '../features/read-sites.ts';
import type { Sorted } from '../features/sorted.ts';
import type { Question } from '../names/question.ts';
import { nearestPlace } from '../names/root-at.ts';
import { positionIn } from './street-nodes.ts';

export interface JoinedPoints {
  network: Connected;
  /** The node that `rootAt` chose, and those for positions that the question names. */
  start?: number;
  stops: Map<NodeId, number>;
  /** Every node at which a plan may start. */
  starts: number[];
}

export function joinPoints(
  map: Sorted,
  streets: Streets,
  sites: Sites,
  question: Question,
  context: Context,
): JoinedPoints {
  const { reach = defaults.reach, links, rootAt, repeats, columns } = context.options;
  const { nodes } = sites;
  const wanted = question.wanted(sites);
  const feetOf = (ids: NodeId[]): [NodeId, Foot][] =>
    ids.flatMap((id): [NodeId, Foot][] => {
      const position = positionIn(id);
      const foot = position && streets.footOf(position, reach);
      return foot ? [[id, foot]] : [];
    });
  const [startFeet, otherFeet] = [feetOf(wanted.otherStarts), feetOf(wanted.otherStops)];
  const place = rootAt && nearestPlace(rootAt, map, streets, links === undefined ? undefined : nodes, context);
  const onLines = [...startFeet.map(([, foot]) => foot), ...(place && 'station' in place ? [place] : [])];

  const plants = [...question.plants.nodes.values()].filter((node) => !question.plants.grids.has(node));
  const footOf = (node: number, within: number): Foot[] =>
    [streets.footOf([nodes.x[node], nodes.y[node]], within) ?? []].flat();
  const stations = [
    ...[...onLines, ...wanted.startNodes.flatMap((node) => footOf(node, reach))],
    ...plants.flatMap((node) => footOf(node, Infinity)),
    ...streets.grids.flatMap((grid) => [grid, grid.street ?? grid]),
  ];
  // The network depends on a start only through the lines that it reaches, so many starts share one.
  const starts = [...new Set(stations.map(({ station }) => streets.networkAt(station)))].sort((a, b) => a - b);
  const stops = [...onLines, ...otherFeet.map(([, foot]) => foot)];
  // Only where it is open which network a building joins do the values have a say.
  const isOpen = streets.networks > 1 && (starts.length === 0 || links !== undefined);
  const required = links === undefined ? wanted.requiredNodes : [];
  const settings = [
    { reach, links, plants, starts: links ?? starts, stops, repeats, id: columns?.id, kept: question.plants.kept },
    isOpen && [context.columns.value, required],
  ];
  const network = remember(context, 'points', [streets, map.files.details], settings, () => {
    const points = new Float64Array(2 * nodes.count);
    for (let node = 0; node < nodes.count; node++) {
      points[2 * node] = nodes.x[node];
      points[2 * node + 1] = nodes.y[node];
    }
    const worth = isOpen ? worthOf(sites, required) : new Float64Array();
    return connect(streets, points, { reach, links, plants, starts, stops, worth });
  });

  const start = place && ('station' in place ? network.nodeAt(place) : network.nodeOfPoint[place.node]);
  const startPoints = [...wanted.startNodes, ...plants, ...question.plants.grids.keys()];
  return {
    network,
    start,
    stops: new Map([...startFeet, ...otherFeet].map(([id, foot]) => [id, network.nodeAt(foot)])),
    starts: [
      ...onLines.map(network.nodeAt),
      ...startPoints.map((point) => network.nodeOfPoint[point]),
      start ?? -1,
    ].filter((node) => node >= 0),
  };
}

/** A building that the plan must hold outweighs all the others. */
function worthOf({ amounts: { value } }: Sites, required: number[]): Float64Array {
  const worth = value.slice();
  const total = value.reduce((sum, amount) => sum + amount, 1);
  for (const node of required) worth[node] += total;
  return worth;
}
