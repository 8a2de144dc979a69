// The ways in which files and people name a coordinate system: by a code, in WKT, or as a PROJ string.
import { type Datum, listedDatum } from './registry.ts';

/** Other codes that Esri's tools and old web maps give to Web Mercator. */
const WEB_MERCATOR = [3785, 102100, 102113, 900913];

export const isWkt = (text: string): boolean => /^\w+\s*[[(]/.test(text);

/** Of a compound system, the part that is not heights. Any other comes back as it is. */
export function horizontalPart(text: string): string {
  if (!isWkt(text))
    return (
      /^urn:ogc:def:crs,crs:([^,]+),/i.exec(text)?.[1] ??
      /crs-compound\?1=([^&]+)&/.exec(text)?.[1] ??
      /^((?:EPSG:)?\d+) ?\+ ?(?:EPSG:)?\d+$/i.exec(text)?.[1] ??
      text
    );
  // Esri's .prj files write the two parts one after the other, with nothing round them.
  const start = /^COMP(?:D_CS|OUNDCRS)\s*[[(]\s*"[^"]*"\s*,\s*/i.exec(text)?.[0].length ?? 0;
  let depth = 0;
  for (const { 0: token, index } of text.slice(start).matchAll(/"[^"]*"|[[\]()]/g)) {
    if (token === '[' || token === '(') depth++;
    else if (token.length === 1 && --depth === 0) return text.slice(start, start + index + 1);
  }
  return text;
}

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

export const nameIn = (text: string): string => /^\w+\s*[[(]\s*"([^"]*)"/.exec(text)?.[1] ?? text;

/** WKT names its datum, but seldom says where it lies, which for an old one is hundreds of metres off. */
export function datumIn(text: string): Datum | undefined {
  const names = [/\b(?:DATUM|ENSEMBLE)\s*[[(]\s*"([^"]*)"/i, /GEO[GD]CR?S\s*[[(]\s*"([^"]*)"/i, /\+datum=(\S+)/];
  return names.map((name) => listedDatum(name.exec(text)?.[1] ?? '')).find(Boolean);
}
