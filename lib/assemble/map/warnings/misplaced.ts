// Finds a layer that does not lie with the first, and says why: its axes are swapped, or it is in another system.
import { type Fix, InputError, type Place } from '../../../errors.ts';
import { type Box, boxOf, fitsDegrees, moved } from '../../../geometry/systems.ts';
import { defaults } from '../../../options/table.ts';
import type { Context } from '../../../records/context.ts';
import { warning } from '../../../warnings.ts';
import type { Sorted } from '../features/sorted.ts';

export interface Misplaced {
  reason: string;
  place: Place;
  isSwapped?: boolean;
  fix?: Fix;
}

/** No plant, village or route lies this far beyond the lines that it is to join. */
const FAR_METRES = 200_000;
const METRES_PER_DEGREE = 100_000;
const SAMPLE = 20;
const SWAPPED = 'their x and y seem to have changed places, and need to be swapped';

const rangeOf = ([left, bottom, right, top]: Box): string => `from ${left}, ${bottom} to ${right}, ${top}`;

/** With `connect`, either all the layers have a place on the Earth, or none has. */
export function checkSystems(map: Sorted): void {
  const { layers, systems } = map;
  const flat = systems.findIndex(({ crs }) => !crs);
  const other = systems.find(({ crs }) => crs)?.crs;
  const box = flat >= 0 && other && boxOf(layers[flat].shapes);
  if (!box) return;
  const isSwapped = other.degrees && fitsDegrees([box[1], box[0], box[3], box[2]]);
  const advice = isSwapped ? SWAPPED : 'mend any stray coordinate, or set the option "crs", as in EPSG:25832';
  const reason = `this layer does not say its coordinate system, and its features run ${rangeOf(box)}, while the other is in ${other.name}; ${advice}`;
  throw new InputError('invalid', reason, layers[flat].place(), isSwapped ? swapOf(map, flat) : undefined);
}

/** Gives the doubt about the layer of buildings, for the caller to tell. Routes and plants it warns of, or refuses. */
export function misplacedLayers(map: Sorted, { options, warnings }: Context): Misplaced | undefined {
  const { layers, files } = map;
  const box = layers.length > 1 && boxOf(layers[0].shapes);
  let ofSites: Misplaced | undefined;
  for (let which = 1; box && which < layers.length; which++) {
    const hasSites = which === 1 && files.nodes !== undefined;
    const near = hasSites && options.links === undefined ? (options.reach ?? defaults.reach) : FAR_METRES;
    const found = misplaced(map, which, box, near);
    if (hasSites) ofSites = found;
    else if (found?.isSwapped) throw new InputError('invalid', found.reason, found.place);
    else if (found) warnings.push(warning('doubtful', found.reason, found.place));
  }
  return ofSites;
}

function misplaced(map: Sorted, which: number, box: Box, near: number): Misplaced | undefined {
  const { layers, systems } = map;
  const { x, y } = layers[which].shapes;
  const sample = Array.from({ length: Math.min(SAMPLE, x.length) }, (_, i) =>
    Math.floor((i * x.length) / Math.min(SAMPLE, x.length)),
  );
  const countWithin = (metres: number, [first, second]: Float64Array[]): number => {
    const margin = systems[0].crs?.degrees ? metres / METRES_PER_DEGREE : metres;
    const xy = moved(Float64Array.from(sample.flatMap((v) => [first[v], second[v]])), systems[which], systems[0]);
    const isWithin = (at: number, axis: number): boolean => at >= box[axis] - margin && at <= box[axis + 2] + margin;
    return sample.filter((_, i) => isWithin(xy[2 * i], 0) && isWithin(xy[2 * i + 1], 1)).length;
  };
  if (sample.length === 0 || countWithin(near, [x, y]) > 0) return undefined;
  const place = layers[which].place();
  if (2 * countWithin(Math.min(10 * near, FAR_METRES), [y, x]) > sample.length)
    return {
      reason: `these features lie far from the others; ${SWAPPED}`,
      place,
      isSwapped: true,
      fix: swapOf(map, which),
    };
  if (countWithin(FAR_METRES, [x, y]) > 0) return undefined;
  const [own, other] = [which, 0].map((layer) => {
    const range = rangeOf(boxOf(layers[layer].shapes) as Box);
    return `${range} in ${systems[layer].crs?.name ?? 'no known system'}`;
  });
  const advice = 'save both in one, or set the option "crs" for the one that does not say';
  return {
    reason: `the layers seem to lie in different coordinate systems: one runs ${own}, and the other ${other}; ${advice}`,
    place,
  };
}

/** Only a table's coordinates are columns that an option can swap. */
function swapOf({ sites, files, layers }: Sorted, which: number): Fix | undefined {
  const { header } = sites;
  const [[x], [y]] = [header.claimants('x'), header.claimants('y')];
  const isTable = layers[which].place(0).line !== undefined && [files.main, files.nodes].includes(layers[which]);
  return isTable && x !== undefined && y !== undefined
    ? header.fix([
        ['x', y],
        ['y', x],
      ])
    : undefined;
}
