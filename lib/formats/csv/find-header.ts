// Finds a table's header and its delimiter.
import { type Fix, InputError, quote } from '../../errors.ts';
import { delimiter as delimiterFrom } from '../../options/kinds/words.ts';
import type { ParseOptions, Role } from '../../options/types.ts';
import { Claims } from '../../records/roles/names.ts';
import { type Content, headOf } from '../bytes/content.ts';
import { rowsOf } from './rows.ts';
import { type Text, textOf } from './text.ts';

/** How far down a header may stand, below titles and export details. */
const HEAD_ROWS = 50;
const USUAL_DELIMITERS = [',', ';', '\t', '|'];
/** These part the words of a title too, so they are offered and never assumed. */
const RARE_DELIMITERS = [' ', ':'];

export interface Table extends Text {
  names: string[];
  headerLine: number;
  /** Where the rows below the header begin. */
  body: { offset: number; line: number };
  /** How many of the roles that were looked for the header names. */
  score: number;
  decimal?: ParseOptions['decimal'];
}

/** The header is the row, under any delimiter, that names the most of `roles`, and at least one. */
export function findTable(content: Content, roles: Role[], options: ParseOptions): Table | undefined {
  const rate = (names: string[]): number => {
    const claims = new Claims(names, options.columns);
    return roles.filter((role) => claims.has(role)).length;
  };
  return bestRow(content, options, delimitersOf(content, options), rate, roles.length);
}

/** Where no name is known: the first of the widest rows, if it is all words. */
export function findUnnamedTable(content: Content, options: ParseOptions): Table | undefined {
  const rate = (names: string[]): number => names.filter(Boolean).length;
  const table = bestRow(content, options, delimitersOf(content, options), rate, Infinity);
  const isWords = table?.names.every((name) => name === '' || /\p{L}/u.test(name));
  return table && table.score > 1 && isWords && table.body.offset < (table.sheet?.rows ?? table.bytes.length)
    ? table
    : undefined;
}

/** The fix for a table that has a whole header under a delimiter that was not tried. */
export function delimiterFix(content: Content, roles: Role[], options: ParseOptions): Fix | undefined {
  if (content.sheet) return undefined;
  const tried = delimitersOf(content, options);
  const delimiter = [...USUAL_DELIMITERS, ...RARE_DELIMITERS]
    .filter((delimiter) => !tried.includes(delimiter))
    .find((delimiter) => findTable(content, roles, { ...options, delimiter })?.score === roles.length);
  return delimiter === undefined ? undefined : { delimiter };
}

export function wrongDelimiter(fix: Fix, path?: string): InputError {
  const reason = `the table's cells seem to be parted by ${quote(fix.delimiter)}; set the option "delimiter" to that`;
  return new InputError('malformed', reason, { line: 1, path }, fix);
}

export function delimitersOf({ bytes, sheet }: Content, options: ParseOptions): string[] {
  if (sheet) return [''];
  const declared = options.delimiter ?? /^"?sep=([^"\r\n])"?[\r\n]/i.exec(headOf(bytes))?.[1];
  return declared === undefined ? USUAL_DELIMITERS : [delimiterFrom(declared)];
}

function bestRow(
  content: Content,
  options: ParseOptions,
  delimiters: string[],
  rate: (names: string[]) => number,
  enough: number,
): Table | undefined {
  let best: Table | undefined;
  const { decimal } = options;
  for (const delimiter of delimiters) {
    const text = textOf(content, delimiter);
    const rows = rowsOf(text);
    for (let seen = 0; seen < HEAD_ROWS && rows.next(); seen++) {
      if (rows.cells.count < 2) continue;
      const names = Array.from({ length: rows.cells.count }, (_, column) => rows.cell(column));
      const score = rate(names);
      if (score <= (best?.score ?? 0)) continue;
      const body = { offset: rows.cells.end, line: rows.nextLine };
      best = { ...text, names, headerLine: rows.line, body, score, decimal };
      if (score === enough) return best;
    }
  }
  return best;
}
