// Reads a table's numbers as the locale that saved them meant them.

import { floats } from '../../arrays.ts';
import { type Fix, InputError, quote } from '../../errors.ts';
import { decimalMark } from '../../options/kinds/words.ts';
import { nothing } from '../../records/roles/cells.ts';
import { Tally } from '../../records/tally.ts';
import { type Warning, warning } from '../../warnings.ts';
import { decimalAt, POINT } from '../bytes/decimal.ts';
import { MERGED_NUMBER, type Sheet, TEXT } from '../sheet/sheet.ts';
import { type Cells, refuseUncalculated } from './cells.ts';

const COMMA = 0x2c;

type Mark = '.' | ',';

/** Digits in groups of three, or in the Indian manner, then decimals and an exponent. */
const spellings: Record<Mark, RegExp> = {
  '.': /^[+-]?(?=\.?\d)(\d*|[1-9]\d{0,2}([, '\u2019])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?(e[+-]?\d+)?$/i,
  ',': /^[+-]?(?=,?\d)(\d*|[1-9]\d{0,2}([. '\u2019])\d{3}(\2\d{3})*)(,\d*)?(e[+-]?\d+)?$/i,
};

const currencySign = /^[$\xa3\xa5\u20a0-\u20bf\uffe5]|[$\xa3\xa5\u20a0-\u20bf\uffe5]$/;

/** No number needs more, and the patterns are spared whole documents. */
const MAX_LENGTH = 400;

/** NaN if the cell is no number under this decimal mark. */
function under(mark: Mark, cell: string): number {
  if (cell.length > MAX_LENGTH || !spellings[mark].test(cell)) return Number.NaN;
  return Number(mark === '.' ? cell.replace(/[, '\u2019]/g, '') : cell.replace(/[. '\u2019]/g, '').replace(',', '.'));
}

export interface NumberContext {
  delimiter: string;
  decimal: string | undefined;
  /** The sheet that the cells are in, if any. Only what it stores as text can be in doubt. */
  sheet?: Sheet;
  /** What a dash stands for. Accounts write 0 so. */
  dash: number;
  warnings: Warning[];
}

/** A column read under both marks, with the first row that shows each mark and the first that could be either. */
interface Survey extends Cells {
  numbers: Record<Mark, Float64Array>;
  shows: Partial<Record<Mark, number>>;
  doubtful?: number;
}

/**
 * Reads a table's columns of numbers; an empty cell, or `NA`, gives NaN. `1,234` means one thing or another by the
 * decimal mark, which is taken from the option, else the column's other cells, else the other columns, else the delimiter.
 */
export function readNumbers(columns: Cells[], context: NumberContext): Float64Array[] {
  const surveys = columns.map((column) => survey(column, context));
  return surveys.map((column) => {
    if (context.decimal === undefined) return column.numbers[markOf(column, surveys, context)];
    const mark = decimalMark(context.decimal);
    const other = mark === '.' ? ',' : '.';
    const against = column.shows[other];
    if (against === undefined) return column.numbers[mark];
    const fix = surveys.every(({ shows }) => shows[mark] === undefined) ? { decimal: markNames[other] } : undefined;
    return refuse(column, against, `is not a number with a decimal ${markNames[mark]}`, fix);
  });
}

const markNames = { '.': 'point', ',': 'comma' };

function survey(column: Cells, context: NumberContext): Survey {
  const { count, bytes, bounds } = column;
  const point = floats(count);
  // The two readings are one array until they first differ.
  let comma = point;
  const found: Survey = { ...column, numbers: { '.': point, ',': comma }, shows: {} };
  const formatted = formattedNumbers(column, context);
  const stored = context.sheet && storedNumbers(column, context.warnings);
  for (let row = 0; row < count; row++) {
    const start = bounds[2 * row];
    const end = bounds[2 * row + 1];
    if (stored && start > 0 && bytes[start - 1] !== TEXT) {
      point[row] = comma[row] = stored(row);
      continue;
    }
    let asPoint = decimalAt(bytes, start, end, POINT);
    if (start === end || (Number.isInteger(asPoint) && !holdsPoint(bytes, start, end))) {
      point[row] = comma[row] = asPoint;
      continue;
    }
    let asComma = Number.isNaN(asPoint) ? decimalAt(bytes, start, end, COMMA) : Number.NaN;
    if (Number.isNaN(asPoint) && Number.isNaN(asComma)) [asPoint, asComma] = formatted(row);
    else if (mayBeThousands(bytes, start, end)) {
      if (Number.isNaN(asPoint)) asPoint = Math.round(1000 * asComma);
      else asComma = Math.round(1000 * asPoint);
    }
    if (comma === point) comma = found.numbers[','] = point.slice();
    point[row] = asPoint;
    comma[row] = asComma;
    if (Number.isNaN(asComma) !== Number.isNaN(asPoint)) found.shows[Number.isNaN(asComma) ? '.' : ','] ??= row;
    else if (asPoint !== asComma && !Number.isNaN(asPoint)) found.doubtful ??= row;
  }
  return found;
}

/** For the cells of a sheet that are not text. */
function storedNumbers(column: Cells, warnings: Warning[]): (row: number) => number {
  const { name, bytes, bounds, text, place } = column;
  refuseUncalculated(column);
  const merged = new Tally(warnings, 'assumed');
  return (row) => {
    if (bytes[bounds[2 * row] - 1] === MERGED_NUMBER)
      merged.add(
        place(row),
        `${text(row)} under ${quote(name)} is merged over several rows, and counts in full for each`,
      );
    const plain = decimalAt(bytes, bounds[2 * row], bounds[2 * row + 1], POINT);
    return Number.isNaN(plain) ? Number(text(row)) : plain;
  };
}

function holdsPoint(bytes: Buffer, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] === POINT) return true;
  return false;
}

/** For a plain decimal: whether it has one to three digits, a mark, and three more. */
function mayBeThousands(bytes: Buffer, start: number, end: number): boolean {
  const first = bytes[start] === 0x2d ? start + 1 : start;
  return end - first >= 5 && end - first <= 7 && bytes[end - 4] < 0x30 && bytes[first] !== 0x30;
}

/** For a cell that is more than digits and one mark. Gives its number under a decimal point, and under a comma. */
function formattedNumbers(column: Cells, { dash, warnings }: NumberContext): (row: number) => [number, number] {
  const dashes = new Tally(warnings, 'assumed');
  let currency: string | undefined;
  return (row) => {
    let cell = column.text(row);
    const sign = currencySign.exec(cell)?.[0];
    if (sign) {
      currency ??= sign;
      if (sign !== currency) refuse(column, row, `is not in ${currency} like the amounts above`);
      cell = cell.replace(sign, '').trim();
    }
    if (/^[-\u2013\u2014]$/.test(cell)) {
      if (dash === 0)
        dashes.add(column.place(row), `read a dash under ${quote(column.name)} as 0, as accounts write it`);
      return [dash, dash];
    }
    if ((cell === '' && !sign) || nothing.test(cell)) return [Number.NaN, Number.NaN];
    if (/[^ -~]/.test(cell))
      cell = cell.replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC')).replace('\u2212', '-');
    const both: [number, number] = [under('.', cell), under(',', cell)];
    return both.every(Number.isNaN) ? refuse(column, row, 'is not a number') : both;
  };
}

function markOf(column: Survey, all: Survey[], context: NumberContext): Mark {
  const { '.': point, ',': comma } = column.shows;
  if (point !== undefined && comma !== undefined) {
    const first = Math.min(point, comma);
    const { line, path } = column.place(first);
    const clash = `has another decimal mark than ${quote(column.text(first))} ${line ? `on line ${line}` : `in ${path}`}`;
    refuse(column, Math.max(point, comma), clash);
  }
  if (comma !== undefined) return ',';
  if (point !== undefined || column.doubtful === undefined) return '.';
  const shown = (['.', ','] as const).filter((mark) => all.some(({ shows }) => shows[mark] !== undefined));
  if (shown.length === 1) return shown[0];
  return (context.sheet && markInSheet(context.sheet)) ?? markByDelimiter(column, column.doubtful, context);
}

/** The mark that numbers in text show anywhere in the sheet, where it cannot stand for thousands. */
function markInSheet(sheet: Sheet): Mark | undefined {
  let mark: Mark | undefined;
  for (let cell = 0; cell < sheet.cells && mark !== '.'; cell++)
    if (sheet.typeOf(cell) === TEXT)
      mark = (/^-?\d+([.,])(\d\d?|\d{4,})$/.exec(sheet.textOf(cell))?.[1] as Mark) ?? mark;
  return mark;
}

/** Spreadsheets part cells with commas where the mark is a point, and with semicolons where it is a comma. */
function markByDelimiter(column: Survey, row: number, { delimiter, sheet, warnings }: NumberContext): Mark {
  const { '.': point, ',': comma } = column.numbers;
  const cell = column.text(row);
  const mark = delimiter === ';' ? ',' : '.';
  if (delimiter === ',' && !point.some((amount, other) => Math.abs(amount) > Math.abs(comma[other]))) return mark;
  if (delimiter !== ',' && !sheet && !cell.includes(mark)) {
    // A tab says little of the locale, so only a semicolon makes one reading the likeliest.
    const fix = delimiter === ';' ? { decimal: 'comma' } : undefined;
    refuse(column, row, `could be ${point[row]} or ${comma[row]}; set the option "decimal" to point or comma`, fix);
  }
  const advice = `if that is wrong, set the option "decimal" to ${mark === '.' ? 'comma' : 'point'}`;
  warnings.push(
    warning('assumed', `read ${quote(cell)} as ${column.numbers[mark][row]}; ${advice}`, column.place(row)),
  );
  return mark;
}

function refuse({ name, text, place }: Cells, row: number, reason: string, fix?: Fix): never {
  throw new InputError('malformed', `${quote(text(row))} under ${quote(name)} ${reason}`, place(row), fix);
}
