// A placemark's geometry. It is kept as text until it is asked for.
import { InputError, type Place, quote } from '../../errors.ts';
import type { Position } from '../../geometry/layer.ts';
import type { Geometry } from '../layer/lazy-layer.ts';

export interface Outline {
  type: 'Polygon' | 'LineString' | 'Point';
  /** The text of its coordinates. A polygon's outer ring is first, and the other types have only one. */
  rings: string[];
}

/** Takes the text of a `coordinates` element. A polygon has been added already, with no rings. */
export function addOutline(outlines: Outline[], text: string, parents: readonly string[]): void {
  const [holder, parent] = parents.slice(-2);
  if (text.trim() === '') return;
  if (holder === 'outerBoundaryIs') outlines.at(-1)?.rings.unshift(text);
  else if (holder === 'innerBoundaryIs') outlines.at(-1)?.rings.push(text);
  else if (parent === 'Point') outlines.push({ type: parent, rings: [text] });
  else if (parent === 'LineString' || parent === 'LinearRing') outlines.push({ type: 'LineString', rings: [text] });
}

/** A point beside a line or a polygon only places its label. */
export function withoutLabels(outlines: Outline[]): Outline[] {
  return outlines.every(({ type }) => type === 'Point') ? outlines : outlines.filter(({ type }) => type !== 'Point');
}

export function geometryOf(outlines: Outline[], place: Place): Geometry | null {
  const parts = outlines.map(({ type, rings: texts }) => {
    const rings = texts.map((text) => positionsIn(text, place));
    return { type, coordinates: type === 'Polygon' ? rings : type === 'Point' ? rings[0][0] : rings[0] };
  });
  if (parts.length <= 1) return parts[0] ?? null;
  if (parts.some(({ type }) => type !== parts[0].type)) return { type: 'GeometryCollection', geometries: parts };
  return { type: `Multi${parts[0].type}`, coordinates: parts.map(({ coordinates }) => coordinates) };
}

function positionsIn(text: string, place: Place): Position[] {
  // The standard allows no space after a comma, but Google Earth reads it.
  const tuples = text.trim().replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').split(' ');
  return tuples.map((tuple) => {
    const position = tuple.split(',').map((number) => (number === '' ? Number.NaN : Number(number)));
    if ((position.length === 2 || position.length === 3) && position.every(Number.isFinite)) return position;
    throw new InputError('invalid', `expected coordinates such as "8.54,47.37", but found ${quote(tuple)}`, place);
  });
}
