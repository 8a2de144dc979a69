// The lengths of whole lines, and the areas of polygons.
import type { Crs } from './projection/crs.ts';
import { groundMetres, Plane } from './projection/ground.ts';
import { POLYGON, type Shapes } from './shapes.ts';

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

/** By feature: square metres on the ground, less any holes. NaN for one that is no polygon. */
export function areasOf({ kind, firstPart, firstVertex, isHole, x, y }: Shapes, crs: Crs | undefined): Float64Array {
  const given = new Float64Array(2 * x.length).map((_, i) => (i % 2 ? y : x)[i >> 1]);
  const positions = crs ? crs.toLonLat(given) : given;
  return Float64Array.from(kind, (_, feature) => {
    if (kind[feature] !== POLYGON) return Number.NaN;
    const first = firstVertex[firstPart[feature]];
    const own = positions.subarray(2 * first, 2 * firstVertex[firstPart[feature + 1]]);
    const xy = crs ? new Plane(own[0], own[1]).fromLonLat(own) : own.map((at, i) => at - own[i % 2]);
    let area = 0;
    for (let part = firstPart[feature]; part < firstPart[feature + 1]; part++) {
      const [start, end] = [firstVertex[part] - first, firstVertex[part + 1] - first];
      let twice = 0;
      for (let v = start, before = end - 1; v < end; before = v++)
        twice += xy[2 * before] * xy[2 * v + 1] - xy[2 * v] * xy[2 * before + 1];
      area += (isHole[part] ? -0.5 : 0.5) * Math.abs(twice);
    }
    return Math.max(0, Math.round(100 * area) / 100);
  });
}
