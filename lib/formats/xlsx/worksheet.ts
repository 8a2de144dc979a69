// One sheet of a workbook, from its XML to rows.
import { InputError, quote } from '../../errors.ts';
import { type Visitor, walkXml } from '../bytes/xml.ts';
import { NUMBER, Sheet, TEXT, UNCALCULATED } from '../sheet/sheet.ts';
import { type Merge, withMerges } from './merges.ts';
import { isRun, unescaped } from './strings.ts';

/** What all the sheets share. */
export interface Book {
  strings: readonly string[];
  dateIn(style: number, days: number): string | undefined;
  /** Whether the program that wrote it left the formulas for a spreadsheet to calculate. */
  awaitsCalculation: boolean;
}

export interface Worksheet {
  sheet: Sheet;
  /** The address of the first formula that has no result. */
  uncalculated?: string;
}

/** Column XFD is a spreadsheet's last. */
const MAX_COLUMNS = 2 ** 14;

export function readWorksheet(xml: Buffer, book: Book, path: string): Worksheet {
  const first = scan(xml, book, path, false);
  // Programs that cannot calculate, such as XlsxWriter, store 0 as the result of every formula.
  return book.awaitsCalculation && first.areResultsZero ? scan(xml, book, path, true) : first;
}

function scan(xml: Buffer, book: Book, path: string, dropsResults: boolean): Worksheet & { areResultsZero: boolean } {
  const sheet = new Sheet({ path });
  const merges: Merge[] = [];
  let [line, column, style, type] = [0, -1, 0, 'n'];
  let [stored, isFormula] = ['', false];
  let [results, zeros] = [0, 0];
  let uncalculated: string | undefined;

  const damaged = (): InputError =>
    new InputError('malformed', `the sheet is damaged, at ${quote(stored)}; save the workbook again`, { line, path });
  const addStored = (): void => {
    if (column < 0 || column >= MAX_COLUMNS) throw damaged();
    if (type === 'n') {
      const number = Number(stored);
      const date = book.dateIn(style, number);
      if (date || Number.isNaN(number)) sheet.add(column, TEXT, date ?? unescaped(stored));
      else sheet.add(column, NUMBER, shownNumber(stored.trim()));
      return;
    }
    const text =
      type === 's' ? book.strings[Number(stored)] : type === 'b' ? String(stored === '1') : unescaped(stored);
    if (text === undefined) throw damaged();
    if (text !== '') sheet.add(column, TEXT, text);
  };
  const endCell = (): void => {
    if (isFormula && stored !== '') [results, zeros] = [results + 1, zeros + Number(stored === '0')];
    if (isFormula && (stored === '' ? type !== 'str' : dropsResults)) {
      uncalculated ??= `${lettersOf(column)}${line}`;
      sheet.add(Math.max(0, Math.min(column, MAX_COLUMNS)), UNCALCULATED, '');
    } else if (stored.trim() !== '') addStored();
  };

  const visitor: Visitor = {
    // A row or a cell with no address follows the one before it.
    open(name, attribute) {
      if (name === 'c') {
        const address = attribute('r');
        column = address ? columnIn(address) : column + 1;
        type = attribute('t') ?? 'n';
        style = Number(attribute('s') ?? 0);
        stored = '';
        isFormula = false;
      } else if (name === 'row') {
        line = Number(attribute('r')) || line + 1;
        column = -1;
      } else if (name === 'mergeCell') merges.push(...mergeIn(attribute('ref') ?? ''));
    },
    close(name, text, parents) {
      if (name === 'c') endCell();
      else if (name === 'row') sheet.endRow(line);
      else if (name === 'f') isFormula = true;
      else if (name === 'v' || isRun(name, parents)) stored += text;
    },
  };
  walkXml(xml, visitor, path);
  return { sheet: withMerges(sheet, merges, { path }), uncalculated, areResultsZero: results > 0 && zeros === results };
}

/** A spreadsheet shows 15 digits, and stores 17 with the noise of binary arithmetic in the last two. */
function shownNumber(stored: string): string {
  return /^-?[1-9]\d*$/.test(stored) ? stored : String(Number(Number(stored).toPrecision(15)));
}

/** Counted from 0, of an address such as `AB12`. */
function columnIn(address: string): number {
  let column = 0;
  for (let i = 0; address.charCodeAt(i) >= 65; i++) column = 26 * column + (address.charCodeAt(i) & 31);
  return column - 1;
}

const lettersOf = (column: number): string =>
  column < 0 ? '' : lettersOf(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));

/** Of a range such as `A2:B5`, if it spans rows. */
function mergeIn(range: string): Merge[] {
  const [, top, bottom] = /^[A-Z]{1,3}(\d+):[A-Z]{1,3}(\d+)$/i.exec(range)?.map(Number) ?? [];
  return bottom > top ? [{ column: columnIn(range), top, bottom }] : [];
}
