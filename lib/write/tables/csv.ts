// CSV that is safe to open in a spreadsheet, and to print in a terminal.
import Papa from 'papaparse';

/** A column: its name, and its cell in each row. */
export type Column<Row> = [name: string, cellOf: (row: Row) => unknown];

/** All but the tab and the ends of lines. */
const CONTROL = /[^\P{Cc}\t\n\r]|\r(?!\n)/gu;
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;
/**
 * A spreadsheet that splits at semicolons or tabs does not see our quotes, so for it a cell can begin within one of
 * ours. Plain arithmetic there, as in `a;-5`, can call nothing, and is left as it is.
 */
const FORMULA_WITHIN = /([;\t\n] *)(?=[=+\-@＝＋－＠])(?![=+-][\d .+*/-]*(?:[;\t\n]|$))/g;

const guarded = (cell: unknown): unknown =>
  typeof cell === 'string' ? cell.replace(CONTROL, '\ufffd').replace(FORMULA_WITHIN, "$1'") : cell;

/** An apostrophe before a name such as `=1+1` stops a spreadsheet from running it. */
export function csv<Row>(columns: readonly (Column<Row> | false | undefined)[], rows: readonly Row[]): string {
  const used = columns.filter((column) => !!column);
  const cells = rows.map((row) => used.map(([, cellOf]) => guarded(cellOf(row))));
  const text = Papa.unparse([used.map(([name]) => guarded(name)), ...cells], {
    newline: '\n',
    quotes: (cell: unknown) => typeof cell === 'string' && /[;\t]/.test(cell),
    escapeFormulae: FORMULA,
  });
  // Without a byte-order mark, Excel reads UTF-8 as its own code page.
  return `${/[^\n -~]/.test(text) ? '\ufeff' : ''}${text}\n`;
}
