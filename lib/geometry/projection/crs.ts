// Coordinate reference systems: what a layer's x and y mean on the Earth.
import { InputError, type Place, quote } from '../../errors.ts';
import { codeIn, definitionOfCode, definitionOfText } from './definitions.ts';
import { projectionLibrary } from './library.cjs';

/** Positions are interleaved, as x, y, x, y, and x is the easting or the longitude whatever order a registry gives. */
export interface Crs {
  /** For messages, such as `EPSG:25832`. */
  readonly name: string;
  readonly epsg?: number;
  /** The code, WKT or PROJ string that it was made from, and can be made from again. */
  readonly definition: string;
  /** Whether x and y are longitude and latitude. */
  readonly degrees: boolean;
  /** To WGS 84. A position that has no place on the Earth becomes NaN. May return its argument. */
  toLonLat(xy: Float64Array): Float64Array;
  fromLonLat(lonLat: Float64Array): Float64Array;
}

/** Several times the longest WKT in the registry. */
const MAX_DEFINITION_LENGTH = 20_000;

export const WGS84: Crs = {
  name: 'EPSG:4326',
  epsg: 4326,
  definition: 'EPSG:4326',
  degrees: true,
  toLonLat: (xy) => xy,
  fromLonLat: (lonLat) => lonLat,
};

/** From a code such as `EPSG:25832`, its URN or URL, WKT as in a `.prj` file, or a PROJ string. */
export function crsOf(text: string, place: Place = {}): Crs {
  const given = text.trim().slice(0, MAX_DEFINITION_LENGTH);
  const epsg = codeIn(given);
  if (epsg === 4326) return WGS84;
  const listed = epsg === undefined ? undefined : definitionOfCode(epsg);
  const name = listed ? `EPSG:${epsg}` : (/^\w+\s*[[(]\s*"([^"]*)"/.exec(given)?.[1] ?? given);
  const definition = listed ?? definitionOfText(given);
  const projection = definition ? projectionOf(definition) : undefined;
  if (!projection) {
    const reason =
      listed || /^\w+\s*[[(]|^\+/.test(given)
        ? `the coordinate system ${quote(name)} cannot be read; give its code as the option "crs", or save the layer as EPSG:4326`
        : `expected a coordinate system such as "EPSG:25832", but found ${quote(name)}`;
    throw new InputError('invalid', reason, place);
  }
  const { forward, inverse } = projectionLibrary()(projection);
  // Only axes that point west or south are heeded: a GIS stores the easting first, whatever their stated order.
  const isMirrored = /[ws]/.test(projection.axis);
  return {
    name,
    epsg: listed ? epsg : undefined,
    definition: listed ? name : given,
    degrees: projection.names.includes('longlat'),
    toLonLat: (xy) => each(xy, (position) => inverse(position, isMirrored)),
    fromLonLat: (lonLat) => each(lonLat, (position) => forward(position, isMirrored)),
  };
}

/** What the `crs` member of a GeoJSON collection names, if anything. */
export function crsOfMember(member: unknown, place: Place = { path: 'crs' }): Crs | undefined {
  const { name, code } = (member as { properties?: { name?: unknown; code?: unknown } } | null)?.properties ?? {};
  const named = name ?? code ?? member;
  return typeof named === 'string' || typeof named === 'number' ? crsOf(String(named), place) : undefined;
}

export const sameCrs = (a: Crs, b: Crs): boolean => a.definition === b.definition;

/** May return its argument. */
export function convert(xy: Float64Array, from: Crs, to: Crs): Float64Array {
  return sameCrs(from, to) ? xy : to.fromLonLat(from.toLonLat(xy));
}

type Projection = InstanceType<ReturnType<typeof projectionLibrary>['Proj']>;

function projectionOf(definition: string): Projection | undefined {
  try {
    return new (projectionLibrary().Proj)(definition);
  } catch {
    return undefined;
  }
}

function each(xy: Float64Array, move: (position: number[]) => number[]): Float64Array {
  const moved = new Float64Array(xy.length);
  for (let i = 0; i < xy.length; i += 2) {
    try {
      const [x, y] = move([xy[i], xy[i + 1]]);
      moved[i] = Number.isFinite(x) ? x : Number.NaN;
      moved[i + 1] = Number.isFinite(y) ? y : Number.NaN;
    } catch {
      moved[i] = moved[i + 1] = Number.NaN;
    }
  }
  return moved;
}
