// Finds where each building and each plant meets the lines.
import type { Foot } from '../lines.ts';
import { Segments } from '../segments.ts';
import type { Streets } from '../streets.ts';

export interface Wishes {
  /** The longest service line. */
  reach: number;
  /** The longest link, if points may be linked and passed through. */
  links?: number;
  /** The points that join their nearest line however far it is. */
  plants: readonly number[];
  /** The networks in which a plan may start. */
  starts: readonly number[];
  /** Places on the lines that must be nodes. */
  stops: readonly Foot[];
  /** By point. With no start, it tells which network a plan is likeliest to be in. */
  worth: Float64Array;
}

export interface Attached {
  /** By service line: its point, in rising order, and where it meets a line. */
  points: number[];
  feet: Foot[];
  /** The points with no line within reach, and those with only lines that the starts cannot reach. */
  outOfReach: number[];
  cutOff: number[];
  /** With no start: how many points have several networks within reach. */
  contested: number;
  /** By line: 1 if the starts can reach it. Absent if there is no start, or there are links. */
  isReached?: Uint8Array;
}

/**
 * `xy` are flat, and end with a point for each of the grids. A building joins the nearest line that the starts can
 * reach. With no start it joins the network that has the most worth within reach, as it would if the start were
 * there. With links a plan may pass through it, so it joins each network within reach.
 */
export function attach(streets: Streets, xy: Float64Array, wishes: Wishes): Attached {
  const { segments, grids, networkOf, networks } = streets;
  const { reach, links } = wishes;
  const firstOfGrid = xy.length / 2 - grids.length;
  const plants = new Set(wishes.plants);
  const footOf = (point: number, within: number, counts?: Uint8Array): Foot | undefined =>
    segments.nearest(xy[2 * point], xy[2 * point + 1], plants.has(point) ? Infinity : within, counts);
  const reached = new Set(wishes.starts);
  const isReached =
    reached.size > 0 && links === undefined
      ? Uint8Array.from(networkOf, (network) => +reached.has(network))
      : undefined;
  const feetOnEach = !isReached && networks > 1 ? finderOnEach(streets, reach) : undefined;

  const choices = feetOnEach
    ? Array.from({ length: firstOfGrid }, (_, point) =>
        plants.has(point) ? [] : feetOnEach(xy[2 * point], xy[2 * point + 1]),
      )
    : [];
  const contested =
    links === undefined ? keepRichest(choices, wishes.worth, (foot) => streets.networkAt(foot.station)) : 0;

  const attached: Attached = { points: [], feet: [], outOfReach: [], cutOff: [], contested, isReached };
  const add = (point: number, foot: Foot): void => {
    attached.points.push(point);
    attached.feet.push(foot);
  };
  for (let point = 0; point < firstOfGrid; point++) {
    if (feetOnEach && choices[point].length > 0) for (const foot of choices[point]) add(point, foot);
    else {
      const foot = footOf(point, Math.max(reach, links ?? 0), isReached);
      if (foot) add(point, foot);
      else (isReached && footOf(point, reach) ? attached.cutOff : attached.outOfReach).push(point);
    }
  }
  for (const [grid, { station, street }] of grids.entries()) {
    add(firstOfGrid + grid, { station, metres: 0 });
    if (street) add(firstOfGrid + grid, street);
  }
  return attached;
}

/** Gives the nearest place within `reach` on each network, the nearest first. */
function finderOnEach({ lines, segments, networkOf }: Streets, reach: number): (x: number, y: number) => Foot[] {
  // Most maps are one large network and some scraps, so only the scraps are searched to the full reach.
  const sizes = new Int32Array(lines.count);
  for (const line of lines.lineOf) sizes[networkOf[line]]++;
  const largest = sizes.reduce((best, size, network) => (size > sizes[best] ? network : best), 0);
  const isLargest = Uint8Array.from(networkOf, (network) => +(network === largest));
  const scraps = new Segments(lines, segments.work, (line) => !isLargest[line]);
  const nearest = new Map<number, Foot>();
  return (x, y) => {
    const onLargest = segments.nearest(x, y, reach, isLargest);
    const feet = onLargest ? [onLargest] : [];
    scraps.eachWithin(x, y, reach, (segment, foot) => {
      const network = networkOf[lines.lineOf[segment]];
      const best = nearest.get(network);
      if (!best || (foot.metres - best.metres || foot.station - best.station) < 0) nearest.set(network, foot);
    });
    if (nearest.size === 0) return feet;
    for (const foot of nearest.values()) feet.push(foot);
    nearest.clear();
    return feet.sort((a, b) => a.metres - b.metres || a.station - b.station);
  };
}

/** Leaves each point one of its feet: that on the richest network, or of equals the nearer. Says how many had a choice. */
function keepRichest(choices: Foot[][], worth: Float64Array, networkOf: (foot: Foot) => number): number {
  const totals = new Map<number, { worth: number; metres: number }>();
  const totalOf = (foot: Foot): { worth: number; metres: number } => {
    if (!totals.has(networkOf(foot))) totals.set(networkOf(foot), { worth: 0, metres: 0 });
    return totals.get(networkOf(foot)) as { worth: number; metres: number };
  };
  choices.forEach((feet, point) => {
    for (const foot of feet) {
      const total = totalOf(foot);
      total.worth += worth[point];
      total.metres += foot.metres;
    }
  });
  const contested = choices.filter((feet) => feet.length > 1);
  for (const feet of contested) {
    feet.sort(
      (a, b) =>
        totalOf(b).worth - totalOf(a).worth || totalOf(a).metres - totalOf(b).metres || networkOf(a) - networkOf(b),
    );
    feet.length = 1;
  }
  return contested.length;
}
