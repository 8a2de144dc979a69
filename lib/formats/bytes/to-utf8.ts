// Brings text in any encoding to UTF-8, which is what every reader scans.

import { isUtf8 } from 'node:buffer';
import { InputError, type Place, quote } from '../../errors.ts';
import { decoderFor } from '../../options/kinds/words.ts';
import { type Warning, warning } from '../../warnings.ts';
import { encodingOf, markedEncoding } from './detect.ts';
import { lineAt } from './lines.ts';

export interface Decoded {
  /** With no byte-order mark. */
  utf8: Buffer;
  /** What the bytes were in. */
  encoding: string;
}

export function toUtf8(bytes: Buffer, named: string | undefined, warnings: Warning[], path?: string): Decoded {
  const known = encodingOf(bytes, named);
  if ((known ?? 'utf-8') === 'utf-8' && isUtf8(bytes))
    return { utf8: markedEncoding(bytes) ? bytes.subarray(3) : bytes, encoding: 'utf-8' };
  const stated = known ?? declaredEncoding(bytes);
  return stated ? transcode(bytes, stated, path) : assumeWindows1252(bytes, warnings, path);
}

function transcode(bytes: Buffer, encoding: string, path?: string): Decoded {
  const decoder = decoderFor(encoding);
  try {
    // Outside stream mode, some Node releases read Windows-1252 as Latin-1 and lose the euro sign.
    const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
    return { utf8: Buffer.from(text), encoding: decoder.encoding };
  } catch {
    const place = placeOfFault(new TextDecoder(encoding).decode(bytes), path);
    throw new InputError('malformed', `expected ${decoder.encoding} text, but found other bytes`, place);
  }
}

/** What an XML declaration says, of text that is not UTF-8. Editors save as UTF-8 and leave the declaration as it was. */
function declaredEncoding(bytes: Buffer): string | undefined {
  const label = /^\s*<\?xml[^>]*\sencoding\s*=\s*["'](?!utf)([\w.:-]+)/i.exec(bytes.toString('latin1', 0, 200))?.[1];
  try {
    return label && decoderFor(label).encoding;
  } catch {
    return undefined;
  }
}

function placeOfFault(text: string, path?: string): Place {
  const before = Buffer.from(text.slice(0, text.indexOf('\ufffd')));
  return { line: lineAt(before, before.length), path };
}

function assumeWindows1252(bytes: Buffer, warnings: Warning[], path?: string): Decoded {
  const asUtf8 = bytes.toString();
  const place = placeOfFault(asUtf8, path);
  if (asUtf8.includes('\0')) throw new InputError('malformed', 'expected text, but found binary data', place);
  if (/[\u0080-\ufffc]/.test(asUtf8)) {
    const reason = 'the text is only partly UTF-8; save the file as UTF-8, or set the option "encoding"';
    throw new InputError('malformed', reason, place);
  }
  const decoded = transcode(bytes, 'windows-1252');
  // Up to the first fault the text is ASCII, so its offset holds in both readings.
  const offset = asUtf8.indexOf('\ufffd');
  const before = /\w*$/.exec(asUtf8.slice(Math.max(0, offset - 20), offset))?.[0];
  const after = /^.[\w\u0080-\ufffc]*/.exec(decoded.utf8.toString('utf8', offset, offset + 30))?.[0];
  const word = quote(`${before}${after}`);
  warnings.push(
    warning('assumed', `not UTF-8, so read as Windows-1252; if ${word} is wrong, set the option "encoding"`, place),
  );
  return decoded;
}
