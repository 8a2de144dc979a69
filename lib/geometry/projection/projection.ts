// Projects positions with proj4, and mends the definitions that it would misread in silence.
import type { ProjectionDefinition } from 'proj4';
import { projectionLibrary } from './library.cjs';

/** Beside its own terms, proj4 keeps each parameter of WKT under the name that it has there. */
type Definition = ProjectionDefinition & Record<string, unknown>;

type Ellipsoid = Record<'a' | 'b' | 'rf', number>;

/** Positions are interleaved, as x, y, x, y. One that has no place on the Earth becomes NaN. */
export type Move = (xy: Float64Array) => Float64Array;

export interface Projection {
  readonly degrees: boolean;
  /** The ellipsoid's two radii, in metres. */
  readonly radii: readonly [number, number];
  /** The datum shift that the definition states or implies. */
  readonly helmert?: number[];
  /** To WGS 84 and back, by this shift. With none, longitude and latitude stay on the projection's own datum. */
  through(helmert?: number[]): { inverse: Move; forward: Move };
}

const RADIANS = Math.PI / 180;

const trueToScale =
  (projName: string) =>
  ({ lat1 }: Definition): Partial<Definition> => ({ projName, lat0: 0, lat_ts: lat1 });

const skewed = ({ XY_Plane_Rotation }: Definition): Partial<Definition> => ({
  projName: 'omerc',
  rectified_grid_angle: Number(XY_Plane_Rotation) * RADIANS,
});

/** By the name of the method, as Esri's `.prj` files and OGC's WKT have it. */
const mends: Record<string, (given: Definition) => Partial<Definition> | undefined> = {
  Stereographic_North_Pole: ({ lat1 }) => ({ projName: 'stere', lat0: 90 * RADIANS, lat_ts: lat1 }),
  Stereographic: () => ({ projName: 'stere' }),
  Mercator: trueToScale('merc'),
  Mercator_2SP: trueToScale('merc'),
  'Mercator (variant B)': trueToScale('merc'),
  'Popular Visualisation Pseudo Mercator': () => ({ sphere: true, b: 6_378_137, rf: undefined }),
  Cylindrical_Equal_Area: trueToScale('cea'),
  Behrmann: trueToScale('cea'),
  Rectified_Skew_Orthomorphic_Center: skewed,
  Rectified_Skew_Orthomorphic_Natural_Origin: (given) => ({ ...skewed(given), no_uoff: true }),
  New_Zealand_Map_Grid: () => ({ long0: 173 * RADIANS }),
  Krovak: ({ XY_Plane_Rotation }) => (XY_Plane_Rotation === 0 ? { axis: 'swu' } : undefined),
};

/** proj4 takes grads for degrees, and in WKT 2 it loses some parameters of the oblique Mercators. */
const MISREAD = /^GEO[GD]CR?S.*UNIT\["grad"(?!.*UNIT\["degree)|METHOD\["(Hotine|Laborde) Oblique/is;

/** From WKT or a PROJ string. Nothing if it cannot be read. */
export function projectionOf(text: string): Projection | undefined {
  if (MISREAD.test(text)) return undefined;
  try {
    return projectionOfDefinition(definitionOf(text));
  } catch {
    return undefined;
  }
}

/** proj4 shows what it has parsed only through its list of named definitions. */
function definitionOf(text: string): Definition {
  const { defs } = projectionLibrary();
  defs('given', /EXTENSION\["PROJ4",\s*"([^"]*)/.exec(text)?.[1] ?? text);
  const given = { ...(defs('given') as Definition), ...axesIn(text) };
  const method = given.projName ?? '';
  return { ...given, ...(Object.hasOwn(mends, method) ? mends[method](given) : undefined) };
}

/** At a pole both axes are said to point north, or both south, and are an easting and a northing all the same. */
function axesIn(text: string): { axis: string } | undefined {
  const [first, second] = [...text.matchAll(/AXIS\["[^"]*",\s*([nsew])/gi)]
    .slice(-2)
    .map(([, way]) => way.toLowerCase());
  return second ? { axis: first === second ? 'enu' : `${first}${second}u` } : undefined;
}

function projectionOfDefinition(definition: Definition): Projection {
  const library = projectionLibrary();
  const { a, b, rf, names, axis } = new library.Proj(definition) as InstanceType<typeof library.Proj> & Ellipsoid;
  // Only axes that point west or south are heeded: a GIS stores the easting first, whatever their stated order.
  const isMirrored = /[ws]/.test(axis);
  const made = new Map<number[] | undefined, ReturnType<Projection['through']>>();
  const make: Projection['through'] = (helmert) => {
    const shifted = { ...definition, a, b, rf, datumCode: 'none', nadgrids: undefined, datum_params: helmert };
    const { forward, inverse } = library(new library.Proj(shifted));
    return {
      inverse: (xy) => each(xy, (position) => inverse(position, isMirrored)),
      forward: (lonLat) => each(lonLat, (position) => forward(position, isMirrored)),
    };
  };
  return {
    degrees: names.includes('longlat'),
    radii: [a, b],
    helmert: (definition.datum_params as unknown[] | undefined)?.map(Number),
    through(helmert) {
      const moves = made.get(helmert) ?? make(helmert);
      made.set(helmert, moves);
      return moves;
    },
  };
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
