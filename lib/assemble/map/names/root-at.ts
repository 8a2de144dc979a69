// The option `rootAt`, which may be a longitude and latitude or a position in either layer's coordinates.

import { InputError } from '../../../errors.ts';
import type { Streets } from '../../../geometry/connect/connect.ts';
import type { Foot } from '../../../geometry/connect/lines.ts';
import { onSphere, straight } from '../../../geometry/measure.ts';
import { WGS84 } from '../../../geometry/projection/crs.ts';
import { fitsDegrees, moved, type System } from '../../../geometry/systems.ts';
import type { Columns } from '../../../network/columns.ts';
import { defaults } from '../../../options/table.ts';
import { type Warning, warning } from '../../../warnings.ts';

type Pair = readonly [number, number];

/** A start further than this from the network is a slip, not a site. */
const MAX_METRES = 20_000;
const place = { path: 'rootAt' };

export function nearestFoot(
  rootAt: Pair,
  streets: Streets,
  systems: System[],
  reach: number,
  warnings: Warning[],
): Foot {
  return nearest(rootAt, systems, reach, warnings, (position) => streets.footOf(position, MAX_METRES));
}

/** Without `connect` no line is split, so the start is the nearest node that has an edge. */
export function nearestNode(
  rootAt: Pair,
  { x, y }: { x: Float64Array; y: Float64Array },
  { from, to }: Columns,
  systems: System[],
  warnings: Warning[],
): number {
  const measure = systems[0].crs?.degrees ? onSphere : straight;
  const search = ([atX, atY]: number[]): { node: number; metres: number } | undefined => {
    const best = { node: -1, metres: MAX_METRES };
    for (const ends of [from, to])
      for (const node of ends) {
        const metres = measure(atX, atY, x[node], y[node]);
        if (metres < best.metres) Object.assign(best, { node, metres });
      }
    return best.node < 0 ? undefined : best;
  };
  return nearest(rootAt, systems, defaults.reach, warnings, search).node;
}

function nearest<Found extends { metres: number }>(
  rootAt: Pair,
  systems: System[],
  reach: number,
  warnings: Warning[],
  search: (position: number[]) => Found | undefined,
): Found {
  const find = ([x, y]: Pair): Found | undefined =>
    [...systems, { crs: WGS84, isGuessed: true }]
      .filter(({ crs }) => !crs?.degrees || (fitsDegrees([x, y, x, y]) && systems[0].crs))
      .flatMap((system) => search([...moved(Float64Array.of(x, y), system, systems[0])]) ?? [])
      .sort((a, b) => a.metres - b.metres)[0];
  const [x, y] = rootAt;
  const found = find(rootAt);
  if (found && found.metres > reach)
    warnings.push(
      warning(
        'doubtful',
        `the nearest point of the network is ${Math.round(found.metres)} m away, and the plan starts there`,
        place,
      ),
    );
  if (found) return found;
  const reason = `${x}, ${y} is over ${MAX_METRES / 1000} km from the network`;
  if (find([y, x]))
    throw new InputError('invalid', `${reason}; give x or the longitude first`, place, { rootAt: [y, x] });
  const needsCrs = !systems[0].crs && fitsDegrees([x, y, x, y]);
  const advice = needsCrs
    ? 'for a longitude and latitude, set the option "crs" to the system of the lines'
    : "give a longitude and latitude, or the layer's own x and y";
  throw new InputError('invalid', `${reason}; ${advice}`, place);
}
