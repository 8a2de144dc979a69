// An Excel workbook's sheets, as rows of text.

import { zipSync } from 'fflate';
import readXlsx from 'read-excel-file/universal';
import { InputError, quote } from '../errors.ts';
import { type Warning, warning } from '../warnings.ts';
import { walkXml } from './bytes/xml.ts';
import type { Zip } from './bytes/zip.ts';
import { MAX_CELLS } from './layer/attributes.ts';

export interface Sheet {
  name: string;
  /** A cell is text, a number, a BigInt, a boolean, a date or null. */
  rows: unknown[][];
}

/** Pictures, charts and pivot caches are left packed. */
const NEEDED = /^xl\/(_rels\/workbook\.xml\.rels|(worksheets\/)?[^/]+\.xml)$/;

export async function sheetsOf(zip: Zip, warnings: Warning[], path?: string): Promise<Sheet[]> {
  const names = zip.names.filter((name) => NEEDED.test(name) && name !== 'xl/calcChain.xml');
  let cells = 0;
  const parts = zip.read(names).map((bytes, index): [string, Uint8Array] => {
    const xml = bytes.toString();
    const { extent, unworked } = survey(xml, path);
    cells += extent;
    if (cells > MAX_CELLS) {
      const reason = `the sheets span more than ${MAX_CELLS} cells, the limit; delete stray cells, or save them as CSV`;
      throw new InputError('too_large', reason, { path });
    }
    const advice = 'so it is read as empty; open the workbook in a spreadsheet and save it';
    if (unworked)
      warnings.push(warning('doubtful', `the formula in cell ${unworked} has no stored result, ${advice}`, { path }));
    // The library would read an error such as #DIV/0! as an empty cell.
    return [names[index], Buffer.from(xml.replace(/(<(?:\w+:)?c\s[^<>]*\bt=["'])e(?=["'])/g, '$1str'))];
  });
  try {
    // The library unpacks without limits, so it is given only what has passed ours.
    const checked = new Blob([zipSync(Object.fromEntries(parts), { level: 0 }) as Uint8Array<ArrayBuffer>]);
    const sheets = await readXlsx(checked, { parseNumber: shownNumber, trim: false });
    // A sheet that is a chart has no data.
    return sheets.map(({ sheet, data = [] }) => ({ name: sheet, rows: data }));
  } catch (error) {
    const reason = `the workbook cannot be read (${quote((error as Error).message)}); save it again, or as CSV`;
    throw new InputError('malformed', reason, { path });
  }
}

/** A spreadsheet shows 15 digits, and stores 17 with the noise of binary arithmetic in the last two. */
function shownNumber(stored: string): number | bigint {
  return /^-?\d{16,}$/.test(stored) ? BigInt(stored) : Number(Number(stored).toPrecision(15));
}

/** The library fills the rectangle from A1 to the farthest cell, which one stray cell can make vast. */
function survey(xml: string, path?: string): { extent: number; unworked?: string } {
  let [rows, columns, address, isText, isPending] = [0, 1, '', false, false];
  let unworked: string | undefined;
  walkXml(
    xml,
    {
      open(name, attribute) {
        if (name === 'row') rows = Math.max(rows + 1, Number(attribute('r')) || 0);
        else if (name === 'c') [address, isText, isPending] = [attribute('r') ?? '', attribute('t') === 'str', false];
      },
      close(name, text, parents) {
        if (name === 'c' && isPending) unworked ??= address.slice(0, 12);
        else if (parents.at(-1) !== 'c') return;
        else if (name === 'f') isPending = !isText;
        else if (text !== '' || name === 'is') {
          const [letters] = /^\D*/.exec(address) ?? [''];
          const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
          [columns, isPending] = [Math.max(columns, column), false];
          rows = Math.max(rows, Number(address.slice(letters.length)) || 0);
        }
      },
    },
    path,
  );
  return { extent: rows * columns, unworked };
}
