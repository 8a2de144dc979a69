// A Shapefile's table of properties. shpjs's own reader rounds long ids, and keeps records that were deleted.

import { isUtf8 } from 'node:buffer';
import { InputError, type Place, quote } from '../../errors.ts';
import { type Warning, warning } from '../../warnings.ts';
import { checkSize, distinct, numberIn } from '../layer/attributes.ts';

export interface Dbase {
  count: number;
  names: string[];
  encoding: string;
  isDeleted(record: number): boolean;
  cell(record: number, column: number): unknown;
}

export interface Wording {
  /** The text of the `.cpg` file. */
  codePage?: string;
  /** The option, which overrules it. */
  encoding?: string;
  warnings: Warning[];
}

const [HEADER_BYTES, FIELD_BYTES, END_OF_FIELDS, DELETED] = [32, 32, 0x0d, 0x2a];

export function readDbase(bytes: Buffer, wording: Wording, place: Place): Dbase {
  const damaged = (): InputError => new InputError('malformed', 'the .dbf file is damaged or cut short', place);
  if (bytes.length < HEADER_BYTES) throw damaged();
  const [count, start, size] = [bytes.readUInt32LE(4), bytes.readUInt16LE(8), bytes.readUInt16LE(10)];
  if (start + count * size > bytes.length) throw damaged();

  const fields: { name: Buffer; type: string; from: number; to: number }[] = [];
  // A record opens with the byte that says whether it is deleted.
  let width = 1;
  for (let i = HEADER_BYTES; i + FIELD_BYTES <= start && bytes[i] !== END_OF_FIELDS; i += FIELD_BYTES) {
    const type = String.fromCharCode(bytes[i + 11]);
    fields.push({ name: bytes.subarray(i, i + 11), type, from: width, to: width + bytes[i + 16] });
    width += bytes[i + 16];
  }
  if (width > size) throw damaged();
  checkSize(count, fields.length, place);

  const texts = [...fields.map(({ name }) => name), bytes.subarray(start, start + count * size)];
  const decoder = decoderFor(texts, bytes[29], wording, place);
  const text = (cell: Buffer): string => {
    const plain = cell.toString('latin1');
    // Outside stream mode, some Node releases read Windows-1252 as Latin-1 and lose the euro sign.
    const decoded = /[\x80-\xff]/.test(plain) ? decoder.decode(cell, { stream: true }) + decoder.decode() : plain;
    return decoded.split('\0', 1)[0].trim();
  };
  const names = distinct(fields.map(({ name }) => text(name)));
  return {
    count,
    names,
    encoding: decoder.encoding,
    isDeleted: (record) => bytes[start + record * size] === DELETED,
    cell(record, column) {
      const { type, from, to } = fields[column];
      const cell = bytes.subarray(start + record * size + from, start + record * size + to);
      return type === 'I' && cell.length === 4 ? cell.readInt32LE() : typed(text(cell), type);
    },
  };
}

function typed(text: string, type: string): unknown {
  if (text === '') return null;
  if (type === 'N' || type === 'F') return /^\*+$/.test(text) ? null : numberIn(text.replace(',', '.'));
  if (type === 'L') return text === '?' ? null : /^[ty]/i.test(text);
  if (type === 'D') return /^0+$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  return text;
}

/** The code pages that a header's "language driver" byte stands for. */
const drivers: Record<number, string> = {
  3: '1252',
  19: '932',
  38: '866',
  77: '936',
  78: '949',
  79: '950',
  80: '874',
  87: '1252',
  88: '1252',
  89: '1252',
  101: '866',
  125: '1255',
  126: '1256',
  200: '1250',
  201: '1251',
  202: '1254',
  203: '1253',
  204: '1257',
};

const labels: Record<string, string> = {
  866: 'ibm866',
  932: 'sjis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  65001: 'utf-8',
};

function decoderOf(codePage = ''): TextDecoder | undefined {
  const name = codePage.trim().replace(/^(ANSI|OEM|CP|Windows)[ -]?(?=\d)/i, '');
  const label = name.replace(/^(ISO[ -]?)?8859[-_]?/i, 'iso-8859-').replace(/^\d+$/, 'windows-$&');
  try {
    return new TextDecoder(/^\d+$/.test(name) ? (labels[name] ?? label) : label);
  } catch {
    return undefined;
  }
}

/** Many tools write UTF-8 under a header that says otherwise, and text in a code page is hardly ever valid UTF-8. */
function decoderFor(texts: Buffer[], driver: number, wording: Wording, place: Place): TextDecoder {
  const stated = decoderOf(wording.encoding) ?? decoderOf(wording.codePage);
  if (stated && stated.encoding !== 'utf-8') return stated;
  if (texts.every(isUtf8)) return new TextDecoder();
  const known = stated ?? decoderOf(drivers[driver]);
  if (known && known.encoding !== 'utf-8') return known;
  const guess = stated ?? new TextDecoder('windows-1252');
  const reason = `some text is not UTF-8, and was read as ${quote(guess.encoding)}`;
  wording.warnings.push(warning('assumed', `${reason}; if names look wrong, set the option "encoding"`, place));
  return guess;
}
