import { putCentroid } from '../../../geometry/connect/points/centroid.ts';
import type { Features } from '../../../geometry/features.ts';
import { NONE } from '../../../geometry/shapes.ts';
import { moved, type System } from '../../../geometry/systems.ts';

/** By feature, as x, y, x, y, in the first layer's coordinates. NaN for one with no geometry. */
export function centroidsOf(features: Features, systems: System[]): Float64Array {
  const { count, layers } = features;
  const xy = new Float64Array(2 * count).fill(Number.NaN);
  for (let index = 0; index < count; index++)
    if (features.kindOf(index) !== NONE)
      putCentroid(layers[features.layerOf(index)].shapes, features.featureOf(index), xy, 2 * index);
  // Each layer's features are one run.
  for (let start = 0, end = 1; start < count; end++) {
    const layer = features.layerOf(start);
    if (end < count && features.layerOf(end) === layer) continue;
    xy.set(moved(xy.subarray(2 * start, 2 * end), systems[layer], systems[0]), 2 * start);
    start = end;
  }
  return xy;
}
