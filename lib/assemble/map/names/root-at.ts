// The option `rootAt`, which may be a longitude and latitude or a position in any layer's coordinates.

import { InputError } from '../../../errors.ts';
import type { Foot } from '../../../geometry/connect/lines.ts';
import type { Streets } from '../../../geometry/connect/streets.ts';
import { onSphere, straight } from '../../../geometry/measure.ts';
import { WGS84 } from '../../../geometry/projection/crs.ts';
import { fitsDegrees, moved, type System, warnOfUnknownShift } from '../../../geometry/systems.ts';
import type { Context } from '../../../records/context.ts';
import { singletons } from '../../../sets.ts';
import { warning } from '../../../warnings.ts';
import type { NodeList } from '../features/node-list.ts';
import type { Sorted } from '../features/sorted.ts';

type Pair = readonly [number, number];

interface NearNode {
  node: number;
  metres: number;
}

/** A start further than this from the network is a slip, not a site. */
const MAX_METRES = 20_000;
/** A position this near is on the street, or on a building beside it. */
const NEAR_METRES = 50;
const place = { path: 'rootAt' };

/** The nearest place on the lines, or the nearest of `points` where a plan may pass through them. */
export function nearestPlace(
  rootAt: Pair,
  map: Sorted,
  streets: Streets,
  points: NodeList | undefined,
  context: Context,
): Foot | NearNode {
  return nearest<Foot | NearNode>(rootAt, map, context, (position) => {
    const foot = streets.footOf(position, MAX_METRES);
    const point = points && nearestAmong(position, map, points, singletons(points.count));
    return point && point.metres < (foot?.metres ?? MAX_METRES) ? point : foot;
  });
}

/** Without `connect` no line is split, so the start is the nearest node among the edges' `ends`. */
export function nearestNode(rootAt: Pair, map: Sorted, nodes: NodeList, ends: Int32Array[], context: Context): number {
  const search = (position: number[]): NearNode | undefined =>
    ends
      .flatMap((list) => nearestAmong(position, map, nodes, list) ?? [])
      .filter(({ metres }) => metres < MAX_METRES)
      .sort((a, b) => a.metres - b.metres)[0];
  return nearest(rootAt, map, context, search).node;
}

export function nearestAmong(
  [atX, atY]: number[],
  { systems }: Sorted,
  { x, y }: NodeList,
  nodes: Iterable<number>,
): NearNode | undefined {
  const measure = systems[0].crs?.degrees ? onSphere : straight;
  const best = { node: -1, metres: Infinity };
  for (const node of nodes) {
    const metres = measure(atX, atY, x[node], y[node]);
    if (metres < best.metres) Object.assign(best, { node, metres });
  }
  return best.node < 0 ? undefined : best;
}

function nearest<Found extends { metres: number }>(
  rootAt: Pair,
  { systems }: Sorted,
  { warnings }: Context,
  search: (position: number[]) => Found | undefined,
): Found {
  const find = ([x, y]: Pair): { found: Found; system: System } | undefined =>
    [...systems, { crs: WGS84, isGuessed: true }]
      .filter(({ crs }) => !crs?.degrees || (fitsDegrees([x, y, x, y]) && systems[0].crs))
      .flatMap((system) => {
        const found = search([...moved(Float64Array.of(x, y), system, systems[0])]);
        return found ? [{ found, system }] : [];
      })
      .sort((a, b) => a.found.metres - b.found.metres)[0];
  const [x, y] = rootAt;
  const { found, system } = find(rootAt) ?? {};
  if (system) warnOfUnknownShift(system, systems[0], warnings);
  if (found && found.metres > NEAR_METRES) {
    const reason = `the nearest point of the network is ${Math.round(found.metres)} m away, and the plan starts there`;
    warnings.push(warning('doubtful', `${reason}; to pay for the link, give the place in "plants"`, place));
  }
  if (found) return found;
  const reason = `${x}, ${y} is over ${MAX_METRES / 1000} km from the network`;
  if (find([y, x])) {
    const advice = "give x or the longitude first, unless it is the layer's x and y that are swapped";
    throw new InputError('invalid', `${reason}; ${advice}`, place, { rootAt: [y, x] });
  }
  const needsCrs = !systems[0].crs && fitsDegrees([x, y, x, y]);
  const advice = needsCrs
    ? 'for a longitude and latitude, set the option "crs" to the system of the lines'
    : "give a longitude and latitude, or the layer's own x and y";
  throw new InputError('invalid', `${reason}; ${advice}`, place);
}
