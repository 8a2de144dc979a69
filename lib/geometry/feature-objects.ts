// What a layer needs from GeoJSON features that are objects, as the readers of other formats make them.
import { InputError, type Place, quote } from '../errors.ts';
import { isObject } from '../network/fields.ts';
import type { Feature, Layer } from './layer.ts';
import { LINE, NONE, OTHER, POINT, POLYGON, type ShapeBuilder } from './shapes.ts';

/** Places such as `features[3].properties.cost`. */
export function featurePlaces(prefix = ''): Layer['place'] {
  return (feature, property) => ({
    path: `${prefix}features${feature === undefined ? '' : `[${feature}]`}${property ? `.properties.${property}` : ''}`,
  });
}

/** A property as a layer's `column` gives it: nothing if it is blank, and a long whole number as its digits. */
export function held(found: unknown): unknown {
  if (typeof found === 'bigint') return Number.isSafeInteger(Number(found)) ? Number(found) : String(found);
  return found === null || found === '' || Number.isNaN(found) ? undefined : found;
}

/** `JSON.stringify`, but a BigInt is written as its digits. */
export function exactJson(found: unknown): string {
  if (typeof found === 'bigint') return String(found);
  if (!isObject(found) || 'toJSON' in found) return JSON.stringify(found) ?? 'null';
  const members = Object.entries(found).filter(([, member]) => member !== undefined);
  return `{${members.map(([name, member]) => `${JSON.stringify(name)}:${exactJson(member)}`).join(',')}}`;
}

/** Adds a geometry's parts, and returns its kind. */
export function addGeometry(geometry: Feature['geometry'], shapes: ShapeBuilder, place: () => Place): number {
  if (!geometry) return NONE;
  const { type, coordinates, geometries } = geometry;
  const refuse: (expected: string) => never = (expected) => {
    const { line, path } = place();
    throw new InputError('invalid', `expected ${expected}`, {
      line,
      path: path?.endsWith(']') ? `${path}.geometry.coordinates` : path,
    });
  };
  const addPart = (positions: unknown, least: number, expected: string, isHole = false): void => {
    if (!Array.isArray(positions) || positions.length < least) refuse(expected);
    for (const position of positions) {
      if (!Array.isArray(position)) refuse(`${expected}, but found ${quote(position)}`);
      const x = coordinateIn(position[0]);
      const y = coordinateIn(position[1]);
      if (!Number.isFinite(x + y))
        refuse(`${expected}, but found ${quote(position[Number.isFinite(x) ? 1 : 0])} as a coordinate`);
      shapes.addVertex(x, y);
    }
    shapes.endPart(isHole);
  };
  const addPoint = (position: unknown): void => addPart([position], 1, 'a position, as [x, y]');
  const addLine = (positions: unknown): void => addPart(positions, 2, 'two or more positions');
  const addPolygon = (rings: unknown): void => {
    if (!Array.isArray(rings)) refuse('a list of rings');
    for (const [index, ring] of rings.entries()) addPart(ring, 1, 'a ring of positions', index > 0);
  };

  if (type === 'GeometryCollection' && Array.isArray(geometries)) {
    const kinds = new Set(geometries.map((member) => addGeometry(member, shapes, place)));
    return kinds.size === 1 ? [...kinds][0] : OTHER;
  }
  // A GIS writes a feature whose shape was deleted with no coordinates.
  if (Array.isArray(coordinates) && coordinates.length === 0) return OTHER;
  // A table's row with no longitude and latitude becomes a Point of nulls, or of NaN.
  if (type === 'Point' && Array.isArray(coordinates) && coordinates.every((found) => found === null)) return NONE;
  const isMulti = typeof type === 'string' && type.startsWith('Multi');
  const kind = kindsByType.get(isMulti ? type.slice(5) : type);
  if (kind === undefined || (!Array.isArray(coordinates) && (isMulti || kind === POLYGON))) return OTHER;
  const before = shapes.parts;
  const add = kind === POINT ? addPoint : kind === LINE ? addLine : addPolygon;
  for (const part of isMulti ? (coordinates as unknown[]) : [coordinates]) add(part);
  return shapes.parts > before ? kind : OTHER;
}

/** Some exports have their numbers in quotes. NaN for anything else. */
function coordinateIn(found: unknown): number {
  if (typeof found === 'number') return found;
  return typeof found === 'string' && /^\s*-?\d+(\.\d+)?\s*$/.test(found) ? Number(found) : Number.NaN;
}

const kindsByType = new Map<unknown, number>([
  ['Point', POINT],
  ['LineString', LINE],
  ['Polygon', POLYGON],
]);
