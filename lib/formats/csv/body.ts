// One pass over the rows below the header, which notes where the cells of some columns lie.

import { grown, ints } from '../../arrays.ts';
import { InputError, quote } from '../../errors.ts';
import { MAX_NODES } from '../../limits.ts';
import { tooManyNodes } from '../../network/columns.ts';
import { MAX_ROWS } from '../../records/records.ts';
import { Spans } from '../../records/spans.ts';
import { Tally } from '../../records/tally.ts';
import { type Warning, warning } from '../../warnings.ts';
import type { Table } from './find-header.ts';
import { rowsOf, type Shape } from './rows.ts';
import type { RowCursor } from './text.ts';

export interface Body {
  count: number;
  lines: Int32Array;
  /** For each column asked for, the start and the end of each cell. */
  bounds: Int32Array[];
  /** Whether the last row opens with a word such as "Total". */
  endsInTotal: boolean;
}

const totalWord = /^((grand |sub)?totals?|totale|totaal|sum|summe|summa|suma|somme|gesamt)\s*:?$/i;

const adviceOnQuotes = (delimiter: string): string => `put quotes round any cell that holds ${quote(delimiter)}`;

const bodyRows = (table: Table, shape: Shape): RowCursor => rowsOf(table, shape, table.body.offset, table.body.line);

/** With `most`, it takes a sample of that many rows, and leaves their faults to the full pass. */
export function readBody(table: Table, shape: Shape, wanted: number[], warnings: Warning[], most = Infinity): Body {
  const { bytes, delimiter, placeOf } = table;
  const { width } = shape;
  const rows = bodyRows(table, shape);
  const { cells } = rows;
  const expected = Math.min(most, MAX_ROWS, table.sheet?.rows ?? Math.ceil(bytes.length / (4 * width)));
  const spans = wanted.map(() => new Spans(expected));
  const swallowed = new Tally(warnings, 'doubtful');
  let lines = ints(expected + 1);
  let [count, lastEnd, lastStart] = [0, cells.end, cells.end];
  let [shortest, longest, longestLine] = [Infinity, 0, 0];
  for (; count < most && rows.next(); count++) {
    if (rows.filled > width && most === Infinity) {
      const reason = `expected ${width} cells as in the header, but found ${rows.filled}; ${adviceOnQuotes(delimiter)}`;
      throw new InputError('malformed', reason, rows.place());
    }
    // A row of units and a row of totals are no nodes.
    if (count === MAX_NODES + 2 && shape.listsNodes) throw tooManyNodes(rows.place());
    if (count === MAX_ROWS) throw new InputError('too_large', `expected at most ${MAX_ROWS} rows`, rows.place());
    if (rows.swallows) {
      const reason = `a quoted cell runs on to line ${rows.nextLine - 1}, over what looks like a row; if a quote was left open, remove it`;
      swallowed.add(rows.place(), reason);
    }
    if (count === lines.length) lines = grown(lines, 2 * count);
    lines[count] = rows.line;
    const { bounds } = cells;
    for (let i = 0; i < wanted.length; i++)
      if (wanted[i] < cells.count) spans[i].set(count, bounds[2 * wanted[i]], bounds[2 * wanted[i] + 1]);
    if (cells.count < shortest) shortest = cells.count;
    if (cells.count > longest) [longest, longestLine] = [cells.count, rows.line];
    lastStart = lastEnd;
    lastEnd = cells.end;
  }
  // An unquoted `1,400` pushes the cells after it along, and may push only an empty one off the end.
  if (longest > Math.max(width, shortest))
    warnings.push(
      warning('doubtful', `the row has more cells than others; ${adviceOnQuotes(delimiter)}`, placeOf(longestLine)),
    );
  const endsInTotal = count > 0 && totalWord.test(firstWordOf(rowsOf(table, shape, lastStart)));
  return { count, lines, bounds: spans.map((column) => column.reserve(count)), endsInTotal };
}

function firstWordOf(rows: RowCursor): string {
  rows.next();
  let column = 0;
  while (column < rows.filled && rows.cell(column) === '') column++;
  return rows.cell(column);
}

const ROWS_TO_JUDGE = 50;

/**
 * R's `write.table` leads each row with its name, and gives that column no heading. The names are the rows' numbers,
 * or else in quotes, which tells them from rows that are too long because of a comma in a number.
 */
export function withRowNames(table: Table, warnings: Warning[]): Table {
  const width = table.names.length + 1;
  const rows = bodyRows(table, { width, amounts: [] });
  const names: string[] = [];
  let [areQuoted, usesLast] = [true, false];
  while (names.length < ROWS_TO_JUDGE && rows.next()) {
    if (rows.cells.count !== width) return table;
    names.push(rows.cell(0));
    areQuoted &&= table.bytes[rows.cells.bounds[0] - 1] === 0x22;
    usesLast ||= rows.filled === width;
  }
  const areNumbers = names.every((name) => /^[1-9]\d*$/.test(name));
  const areCounted = names.every((name, row) => name === String(row + 1));
  if (!usesLast || new Set(names).size < names.length || !(areQuoted || areCounted)) return table;
  if (!(areQuoted && areNumbers)) {
    const reason = `each row has one cell more than the header, so its first is read as a row name, as R writes them; if not, ${adviceOnQuotes(table.delimiter)}`;
    warnings.push(warning('assumed', reason, table.placeOf(table.headerLine)));
  }
  return { ...table, names: ['', ...table.names] };
}
