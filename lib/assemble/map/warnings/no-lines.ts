// Points with no lines between them make no network, unless the option `links` draws some.
import { InputError } from '../../../errors.ts';
import { groundOf } from '../../../geometry/connect/flatten.ts';
import { spanningLength } from '../../../geometry/connect/points/neighbours.ts';
import { Features } from '../../../geometry/features.ts';
import { LINE, NONE, OTHER } from '../../../geometry/shapes.ts';
import type { Context } from '../../../records/context.ts';
import { centroidsOf } from '../features/centroids.ts';
import type { Sorted } from '../features/sorted.ts';

/** A lone Point is a network of one node, and `connect: false` asks for the Points as they are. */
export function checkHasLines(map: Sorted, context: Context): void {
  const { connect, links } = context.options;
  if (map.lines.count > 0 || links !== undefined || connect === false) return;
  const { features } = map.plants;
  if (features.numbers.some((_, plant) => features.kindOf(plant) === LINE)) return;
  if (connect || placedIn(map).count > 1) throw noLines(map, context);
}

/** The fix is the shortest round length at which links join all the points. */
export function noLines(map: Sorted, { options }: Context): InputError {
  const placed = placedIn(map);
  const place = map.layers[0].place();
  const reason = `expected lines${options.connect ? ' to connect' : ' between the points'}, but found no geometry of that kind`;
  if (placed.count < 2) return new InputError('invalid', reason, place);
  const xy = centroidsOf(placed, map.systems);
  const ground = groundOf(new Float64Array(), xy, map.systems[0]);
  const longest = Math.max(1, spanningLength(ground.flatten(xy), ground.distancesAmong(xy)));
  const step = 10 ** Math.max(0, Math.floor(Math.log10(longest)) - 1);
  const links = step * Math.ceil(longest / step);
  const advice = `give the streets as the input and these as "nodes", or set the option "links" to ${links} to join them by straight lines of up to that many metres`;
  return new InputError('invalid', `${reason}; ${advice}`, place, { links });
}

/** The features that have a position, layer after layer. */
function placedIn({ layers }: Sorted): Features {
  const kinds = layers.flatMap(({ shapes }) => [...shapes.kind]);
  const numbers = Int32Array.from(kinds.keys()).filter((number) => kinds[number] !== NONE && kinds[number] !== OTHER);
  return new Features(layers, numbers);
}
