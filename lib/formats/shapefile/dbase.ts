// A Shapefile's table of properties.

import { InputError, type Place } from '../../errors.ts';
import { checkSize, distinct, numberIn } from '../layer/attributes.ts';
import { decoderOfTable, type StatedEncoding } from './code-page.ts';

export interface Dbase {
  count: number;
  names: string[];
  encoding: string;
  isDeleted(record: number): boolean;
  cell(record: number, column: number): unknown;
}

const [HEADER_BYTES, FIELD_BYTES, END_OF_FIELDS, DELETED] = [32, 32, 0x0d, 0x2a];

export function readDbase(bytes: Buffer, given: StatedEncoding, place: Place): Dbase {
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
  const decoder = decoderOfTable(texts, bytes[29], given, place);
  const text = (cell: Buffer): string => {
    const plain = cell.toString('latin1');
    const decoded = /[\x80-\xff]/.test(plain) ? decoder.decode(cell) : plain;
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
