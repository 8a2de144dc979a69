// Hands a sheet, or a database's table, to the reader of tables, so that the same rules hold for all three.

import { quote } from '../../errors.ts';
import type { Context, InputFormat } from '../../records/context.ts';
import { warning } from '../../warnings.ts';
import type { Content } from '../bytes/content.ts';

const WITH_COMMA = /^\s*-?\d+,(\d\d?|\d{4,})\s*$/;
const WITH_POINT = /^\s*-?\d+\.(\d\d?|\d{4,})\s*$/;
const DOUBTFUL = /^\s*[1-9]\d{0,2}[.,]\d{3}\s*$/;

/** Each row becomes the line of the same number. Only numbers that are stored as text can be in any doubt. */
export function contentOfRows(rows: unknown[][], format: InputFormat, path: string, context: Context): Content {
  const { options, warnings } = context;
  const find = (pattern: RegExp): { line: number; cell: unknown } | undefined => {
    const matches = (cell: unknown): boolean => typeof cell === 'string' && pattern.test(cell);
    const row = rows.findIndex((cells) => cells.some(matches));
    return row < 0 ? undefined : { line: row + 1, cell: rows[row].find(matches) };
  };
  const shown = options.decimal ?? (find(WITH_POINT) ? 'point' : find(WITH_COMMA) && 'comma');
  const doubt = shown ? undefined : find(DOUBTFUL);
  if (doubt) {
    const reason = `${quote(doubt.cell)} is stored as text, and read with a decimal point; the option "decimal" chooses`;
    warnings.push(warning('doubtful', reason, { line: doubt.line, path }));
  }
  const decimal = shown ?? 'point';
  const text = (cell: unknown): string => {
    if (typeof cell === 'number') return decimal === 'point' ? String(cell) : String(cell).replace('.', ',');
    if (cell instanceof Date) return cell.toJSON()?.replace(/(T00:00:00)?\.000Z$/, '') ?? '';
    const line = String(cell ?? '').replace(/[\r\n]+/g, ' ');
    return /["\t]/.test(line) ? `"${line.replaceAll('"', '""')}"` : line;
  };
  const bytes = Buffer.from(rows.map((cells) => cells.map(text).join('\t')).join('\n'));
  return { kind: 'text', bytes, path, format, dialect: { delimiter: '\t', decimal } };
}
