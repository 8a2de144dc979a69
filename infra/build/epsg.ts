// Boils the EPSG registry down to what places a map on the Earth: each system's projection, and each datum's shifts.
import { readFileSync } from 'node:fs';
import {
  type Area,
  datumKey,
  datumKeyOfSystem,
  type Registry,
  type Shift,
} from '../../lib/geometry/projection/datums.ts';

interface Entry {
  code: string;
  kind: string;
  name: string;
  unit: string | null;
  wkt: string | null;
  proj4: string | null;
}

const HORIZONTAL = ['CRS-GEOGCRS', 'CRS-PROJCRS', 'CRS-GEOG3DCRS', 'CRS-COMPOUNDCRS'];
/** Shifts come from the table of datums, and heights play no part. */
const UNUSED = /\+nadgrids=("[^"]*"|\S*)|\+(towgs84|type|vunits|geoidgrids|geoid_crs)=\S+|\+no_defs|\+wktext/g;
const ELLIPSOIDS: Record<string, string> = { NAD27: 'clrk66', NAD83: 'GRS80', WGS84: 'WGS84' };

/** These count south and west, which their PROJ strings do not say. */
const SOUTH_WEST = ['8044', '8045'];

/** Their PROJ strings do not say so, and would be taken for degrees. */
const inGrads = ({ unit }: Entry): boolean => unit === 'grad';

function shiftOf(cell: string): Shift {
  const [helmert, area] = cell.split('@').map((list) => list.split(',').map(Number));
  return { helmert, area: area as Area };
}

export function epsgRegistry(): Registry {
  const registry: Registry = { systems: {}, datums: {}, shifts: [] };
  for (const line of readFileSync('infra/build/datums/datums.tsv', 'utf8').trim().split('\n')) {
    if (line.startsWith('#')) continue;
    const [, keys, ...shifts] = line.split('\t');
    for (const key of keys.split(' ')) registry.datums[key] = registry.shifts.length;
    registry.shifts.push(shifts.map(shiftOf));
  }
  const entries: Entry[] = Object.values(JSON.parse(readFileSync('node_modules/epsg-index/all.json', 'utf8')));
  for (const entry of entries) {
    const { code, kind, name, wkt, proj4 } = entry;
    if (!HORIZONTAL.includes(kind) || !proj4 || inGrads(entry)) continue;
    const projection = proj4.replace(UNUSED, '').replace(/\+datum=(\S+)/, (_, datum) => `+ellps=${ELLIPSOIDS[datum]}`);
    const axes = SOUTH_WEST.includes(code) ? ' +axis=swu' : '';
    const [, system] = /GEOGCS\["([^"]*)"/.exec(wkt ?? '') ?? [];
    const datum = registry.datums[system ? datumKey(system) : datumKeyOfSystem(name)] ?? -1;
    registry.systems[code] = [projection.replace(/ +/g, ' ').trim() + axes, datum];
  }
  return registry;
}
