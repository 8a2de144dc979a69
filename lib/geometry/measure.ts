// The lengths of whole lines, for a network that is read as it is drawn.
import type { Crs } from './projection/crs.ts';
import { groundMetres } from './projection/ground.ts';
import type { Shapes } from './shapes.ts';

/** The length between two positions. */
export type Measure = (ax: number, ay: number, bx: number, by: number) => number;

const EARTH_RADIUS = 6_371_008.8;
const RADIANS = Math.PI / 180;

export const straight: Measure = (ax, ay, bx, by) => Math.sqrt((bx - ax) ** 2 + (by - ay) ** 2);

/** Metres on a sphere. Stored plans rest on these lengths, so the ellipsoid does not take its place. */
export const onSphere: Measure = (ax, ay, bx, by) => {
  const across = Math.cos(ay * RADIANS) * Math.cos(by * RADIANS) * Math.sin(((bx - ax) * RADIANS) / 2) ** 2;
  const haversine = Math.sin(((by - ay) * RADIANS) / 2) ** 2 + across;
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(haversine)));
};

export function onGround(crs: Crs): Measure {
  return (...ends) => {
    const [lon1, lat1, lon2, lat2] = crs.toLonLat(Float64Array.from(ends));
    return groundMetres(lon1, lat1, lon2, lat2);
  };
}

export function lengthOf({ firstPart, firstVertex, x, y }: Shapes, feature: number, measure: Measure): number {
  let length = 0;
  for (let part = firstPart[feature]; part < firstPart[feature + 1]; part++)
    for (let v = firstVertex[part] + 1; v < firstVertex[part + 1]; v++)
      length += measure(x[v - 1], y[v - 1], x[v], y[v]);
  return length;
}

/** The metres on the ground of one unit of a projection, at a position: east to west, and north to south. */
export function metresPerUnit(crs: Crs, x: number, y: number): number[] {
  const measure = onGround(crs);
  return [measure(x, y, x + 1, y), measure(x, y, x, y + 1)];
}
