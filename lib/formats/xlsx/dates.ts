// A workbook stores a date as a count of days, which only the cell's style tells from a number.
import type { Visitor } from '../bytes/xml.ts';

/** The ranges of built-in formats that show a day. Those that show only hours are left as numbers. */
const BUILT_IN = [
  [14, 17],
  [22, 22],
  [27, 31],
  [36, 36],
  [50, 51],
  [54, 54],
  [57, 58],
];
const MS_PER_DAY = 86_400_000;

/** Quoted text, as in `0.0 "days"`, and colours and locales in brackets, are no part of the pattern. */
function showsDay(format: string): boolean {
  const pattern = format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|(?<=s)\.0+/gi, '');
  return /[dy]|mmm/i.test(pattern) && !/[0#]/.test(pattern);
}

/** `dateIn` gives a cell's date in ISO 8601, if its style shows one. */
export function dateStyles(countsFrom1904: boolean): {
  visitor: Visitor;
  dateIn(style: number, days: number): string | undefined;
} {
  const formats = new Map<number, string>();
  const isDate: boolean[] = [];
  const dayZero = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const open: Visitor['open'] = (name, attribute, parents) => {
    const id = (): number => Number(attribute('numFmtId'));
    if (name === 'numFmt' && parents.at(-1) === 'numFmts') formats.set(id(), attribute('formatCode') ?? '');
    if (name !== 'xf' || parents.at(-1) !== 'cellXfs') return;
    const format = formats.get(id());
    isDate.push(format ? showsDay(format) : BUILT_IN.some(([first, last]) => id() >= first && id() <= last));
  };
  return {
    visitor: { open },
    dateIn: (style, days) =>
      isDate[style]
        ? new Date(dayZero + Math.round(days * MS_PER_DAY)).toJSON()?.replace(/(T00:00:00)?\.000Z$/, '')
        : undefined,
  };
}
