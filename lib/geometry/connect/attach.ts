// Finds where each building meets the lines.
import { find } from '../../sets.ts';
import type { Foot, Lines } from './lines.ts';

export interface Attached {
  /** By building. Absent for one that no service line reaches. */
  feet: (Foot | undefined)[];
  /** The buildings with no line within reach, and those with only lines that the starts cannot reach. */
  outOfReach: number[];
  cutOff: number[];
  /** By line: 1 if the starts can reach it. Absent if there is no start. */
  isReached?: Uint8Array;
  /** How many separate networks the lines form. */
  networks: number;
}

export interface Starts {
  /** Each joins its nearest line, whichever that is. */
  buildings: readonly number[];
  feet: readonly Foot[];
}

/** Joins each of the buildings at `xy` to the nearest line that the starts can reach. `groups` are the lines' networks. */
export function attach(lines: Lines, groups: Int32Array, xy: Float64Array, reach: number, starts: Starts): Attached {
  const footOf = (building: number, counts?: Uint8Array): Foot | undefined =>
    lines.nearest(xy[2 * building], xy[2 * building + 1], reach, counts);

  const startFeet = [...starts.feet, ...starts.buildings.flatMap((building) => footOf(building) ?? [])];
  const reached = new Set(startFeet.map(({ station }) => find(groups, lines.lineAt(station))));
  const isReached = reached.size > 0 ? new Uint8Array(lines.count) : undefined;
  const attached: Attached = { feet: [], outOfReach: [], cutOff: [], isReached, networks: 0 };
  for (let line = 0; line < lines.count; line++) {
    if (find(groups, line) === line) attached.networks++;
    if (isReached) isReached[line] = +reached.has(find(groups, line));
  }
  for (let building = 0; building < xy.length / 2; building++) {
    const foot = footOf(building, isReached);
    attached.feet.push(foot);
    if (!foot) (isReached && footOf(building) ? attached.cutOff : attached.outOfReach).push(building);
  }
  return attached;
}
