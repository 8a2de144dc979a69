// From what a file or a user calls a coordinate system, to a definition that proj4 reads rightly.
import { createRequire } from 'node:module';
import { datumKey, type Registry } from './datums.ts';
import { packed } from './registry.generated.ts';

let unpacked: Registry | undefined;

function registry(): Registry {
  const zlib: typeof import('node:zlib') = createRequire(process.execPath)('node:zlib');
  unpacked ??= JSON.parse(zlib.brotliDecompressSync(Buffer.from(packed, 'base64')).toString()) as Registry;
  return unpacked;
}

/** Other codes that Esri's tools and old web maps give to Web Mercator. */
const WEB_MERCATOR = [3785, 102100, 102113, 900913];

/** The code that is the whole text, as in `EPSG:25832` and its URN and URL, or that closes its WKT. */
export function codeIn(text: string): number | undefined {
  if (/^(\S{0,80}CRS:?84h?|WGS ?84)$/i.test(text) || /^GEOGCS\["(GCS_)?WGS[ _](19)?84"/.test(text)) return 4326;
  const [, code] =
    /^(?:\S{0,80}(?:EPSG|ESRI)(?:\S{0,20}[:/#])? ?)?(\d+)$/i.exec(text) ??
    /(?:AUTHORITY|ID)\["EPSG", ?"?(\d+)"?\]\s*\]$/.exec(text) ??
    [];
  if (code === undefined) return undefined;
  return WEB_MERCATOR.includes(Number(code)) ? 3857 : Number(code);
}

/** The PROJ string of a code, with its datum's shift if one is known. */
export function definitionOfCode(code: number): string | undefined {
  const [projection, datum] = registry().systems[code] ?? [];
  const shift = datum && !projection.includes('@null') && shiftOf(datum);
  return shift ? `${projection} +towgs84=${shift}` : projection;
}

/** What proj4 would misplace in silence. The code of such a system is read rightly, but for those in grads. */
const MISREAD = [
  /"Mercator"\].*"Standard_Parallel_1",(?!0\.0\])/,
  /"Krovak"\].*"XY_Plane_Rotation",0/,
  /"New_Zealand_Map_Grid"\].*"Longitude_Of_Origin"/,
  /^GEOGCS.*UNIT\["grad/i,
];

const DATUM = /GEOGCS\["([^"]*)",\s*DATUM\["([^"]*)",\s*SPHEROID\[[^[\]]*(\[[^[\]]*\])?\]/;

/** A `.prj` file names its datum but seldom says where it lies, which for an old one is hundreds of metres off. */
export function definitionOfText(text: string): string | undefined {
  if (MISREAD.some((pattern) => pattern.test(text))) return undefined;
  if (text.includes('TOWGS84')) return text;
  return text.replace(DATUM, (head, system, datum) => {
    const shift = shiftOf(datum) ?? shiftOf(system);
    return shift ? `${head},TOWGS84[${shift}]` : head;
  });
}

function shiftOf(name: string): string | undefined {
  const { shifts } = registry();
  return [name, datumKey(name)].map((key) => (Object.hasOwn(shifts, key) ? shifts[key] : undefined)).find(Boolean);
}
