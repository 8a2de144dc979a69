// Finds where each building and each plant meets the lines.
import type { Foot } from '../lines.ts';
import type { Streets } from '../streets.ts';
import { Choices } from './choices.ts';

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
  /** By building. It tells which network is the richest. */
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
 * reach. With no start it joins the richest network within reach, as it would if the start were there. With links a
 * plan may pass through it, so it joins both that network and its nearest line, wherever the start is.
 */
export function attach(streets: Streets, xy: Float64Array, wishes: Wishes): Attached {
  const { segments, grids, networkOf, networks } = streets;
  const { reach, links } = wishes;
  const firstOfGrid = xy.length / 2 - grids.length;
  const [plants, reached] = [new Set(wishes.plants), new Set(wishes.starts)];
  const footOf = (point: number, within: number, counts?: Uint8Array): Foot | undefined =>
    segments.nearest(xy[2 * point], xy[2 * point + 1], within, counts);
  const isReached =
    reached.size > 0 && links === undefined
      ? new Uint8Array(networkOf.map((network) => +reached.has(network)))
      : undefined;
  const choices = !isReached && networks > 1 ? new Choices(streets, xy.subarray(0, 2 * firstOfGrid), reach) : undefined;
  const onRichest = choices?.ranked(wishes.worth);

  const attached: Attached = { points: [], feet: [], outOfReach: [], cutOff: [], contested: 0, isReached };
  const add = (point: number, foot: Foot): void => {
    attached.points.push(point);
    attached.feet.push(foot);
  };
  for (let point = 0; point < firstOfGrid; point++) {
    const isPlant = plants.size > 0 && plants.has(point);
    const chosen = isPlant ? undefined : onRichest?.(point);
    const within = isPlant ? Infinity : Math.max(reach, links ?? 0);
    const foot = chosen && links === undefined ? chosen : footOf(point, within, isReached);
    if (foot) add(point, foot);
    else (isReached && footOf(point, reach) ? attached.cutOff : attached.outOfReach).push(point);
    if (chosen && chosen.station !== foot?.station) add(point, chosen);
    if (choices && choices.countOf(point) > 1) attached.contested++;
  }
  for (const [grid, { station, street }] of grids.entries()) {
    add(firstOfGrid + grid, { station, metres: 0 });
    if (street) add(firstOfGrid + grid, street);
  }
  return attached;
}
