// The geometry of the features that are written.
import type { Feature, Position } from '../../geometry/layer.ts';
import { type Crs, convert } from '../../geometry/projection/crs.ts';
import type { Origin } from '../../reading.ts';
import { itemsOf, type Member, memberIn, membersOf, objectOf, withMember } from './splice.ts';

export const centimetres = (metres: number): number => Math.round(100 * metres) / 100;

export const positionOf = ({ x, y }: Origin, node: number): Position | undefined =>
  x && y && Number.isFinite(x[node] + y[node]) ? [x[node], y[node]] : undefined;

export function featureJson(properties: Member[], type: string, coordinates: unknown): string {
  const geometry = JSON.stringify(coordinates ? { type, coordinates } : null);
  return `{"type":"Feature","properties":${objectOf(properties)},"geometry":${geometry}}`;
}

/** In another coordinate system. Heights are kept. */
export function moved(geometry: Feature['geometry'], from: Crs, to: Crs): Feature['geometry'] {
  if (!geometry) return null;
  const move = (found: unknown): unknown => {
    if (!Array.isArray(found)) return found;
    if (typeof found[0] !== 'number') return found.map(move);
    const [x, y, ...height] = found as Position;
    return [...convert(Float64Array.of(x, y), from, to), ...height];
  };
  const { type, coordinates, geometries } = geometry;
  return {
    type,
    coordinates: move(coordinates),
    geometries: Array.isArray(geometries) ? geometries.map((part) => moved(part, from, to)) : undefined,
  };
}

/** A geometry's JSON with its outer rings counter-clockwise and its holes clockwise, as RFC 7946 asks. No digit changes. */
export function rewound(geometry: string): string {
  if (!geometry.startsWith('{') || !geometry.includes('Polygon')) return geometry;
  const members = membersOf(geometry);
  const type = memberIn(members, 'type');
  const name = type === '"GeometryCollection"' ? 'geometries' : 'coordinates';
  const given = memberIn(members, name) ?? '';
  let wound = given;
  if (name === 'geometries') wound = mapItems(given, rewound);
  else if (type === '"MultiPolygon"') wound = mapItems(given, rewoundPolygon);
  else if (type === '"Polygon"') wound = rewoundPolygon(given);
  return wound === given ? geometry : objectOf(withMember(members, name, wound));
}

/** Gives the very text of the list if no item changes, or if it is no list. */
function mapItems(list: string, change: (item: string, index: number) => string): string {
  const items = itemsOf(list);
  const changed = items.map(change);
  return changed.every((item, index) => item === items[index]) ? list : `[${changed.join(',')}]`;
}

const rewoundPolygon = (rings: string): string =>
  mapItems(rings, (ring, index) => {
    const area = ring.startsWith('[') ? signedArea(JSON.parse(ring)) : 0;
    return (index === 0 ? area < 0 : area > 0) ? `[${itemsOf(ring).reverse().join(',')}]` : ring;
  });

/** Twice the area, which is above zero for a ring that runs counter-clockwise. */
function signedArea(ring: Position[]): number {
  if (ring.length < 3 || !ring.every(Array.isArray)) return 0;
  // Measured from the first corner, so that large coordinates do not drown a small building.
  const [[x, y]] = ring;
  let area = 0;
  for (let i = 2; i < ring.length; i++)
    area += (ring[i - 1][0] - x) * (ring[i][1] - y) - (ring[i][0] - x) * (ring[i - 1][1] - y);
  return area;
}
