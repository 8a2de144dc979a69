// Lays a map out flat, in metres, so that plane geometry holds on it.
import { InputError } from '../../errors.ts';
import { type Measure, straight } from '../measure.ts';
import { groundMetres, Plane } from '../projection/ground.ts';
import { LOCAL, type System } from '../systems.ts';

/** Within this of its centre the plane's lengths are true to 0.003%. */
const TRUE_RADIUS = 50_000;
/** Past this the plane is too bent to say which line is the nearest. */
const MAX_RADIUS = 1_500_000;

export interface Ground {
  /** The lines' vertices, as x, y, x, y. */
  xy: Float64Array;
  /** From the map's own coordinates. NaN for what lies far round the Earth. */
  flatten(xy: Float64Array): Float64Array;
  measure: Measure;
  /** Measures between any two of these positions, which are in the map's own coordinates, by their indexes. */
  distancesAmong(positions: Float64Array): (a: number, b: number) => number;
}

const among =
  (xy: Float64Array, measure: Measure) =>
  (a: number, b: number): number =>
    measure(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1]);

/**
 * `points` are those from which long links may start. Coordinates with no place on the Earth are taken as metres.
 */
export function groundOf(vertices: Float64Array, points: Float64Array, { crs, isGuessed }: System): Ground {
  if (!crs)
    return { xy: vertices, flatten: (xy) => xy, measure: straight, distancesAmong: (xy) => among(xy, straight) };
  const [lonLat, pointsLonLat] = [crs.toLonLat(vertices), crs.toLonLat(points)];
  const [lon, lat] = lonLat.length > 0 ? middleOf(lonLat) : medianOf(pointsLonLat);
  const plane = new Plane(lon, lat);
  const flattenLonLat = (positions: Float64Array): Float64Array => {
    const xy = plane.fromLonLat(positions);
    for (let i = 0; i < xy.length; i += 2) {
      // The plane shows the far side of the Earth too.
      const isNear = Math.abs(positions[i] - lon) + Math.abs(positions[i + 1] - lat) < 10;
      if (isNear || groundMetres(lon, lat, positions[i], positions[i + 1]) <= MAX_RADIUS) continue;
      xy[i] = xy[i + 1] = Number.NaN;
    }
    return xy;
  };
  const xy = flattenLonLat(lonLat);
  let radius = 0;
  for (let i = 0; i < xy.length; i++) radius = Math.max(radius, Math.abs(xy[i]));
  if (Number.isNaN(radius)) {
    const reason = `expected lines within ${MAX_RADIUS / 1000} km of their middle, but as ${crs.name} they spread further; if that is the wrong coordinate system, set the option "crs"`;
    throw new InputError('invalid', reason, { path: 'crs' }, isGuessed ? { crs: LOCAL } : undefined);
  }
  for (const coordinate of flattenLonLat(pointsLonLat))
    if (Math.abs(coordinate) > radius) radius = Math.abs(coordinate);
  const curved: Measure = (...ends) => {
    const [lon1, lat1, lon2, lat2] = plane.toLonLat(Float64Array.from(ends));
    return groundMetres(lon1, lat1, lon2, lat2);
  };
  return {
    xy,
    flatten: (positions) => flattenLonLat(crs.toLonLat(positions)),
    measure: radius <= TRUE_RADIUS ? straight : curved,
    distancesAmong: (positions) => among(crs.toLonLat(positions), groundMetres),
  };
}

/** Longitudes are counted from the first, so that a town may lie across the 180th meridian. */
function middleOf(lonLat: Float64Array): [lon: number, lat: number] {
  let [west, east, south, north] = [0, 0, lonLat[1], lonLat[1]];
  for (let i = 2; i < lonLat.length; i += 2) {
    const turn = lonLat[i] - lonLat[0];
    const shortTurn = turn - 360 * Math.round(turn / 360);
    west = Math.min(west, shortTurn);
    east = Math.max(east, shortTurn);
    south = Math.min(south, lonLat[i + 1]);
    north = Math.max(north, lonLat[i + 1]);
  }
  return [lonLat[0] + (west + east) / 2, (south + north) / 2];
}

const MEDIAN_SAMPLE = 1000;

/** Unlike the middle, it is not drawn aside by a point that was placed at 0, 0 for want of an address. */
function medianOf(lonLat: Float64Array): [lon: number, lat: number] {
  const step = 2 * Math.ceil(lonLat.length / 2 / MEDIAN_SAMPLE);
  const [lon, lat] = [0, 1].map((axis) => {
    const sample: number[] = [];
    for (let i = axis; i < lonLat.length; i += step) if (Number.isFinite(lonLat[i])) sample.push(lonLat[i]);
    return sample.sort((a, b) => a - b)[sample.length >> 1] ?? 0;
  });
  return [lon, lat];
}
