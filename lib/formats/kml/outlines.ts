// A placemark's geometry. It is kept as text until it is asked for.
import { InputError, type Place, quote } from '../../errors.ts';
import type { Position } from '../../geometry/layer.ts';
import type { Geometry } from '../layer/lazy-layer.ts';

/** A type, then the text of its coordinates. A polygon's outer ring is first, and the other types have only one. */
export type Outline = [type: 'Polygon' | 'LineString' | 'Point', ...rings: string[]];

/** Gathers the outlines of one placemark from its elements. */
export class Outlines {
  private readonly list: Outline[] = [];
  /** The positions of a track so far, or the longitude and latitude of a model. */
  private pending: string[] = [];

  open(name: string): void {
    if (name === 'Polygon') this.list.push([name]);
  }

  /** False for coordinates that belong to no known kind of geometry. */
  close(name: string, text: string, parents: readonly string[]): boolean {
    const { list, pending } = this;
    const parent = parents.at(-1);
    if (name === 'coordinates') return text.trim() === '' || this.addCoordinates(text, parent, parents.at(-2));
    if (name === 'coord' && text.trim() !== '')
      pending.push(
        text
          .trim()
          .split(/[\s,]+/)
          .join(),
      );
    else if (parent === 'Location' && parents.at(-3) !== 'Track' && (name === 'longitude' || name === 'latitude'))
      pending[name === 'longitude' ? 0 : 1] = text;
    else if ((name === 'Track' || (name === 'Model' && parent !== 'Track')) && pending.length > 0) {
      list.push(name === 'Track' && pending.length > 1 ? ['LineString', pending.join(' ')] : ['Point', pending.join()]);
      this.pending = [];
    }
    return true;
  }

  /** A point beside a line or a polygon places its label, and is no part of it. */
  finish(): { outlines: Outline[]; labels: number } {
    const drawn = this.list.filter(([type]) => type !== 'Point');
    return drawn.length > 0
      ? { outlines: drawn, labels: this.list.length - drawn.length }
      : { outlines: this.list, labels: 0 };
  }

  private addCoordinates(text: string, parent?: string, holder?: string): boolean {
    const { list } = this;
    if (holder === 'outerBoundaryIs') list.at(-1)?.splice(1, 0, text);
    else if (holder === 'innerBoundaryIs') list.at(-1)?.push(text);
    else if (parent === 'Point') list.push([parent, text]);
    else if (parent === 'LineString' || parent === 'LinearRing') list.push(['LineString', text]);
    else return false;
    return true;
  }
}

export function geometryOf(outlines: Outline[], place: Place): Geometry | null {
  const parts = outlines.map(([type, ...texts]) => {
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
