// One record of a .shp file as a GeoJSON geometry. Heights are kept, and measures left out.
import type { Position } from '../../geometry/layer.ts';
import type { Geometry } from '../layer/lazy-layer.ts';

/** Types with heights add 10 to the code, and those with measures alone 20. */
const [POINT, POLYLINE, POLYGON, MULTIPOINT] = [1, 3, 5, 8];
/** Where a record's counts begin, after its type and its box. */
const COUNTS = 36;

/** `record` begins at its type. Throws a `RangeError` if it is damaged. */
export function geometryOfRecord(record: Buffer): Geometry | null {
  const code = record.readInt32LE(0);
  if (code === 0) return null;
  const [type, hasHeights] = [code % 10, code > 10 && code < 20];
  if (type === POINT) return { type: 'Point', coordinates: positionsAt(record, 4, 1, hasHeights ? 0 : undefined)[0] };
  // The heights follow their own range, which is two numbers.
  const heights = hasHeights ? 16 : undefined;
  if (type === MULTIPOINT)
    return oneOrMany('Point', positionsAt(record, COUNTS + 4, record.readUInt32LE(COUNTS), heights));
  if (type !== POLYLINE && type !== POLYGON) throw new RangeError();

  const count = record.readUInt32LE(COUNTS);
  const positions = positionsAt(record, COUNTS + 8 + 4 * count, record.readUInt32LE(COUNTS + 4), heights);
  const startOf = (part: number): number =>
    part < count ? record.readUInt32LE(COUNTS + 8 + 4 * part) : positions.length;
  const parts: Position[][] = [];
  for (let part = 0; part < count; part++) {
    if (startOf(part + 1) < startOf(part)) throw new RangeError();
    if (startOf(part + 1) > startOf(part)) parts.push(positions.slice(startOf(part), startOf(part + 1)));
  }
  return type === POLYLINE ? oneOrMany('LineString', parts) : oneOrMany('Polygon', polygonsOf(parts));
}

const oneOrMany = (type: string, parts: unknown[]): Geometry | null =>
  parts.length > 1
    ? { type: `Multi${type}`, coordinates: parts }
    : parts.length > 0
      ? { type, coordinates: parts[0] }
      : null;

/** `gap` is the bytes between the last position and the first height, if there are heights. */
function positionsAt(record: Buffer, start: number, count: number, gap?: number): Position[] {
  const end = start + 16 * count;
  if (end > record.length) throw new RangeError();
  return Array.from({ length: count }, (_, i) => {
    const [x, y] = [record.readDoubleLE(start + 16 * i), record.readDoubleLE(start + 16 * i + 8)];
    const z = gap === undefined ? Number.NaN : record.readDoubleLE(end + gap + 8 * i);
    return Number.isNaN(z) ? [x, y] : [x, y, z];
  });
}

/** Outer rings run clockwise, and holes the other way. A hole that lies in no outer ring was only drawn backwards. */
function polygonsOf(rings: Position[][]): Position[][][] {
  if (rings.length === 1) return [rings];
  const measured = rings.map((ring) => ({ rings: [ring], area: clockwiseArea(ring), box: boxOfRing(ring) }));
  const outers = measured.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  const polygons = measured.filter(({ rings: [ring], area, box }) => {
    const near =
      area > 0 ? [] : outers.filter((outer) => outer.box.every((side, i) => (i < 2 ? side <= box[i] : side >= box[i])));
    const outer = near.length > 1 ? near.find((other) => surrounds(other.rings[0], ring)) : near[0];
    outer?.rings.push(ring);
    return !outer;
  });
  return polygons.map((polygon) => polygon.rings);
}

const boxOfRing = (ring: Position[]): number[] =>
  [Math.min, Math.max].flatMap((pick) =>
    [0, 1].map((axis) => ring.reduce((side, at) => pick(side, at[axis]), ring[0][axis])),
  );

function clockwiseArea(ring: Position[]): number {
  let sum = 0;
  for (let i = 1; i < ring.length; i++)
    sum += (ring[i][0] - ring[i - 1][0]) * (ring[i][1] + ring[i - 1][1] - 2 * ring[0][1]);
  return sum / 2;
}

/** A hole may touch its outer ring at a vertex, so the middle of its first side is tried. */
function surrounds(outer: Position[], [first, second = first]: Position[]): boolean {
  const [x, y] = [(first[0] + second[0]) / 2, (first[1] + second[1]) / 2];
  let isInside = false;
  for (let i = 1; i < outer.length; i++) {
    const [[x1, y1], [x2, y2]] = [outer[i - 1], outer[i]];
    if (y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1)) isInside = !isInside;
  }
  return isInside;
}
