// Text in a workbook, which may come in several runs, and is mostly kept in one list for all the sheets.
import type { Visitor } from '../bytes/xml.ts';
import { cellText } from '../sheet/content.ts';

/** Whether the element holds a run of a cell's text. Japanese text comes with its pronunciation, which is none. */
export const isRun = (name: string, parents: readonly string[]): boolean => name === 't' && parents.at(-1) !== 'rPh';

/** A character that XML cannot hold is written as `_x000D_`. */
export function unescaped(text: string): string {
  if (!text.includes('_x')) return cellText(text);
  return cellText(text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16))));
}

export function sharedStrings(): { list: string[]; visitor: Visitor } {
  const list: string[] = [];
  let runs = '';
  const close: Visitor['close'] = (name, text, parents) => {
    if (isRun(name, parents)) runs += text;
    else if (name === 'si') {
      list.push(unescaped(runs));
      runs = '';
    }
  };
  return { list, visitor: { close } };
}
