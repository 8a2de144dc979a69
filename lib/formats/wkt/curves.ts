// Turns the geometry types of WKT and WKB into GeoJSON's, which has no curves.
import type { Position } from '../../geometry/layer.ts';
import type { Geometry } from '../layer/lazy-layer.ts';

/** By their codes in WKB. */
export const typeNames = [
  'Geometry',
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
  'GeometryCollection',
  'CircularString',
  'CompoundCurve',
  'CurvePolygon',
  'MultiCurve',
  'MultiSurface',
] as const;

export type TypeName = (typeof typeNames)[number];

/** What a type's members are where they do not say. A type that is not listed is a run of positions. */
export const memberTypes: Partial<Record<TypeName, TypeName>> = {
  Polygon: 'LineString',
  MultiPoint: 'Point',
  MultiLineString: 'LineString',
  MultiPolygon: 'Polygon',
  GeometryCollection: 'Geometry',
  CompoundCurve: 'LineString',
  CurvePolygon: 'LineString',
  MultiCurve: 'LineString',
  MultiSurface: 'Polygon',
};

export const MAX_NESTING = 8;

export function fromPositions(type: TypeName, positions: Position[]): Geometry {
  if (type === 'Point') return { type, coordinates: positions[0] ?? [] };
  return { type: 'LineString', coordinates: type === 'CircularString' ? alongArcs(positions) : positions };
}

const straightTypes: Partial<Record<TypeName, TypeName>> = {
  CurvePolygon: 'Polygon',
  MultiCurve: 'MultiLineString',
  MultiSurface: 'MultiPolygon',
};

export function fromMembers(type: TypeName, members: Geometry[]): Geometry {
  if (type === 'GeometryCollection') return { type, geometries: members };
  const parts = members.map(({ coordinates }) => coordinates as unknown[]).filter((part) => part?.length > 0);
  if (type !== 'CompoundCurve') return { type: straightTypes[type] ?? type, coordinates: parts };
  return { type: 'LineString', coordinates: parts.flatMap((part, index) => (index === 0 ? part : part.slice(1))) };
}

/** Chords of this angle fall short of their arc by 0.02%. */
const STEP = (4 * Math.PI) / 180;

/** Each arc is given by its start, a position on it, and its end. All three are kept. */
function alongArcs(positions: Position[]): Position[] {
  if (positions.length % 2 === 0 && positions.length > 0) throw new Error('an arc needs three positions');
  const line = positions.slice(0, 1);
  for (let end = 2; end < positions.length; end += 2) {
    const [a, b, c] = positions.slice(end - 2, end + 1);
    const [bx, by, cx, cy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
    const [turn, toB, toC] = [2 * (bx * cy - by * cx), bx * bx + by * by, cx * cx + cy * cy];
    if (toC > 0 && Math.abs(turn) <= 1e-9 * toC) line.push(b, c);
    else {
      const offset = toC === 0 ? [bx / 2, by / 2] : [(cy * toB - by * toC) / turn, (bx * toC - cx * toB) / turn];
      const centre = [a[0] + offset[0], a[1] + offset[1]];
      const sense = turn < 0 ? -1 : 1;
      line.push(...between(a, b, centre, sense), b, ...between(b, c, centre, sense), c);
    }
  }
  return line;
}

function between(from: Position, to: Position, [x, y]: Position, sense: number): Position[] {
  const [start, end] = [from, to].map((position) => Math.atan2(position[1] - y, position[0] - x));
  const sweep = (sense * (end - start) + 2 * Math.PI) % (2 * Math.PI);
  const radius = Math.hypot(from[0] - x, from[1] - y);
  const steps = Math.ceil(sweep / STEP);
  return Array.from({ length: steps - 1 }, (_, step) => {
    const share = (step + 1) / steps;
    const angle = start + sense * sweep * share;
    const height = from.slice(2).map((z) => z + share * (to[2] - z));
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle), ...height];
  });
}
