// Coordinate reference systems: what a layer's x and y mean on the Earth.
import { InputError, type Place, quote } from '../../errors.ts';
import { shiftAt } from './datums.ts';
import { codeIn, datumIn, horizontalPart, isWkt, nameIn } from './definitions.ts';
import { type Move, type Projection, projectionOf } from './projection.ts';
import { type Datum, listedSystem } from './registry.ts';

/** Positions are interleaved, as x, y, x, y, and x is the easting or the longitude whatever order a registry gives. */
export interface Crs {
  /** For messages, such as `EPSG:25832`. */
  readonly name: string;
  readonly epsg?: number;
  /** The code, WKT or PROJ string that it was made from, and can be made from again. */
  readonly definition: string;
  /** Whether x and y are longitude and latitude. */
  readonly degrees: boolean;
  /** False for an old or local datum whose shift to WGS 84 is not known. It may then lie hundreds of metres off. */
  readonly isPlaced: boolean;
  /**
   * To WGS 84. A position that has no place on the Earth becomes NaN. May return its argument. Where a datum has
   * several shifts, the first position chooses for all, so that no line is stretched across the border of two.
   */
  toLonLat(xy: Float64Array): Float64Array;
  fromLonLat(lonLat: Float64Array): Float64Array;
  /** @internal */
  readonly parts?: { projection: Projection; datum?: Datum };
}

/** Several times the longest WKT in the registry. */
const MAX_DEFINITION_LENGTH = 20_000;
const WGS84_RADII = [6_378_137, 6_356_752.314];

export const WGS84: Crs = {
  name: 'EPSG:4326',
  epsg: 4326,
  definition: 'EPSG:4326',
  degrees: true,
  isPlaced: true,
  toLonLat: (xy) => xy,
  fromLonLat: (lonLat) => lonLat,
};

/** From a code such as `EPSG:25832`, its URN or URL, WKT as in a `.prj` file, or a PROJ string. */
export function crsOf(text: string, place: Place = {}): Crs {
  const given = horizontalPart(text.trim().slice(0, MAX_DEFINITION_LENGTH));
  const code = codeIn(given);
  if (code === 4326) return WGS84;
  const listed = code === undefined ? undefined : listedSystem(code);
  const name = listed ? `EPSG:${code}` : nameIn(given);
  const isDefinition = isWkt(given) || given.startsWith('+');
  const projection = listed || isDefinition ? projectionOf(listed?.text ?? given) : undefined;
  if (!projection) {
    const reason =
      listed || isDefinition
        ? `the coordinate system ${quote(name)} cannot be read; give its code as the option "crs", or save the layer as EPSG:4326`
        : `expected a coordinate system such as "EPSG:25832", but found ${quote(name)}${code ? '; for a code that is not known here, give its WKT as the option "crs"' : ''}`;
    throw new InputError('invalid', reason, place);
  }
  const datum = listed ? listed.datum : datumIn(given);
  return {
    name,
    epsg: listed && code,
    definition: listed ? name : given,
    degrees: projection.degrees,
    parts: { projection, datum },
    ...placing(projection, datum, /towgs84|^BOUNDCRS/i.test(given) && !listed),
  };
}

const areAlike = (a: readonly number[], b: readonly number[]): boolean =>
  a.every((radius, i) => Math.abs(radius - b[i]) < 0.1);

/** Web Mercator's sphere has the same radius. Datums on this ellipsoid are, but for a few that are listed, WGS 84's to 2 m. */
const isGeocentric = ({ radii }: Projection): boolean =>
  areAlike(radii, WGS84_RADII) || radii.every((radius) => radius === WGS84_RADII[0]);

/** A shift that the definition itself states comes before those of its datum. */
function placing(
  projection: Projection,
  datum: Datum = [],
  statesShift: boolean,
): Pick<Crs, 'isPlaced' | 'toLonLat' | 'fromLonLat'> {
  const own = statesShift || datum.length === 0 ? projection.helmert : undefined;
  const by = (helmert?: number[]): { inverse: Move; forward: Move } =>
    projection.through(isGeocentric(projection) && !helmert?.some(Boolean) ? undefined : helmert);
  const isPlaced = own !== undefined || datum.length > 0 || isGeocentric(projection);
  if (own || datum.length <= 1) {
    const { inverse, forward } = by(own ?? datum[0]?.helmert);
    return { isPlaced, toLonLat: inverse, fromLonLat: forward };
  }
  const near = ([lon, lat]: Float64Array): ReturnType<typeof by> => by(shiftAt(datum, lon, lat)?.helmert);
  return {
    isPlaced,
    toLonLat: (xy) => near(by().inverse(xy.subarray(0, 2))).inverse(xy),
    fromLonLat: (lonLat) => near(lonLat).forward(lonLat),
  };
}

export const sameCrs = (a: Crs, b: Crs): boolean => a.definition === b.definition;

/** A system whose datum has no known name is taken to be on that of another with the same old ellipsoid. */
export function shareDatum(first: Crs, second: Crs): boolean {
  const [a, b] = [first.parts, second.parts];
  if (!a || !b || isGeocentric(a.projection) || !areAlike(a.projection.radii, b.projection.radii)) return false;
  return a.datum && b.datum ? a.datum === b.datum : (!a.datum && !first.isPlaced) || (!b.datum && !second.isPlaced);
}

/** Within one datum no shift is made. May return its argument. */
export function convert(xy: Float64Array, from: Crs, to: Crs): Float64Array {
  if (sameCrs(from, to)) return xy;
  if (!from.parts || !to.parts || !shareDatum(from, to)) return to.fromLonLat(from.toLonLat(xy));
  return to.parts.projection.through().forward(from.parts.projection.through().inverse(xy));
}
