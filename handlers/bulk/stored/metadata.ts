// Text that is not ASCII, in object metadata. S3 has one way to write it, and users of the AWS command need another.
import { isUtf8 } from 'node:buffer';

export type Fields = Record<string, string>;

export function fieldsIn(metadata: Fields): Fields {
  return Object.fromEntries(Object.entries(metadata).map(([name, value]) => [name, decodeHeader(value)]));
}

/** S3 gives back what is not ASCII as RFC 2047 words, and UTF-8 that was sent raw comes out of them as Latin-1. */
export function decodeHeader(value: string): string {
  const text = value.replace(/=\?utf-8\?([bq])\?([^?]*)\?=(?:\s+(?==\?))?/gi, (_word, kind: string, data: string) => {
    if (kind.toLowerCase() === 'b') return Buffer.from(data, 'base64').toString();
    const bytes = data.replaceAll('_', ' ').replace(/=([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(+`0x${hex}`));
    return Buffer.from(bytes, 'latin1').toString();
  });
  const bytes = Buffer.from(text, 'latin1');
  return bytes.toString('latin1') === text && isUtf8(bytes) ? bytes.toString() : text;
}

/** Text that is not well-formed percent-encoding, such as `100%`, stays as it is. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Version 1 took these names as they stood, so `50%25` may be the very name of a node or a column. */
const NAMING = /^(root|required|columns)$/;

/** What percent-encoded fields may mean, in the order to try: with names as they stand, and then decoded. */
export function spellingsOf(fields: Fields): Fields[] {
  const decode = (spare: (name: string) => boolean): Fields =>
    Object.fromEntries(Object.entries(fields).map(([name, text]) => [name, spare(name) ? text : percentDecoded(text)]));
  const [asGiven, decoded] = [decode((name) => NAMING.test(name)), decode(() => false)];
  return Object.keys(fields).some((name) => asGiven[name] !== decoded[name]) ? [asGiven, decoded] : [decoded];
}
