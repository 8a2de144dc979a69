// Groups the lines that exist already into networks, each of which supplies anywhere along it.
import { find, singletons, unite } from '../../../sets.ts';
import type { Foot, Lines, Runs, Station } from '../lines.ts';
import { Segments } from '../segments.ts';
import type { Joined } from './join-lines.ts';

export interface Grid {
  lines: number[];
  /** Where its source stands. */
  station: Station;
  /** Present if there are streets and it meets none: the nearest place on them, which is nearest to `station`. */
  street?: Foot;
}

export function findGrids(lines: Lines, all: Segments, { firstGrid }: Runs, { joins, networks }: Joined): Grid[] {
  if (firstGrid === lines.count) return [];
  const { firstVertex, lineOf, nextAtSpot } = lines;
  const groups = singletons(lines.count);
  const join = (a: number, b: number): boolean => Math.min(a, b) >= firstGrid && unite(groups, a, b);
  // A spot's ring runs from later vertices to earlier ones, so those of the grid follow one another.
  for (let v = firstVertex[firstGrid]; v < lineOf.length; v++) join(lineOf[v], lineOf[nextAtSpot[v]]);
  for (const { from, to } of joins) join(lines.lineAt(from), lines.lineAt(to));

  const members = new Map<number, number[]>();
  for (let line = firstGrid; line < lines.count; line++)
    if (!members.get(find(groups, line))?.push(line)) members.set(line, [line]);
  let streets: Segments | undefined;
  return [...members].map(([first, own]) => {
    // A network is named by its first line, which is a street if it has any.
    if (firstGrid === 0 || find(networks, first) < firstGrid) return { lines: own, station: firstVertex[first] };
    streets ??= new Segments(lines, all.work, (line) => line < firstGrid);
    return { lines: own, ...shortestLink(lines, own, streets) };
  });
}

/** The shortest way between two sets of lines that do not cross starts at a vertex of one of them. */
function shortestLink(lines: Lines, grid: number[], streets: Segments): Omit<Grid, 'lines'> {
  const { xy, firstVertex } = lines;
  const best: Omit<Grid, 'lines'> = { station: firstVertex[grid[0]] };
  const least = (): number => best.street?.metres ?? Infinity;
  const offer = (station: Station, street?: Foot): void => {
    if (street && street.metres < least()) Object.assign(best, { station, street });
  };
  const vertices = grid.flatMap((line) =>
    Array.from({ length: firstVertex[line + 1] - firstVertex[line] }, (_, i) => firstVertex[line] + i),
  );
  for (const v of vertices) offer(v, streets.nearest(xy[2 * v], xy[2 * v + 1], least()));
  for (const segment of vertices.filter((v) => lines.isSegment(v))) {
    const half = (lines.metresAt(segment + 1) - lines.metresAt(segment)) / 2;
    streets.eachNear(lines.xAt(segment + 0.5), lines.yAt(segment + 0.5), least() + half, (street) => {
      for (const v of [street, street + 1]) {
        if (lines.squaredDistance(segment, xy[2 * v], xy[2 * v + 1]) > least() ** 2) continue;
        const { station, metres } = lines.footOn(segment, xy[2 * v], xy[2 * v + 1]);
        offer(station, { station: v, metres });
      }
    });
  }
  return best;
}
