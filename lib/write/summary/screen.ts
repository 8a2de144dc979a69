// Lays text out for a terminal. All of it goes through `printable`.
import { figure } from '../numbers.ts';
import { printable, shortened } from '../text.ts';

const SCREEN_WIDTH = 80;
/** With the prompt that follows, these fill a screen of 40 lines. */
export const SCREEN_LINES = 39;

/** Broken between words. Lines after the first are led by `indent`, and a word too long for a line is cut. */
export function wrapped(text: string, lead = '', indent = ' '.repeat(lead.length)): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(' ').filter(Boolean)) {
    const line = lines.at(-1);
    if (line !== undefined && line.length + 1 + word.length <= SCREEN_WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(shortened((line === undefined ? lead : indent) + word, SCREEN_WIDTH));
  }
  return lines;
}

/** `aligns` has an `l` or an `r` for each column. The first column gives way if the rows are too wide. */
export function aligned(rows: string[][], aligns: string, indent = '  '): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = [...aligns].map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0)));
  const excess = widths.reduce((sum, width) => sum + width + 2, indent.length - 2) - SCREEN_WIDTH;
  if (excess > 0) widths[0] = Math.min(widths[0], Math.max(24, widths[0] - excess));
  const padded = (cell: string, column: number): string =>
    shortened(cell, widths[column])[aligns[column] === 'r' ? 'padStart' : 'padEnd'](widths[column]);
  return cells.map((row) => (indent + row.map(padded).join('  ')).trimEnd());
}

/** A heading and as many whole items as fit in `room` lines, with a count of the rest. The first is cut if need be. */
export function fitted(heading: string, items: string[], room: number): string[] {
  if (items.length === 0) return [];
  const lines = ['', heading];
  for (const [i, item] of items.entries()) {
    const own = wrapped(item, '  - ');
    const left = room - lines.length - (i < items.length - 1 ? 1 : 0);
    if (own.length > left && i > 0)
      return [...lines, `  and ${figure(items.length - i)} more, which the formats json and report list`];
    lines.push(...(own.length > left ? [...own.slice(0, left - 1), '    …'] : own));
  }
  return lines;
}

export const screenOf = (lines: string[]): string => `${lines.join('\n')}\n`;

export const headingOf = (title: string | undefined): string[] =>
  title ? [shortened(printable(title), SCREEN_WIDTH)] : [];
