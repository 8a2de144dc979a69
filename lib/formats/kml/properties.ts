// A placemark's properties.
import { decodeEntities } from '../bytes/xml.ts';
import { numberIn } from '../layer/attributes.ts';

const NUMERIC = /^(xsd:)?(u?int|u?short|float|double)$/;

/** `type` is what a schema declares. */
export function typed(text: string, type = ''): unknown {
  const bare = text.trim();
  if (NUMERIC.test(type)) return bare === '' ? null : numberIn(bare);
  return type === 'bool' && /^(0|1|true|false)$/.test(bare) ? bare === '1' || bare === 'true' : text;
}

/** ArcGIS writes a feature's properties only as a table of names and values, in its description. */
export function withDescribed(properties: Map<string, unknown>): Map<string, unknown> {
  const description = properties.get('description');
  if (typeof description !== 'string' || properties.size > (properties.has('name') ? 2 : 1)) return properties;
  const row = /<tr\b[^<>]*>\s*<t[dh]\b[^<>]*>([^<]+)<\/t[dh]>\s*<td\b[^<>]*>([^<]*)<\/td>\s*<\/tr>/gi;
  for (const cells of description.matchAll(row)) {
    const [name, text] = cells.slice(1).map((cell) => decodeEntities(cell).trim());
    if (!properties.has(name)) properties.set(name, text === '<Null>' ? null : text);
  }
  return properties;
}
