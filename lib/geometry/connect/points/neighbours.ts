// The option `links`: straight lines between the points that are neighbours in a Delaunay triangulation.
import Delaunator from 'delaunator';
import { singletons, unite } from '../../../sets.ts';
import { SAME_METRES, Spots } from '../../spots.ts';

export interface Links {
  count: number;
  /** By link. An end is a point, or from the number of points on, a hub. */
  from: Int32Array;
  to: Int32Array;
  metres: Float64Array;
  /** By hub: the first of the points that stand on one spot. Each hangs from the hub, so none depends on another. */
  hubs: number[];
}

export interface Linking {
  longest: number;
  /** The plants that have no line to join. Each keeps its link to the nearest other point, however long. */
  plants: readonly number[];
  /** Metres on the ground between two points. */
  distance(a: number, b: number): number;
}

/** `xy` are flat. A point at NaN gets no link. */
export function linkNeighbours(xy: Float64Array, { longest, plants, distance }: Linking): Links {
  const points = xy.length / 2;
  // A triangulation has under three edges for each point, and a point on another has one.
  const [from, to] = [new Int32Array(3 * points), new Int32Array(3 * points)];
  const links: Links = { count: 0, from, to, metres: new Float64Array(3 * points), hubs: [] };
  const add = (a: number, b: number, metres: number): void => {
    from[links.count] = a;
    to[links.count] = b;
    links.metres[links.count++] = metres;
  };

  /** By spot: its first point. By point: the end that links to its spot take, which is itself or a hub. */
  const [firsts, endOf] = [[] as number[], new Int32Array(points)];
  const spots = new Spots(SAME_METRES, points);
  for (let point = 0; point < points; point++) {
    if (!Number.isFinite(xy[2 * point] + xy[2 * point + 1])) continue;
    const first = spots.at(xy[2 * point], xy[2 * point + 1]);
    if (first < 0) {
      spots.add(xy[2 * point], xy[2 * point + 1], point);
      firsts.push(point);
      endOf[point] = point;
      continue;
    }
    if (endOf[first] === first) {
      endOf[first] = points + links.hubs.push(first) - 1;
      add(endOf[first], first, 0);
    }
    add(endOf[first], point, 0);
  }

  const isPlant = new Uint8Array(points);
  for (const plant of plants) isPlant[plant] = 1;
  const shortest = new Map<number, { other: number; metres: number }>();
  const offer = (plant: number, other: number, metres: number): void => {
    if (metres < (shortest.get(plant)?.metres ?? Infinity)) shortest.set(plant, { other, metres });
  };
  const widest = longest + SAME_METRES;
  eachNeighbours(xy, firsts, (a, b) => {
    const isOfPlant = isPlant[a] !== isPlant[b];
    // The flat never makes a distance longer, and is quicker to measure.
    if (!isOfPlant && (xy[2 * a] - xy[2 * b]) ** 2 + (xy[2 * a + 1] - xy[2 * b + 1]) ** 2 > widest * widest) return;
    const metres = distance(a, b);
    if (metres <= widest) add(endOf[Math.min(a, b)], endOf[Math.max(a, b)], metres);
    if (isOfPlant) offer(isPlant[a] ? a : b, isPlant[a] ? b : a, metres);
  });
  for (const [plant, { other, metres }] of shortest) if (metres > widest) add(endOf[other], endOf[plant], metres);
  return links;
}

/** The least `longest` at which all the points are linked: the longest link of their shortest tree. */
export function spanningLength(xy: Float64Array, distance: Linking['distance']): number {
  const { count, from, to, metres, hubs } = linkNeighbours(xy, { longest: Infinity, plants: [], distance });
  const groups = singletons(xy.length / 2 + hubs.length);
  let longest = 0;
  for (const link of singletons(count).sort((a, b) => metres[a] - metres[b]))
    if (unite(groups, from[link], to[link])) longest = metres[link];
  return longest;
}

/** Points in a row or on a lattice defeat the triangulation's arithmetic, so each is first moved by up to this. */
const NUDGE_METRES = 0.001;

/** From -0.5 to 0.5, and the same in every run. */
function scatter(index: number): number {
  const mixed = Math.imul(index + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) / 2 ** 32;
}

/** Visits each pair of neighbours among `points` once. No two of them are on one spot. */
function eachNeighbours(xy: Float64Array, points: number[], visit: (a: number, b: number) => void): void {
  if (points.length === 2) visit(points[0], points[1]);
  if (points.length < 3) return;
  // Counted from the first point, since large coordinates would lose the small differences that decide a triangle.
  const at = new Float64Array(2 * points.length);
  for (let i = 0; i < at.length; i++)
    at[i] = xy[2 * points[i >> 1] + (i & 1)] - xy[2 * points[0] + (i & 1)] + NUDGE_METRES * scatter(i);
  const { triangles, halfedges } = new Delaunator(at);
  const next = (half: number): number => (half % 3 === 2 ? half - 2 : half + 1);
  /** Whether a side of a triangle runs through its third corner. Then the two other sides do its work. */
  const passesCorner = (half: number): boolean => {
    const corner = triangles[next(next(half))];
    const ax = at[2 * triangles[half]] - at[2 * corner];
    const ay = at[2 * triangles[half] + 1] - at[2 * corner + 1];
    const bx = at[2 * triangles[next(half)]] - at[2 * corner];
    const by = at[2 * triangles[next(half)] + 1] - at[2 * corner + 1];
    return ax * bx + ay * by < 0 && (ax * by - ay * bx) ** 2 < SAME_METRES ** 2 * ((bx - ax) ** 2 + (by - ay) ** 2);
  };
  for (let half = 0; half < triangles.length; half++) {
    const twin = halfedges[half];
    if (half > twin && !passesCorner(half) && (twin < 0 || !passesCorner(twin)))
      visit(points[triangles[half]], points[triangles[next(half)]]);
  }
}
