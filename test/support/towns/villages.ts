// Generated villages, which gather in valleys, and a grid that passes some of them.
import { type Point, type Random, seeded } from './streets.ts';

export interface Village {
  id: string;
  at: Point;
  households: number;
}

/** One village to this many square kilometres, on average. */
const AREA = 8;
const VILLAGES_PER_VALLEY = 12;
const KM_PER_DEGREE = 111.3;
const CENTRE: Point = [20, 5];

const toDegrees = ([x, y]: Point): Point => [
  Number((CENTRE[0] + x / KM_PER_DEGREE).toFixed(5)),
  Number((CENTRE[1] + y / KM_PER_DEGREE).toFixed(5)),
];

/** The side of the region, in kilometres. */
const sideOf = (count: number): number => Math.sqrt(AREA * count);

/** From -1 to 1, and most often near 0. */
const bell = (random: Random): number => random() - random();

export function villages(count: number, seed = 1): Village[] {
  const random = seeded(seed);
  let [centre, heading]: [Point, number] = [[0, 0], 0];
  return Array.from({ length: count }, (_, index) => {
    if (index % VILLAGES_PER_VALLEY === 0) {
      centre = [(random() - 0.5) * sideOf(count), (random() - 0.5) * sideOf(count)];
      heading = random() * Math.PI;
    }
    const [along, across] = [12 * bell(random), 4 * bell(random)];
    const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
    const at = toDegrees([centre[0] + along * cos - across * sin, centre[1] + along * sin + across * cos]);
    return { id: `V${index + 1}`, at, households: Math.round(15 * 30 ** (random() ** 2)) };
  });
}

/** Two lines that do not meet, each from one edge of the region, by name. */
export function gridLines(count: number, seed = 1): Record<string, Point[]> {
  const [random, side] = [seeded(seed), sideOf(count)];
  const course = ([fromX, fromY]: Point, [toX, toY]: Point): Point[] => {
    const steps = Math.ceil(side / 6);
    return Array.from({ length: steps + 1 }, (_, step) => {
      const between = (from: number, to: number): number => side * (from + ((to - from) * step) / steps) + bell(random);
      return toDegrees([between(fromX, toX), between(fromY, toY)]);
    });
  };
  return { 'West line': course([-0.6, -0.5], [-0.3, 0.4]), 'East line': course([0.6, 0.5], [0.3, 0.1]) };
}
