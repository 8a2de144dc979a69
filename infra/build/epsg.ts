// Boils the EPSG registry down to what places a map on the Earth: each system's projection, and each datum's shift.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { datumKey, type Registry } from '../../lib/geometry/projection/datums.ts';

interface Entry {
  code: string;
  kind: string;
  name: string;
  unit: string | null;
  wkt: string | null;
  proj4: string | null;
}

/** Geographic systems come first, since they are the ones that say where their datums lie. */
const HORIZONTAL = ['CRS-GEOGCRS', 'CRS-PROJCRS', 'CRS-GEOG3DCRS', 'CRS-COMPOUNDCRS'];
/** Grid files cannot be bundled, and a datum's Helmert shift takes their place. Heights play no part. */
const UNUSED = /\+nadgrids=("[^"]*"|[^@]\S*)|\+(towgs84|type|vunits|geoidgrids|geoid_crs)=\S+|\+no_defs|\+wktext/g;

/** What Esri's `.prj` files call a datum, where the registry's names for it are no guide. By geographic system. */
const ESRI_NAMES: Record<string, string> = {
  4134: 'PDO_1993',
  4141: 'Israel',
  4154: 'European_1950_ED77',
  4178: 'Pulkovo_1942_Adj_1983',
  4179: 'Pulkovo_1942_Adj_1958',
  4202: 'Australian_1966',
  4203: 'Australian_1984',
  4218: 'Bogota',
  4225: 'Corrego_Alegre',
  4236: 'Hu_Tzu_Shan',
  4245: 'Kertau',
  4248: 'Provisional_S_American_1956',
  4313: 'Belge_1972',
  4316: 'Dealul_Piscului_1933',
  4622: 'Sainte_Anne',
  4625: 'Fort_Desaix',
  4728: 'Pico_de_Las_Nieves',
  4743: 'Karbala_1979_Polservice',
  6207: 'Nepal_Nagarkot',
};

/** Their PROJ strings do not say so, and would be taken for degrees. */
const inGrads = ({ unit }: Entry): boolean => unit === 'grad';

export function epsgRegistry(): Registry {
  const all: Entry[] = Object.values(JSON.parse(readFileSync('node_modules/epsg-index/all.json', 'utf8')));
  const entries = HORIZONTAL.flatMap((kind) =>
    all.filter((entry) => entry.kind === kind && entry.proj4 && !inGrads(entry)),
  );
  const known = createRequire(import.meta.url)('proj4/lib/constants/Datum.js').default;
  const registry: Registry = { systems: {}, shifts: {} };
  for (const { code, name, wkt, proj4 } of entries) {
    // Some entries have no WKT, but a name such as "NTF (Paris) / Lambert zone II" opens with its geographic system.
    const [, system = name.split(/ [/+] /)[0], datum = system] =
      /GEOGCS\["([^"]*)",DATUM\["([^"]*)"/.exec(wkt ?? '') ?? [];
    // epsg-index copies rotations in whatever unit and sense the registry has them, so proj4's own list comes first.
    const shift = known[`EPSG_${code}`]?.towgs84 ?? /towgs84=(\S+)/.exec(proj4 ?? '')?.[1];
    if (shift)
      for (const alias of [datum, system, ESRI_NAMES[code] ?? datum]) registry.shifts[datumKey(alias)] ??= shift;
    const projection = (proj4 ?? '').replace(UNUSED, '').replace('+datum=NAD27', '+ellps=clrk66');
    registry.systems[code] = [projection.replace(/ +/g, ' ').trim(), datumKey(system)];
  }
  return registry;
}
