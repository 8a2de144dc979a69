// Pairs the rows of `details` with nodes or buildings, and says what is left over.
import { ints } from '../../arrays.ts';
import { InputError, quote } from '../../errors.ts';
import { warning } from '../../warnings.ts';
import type { Context } from '../context.ts';
import type { Tabular } from '../records.ts';
import { isBlank } from '../roles/cells.ts';
import { chooseKey, type Owners } from './choose-key.ts';

export interface Match {
  /** The column of `details` that holds the ids. */
  key: number;
  /** By owner: its first row of `details`, or -1. */
  rowOf: Int32Array;
  /** By row of `details`: its owner, or -1. */
  ownerOf: Int32Array;
}

export function matchDetails(table: Tabular, details: Tabular, owners: Owners, context: Context): Match {
  const { idOf, noun } = owners;
  const { header } = details;
  const { column: key, find, findLoosely, rival } = chooseKey(table, details, owners);
  context.names.set(header.names[key], true);
  const cell = details.cell(key);
  const match = { key, rowOf: ints(table.count).fill(-1), ownerOf: ints(details.count) };
  let [matched, respelt] = [0, -1];
  for (let row = 0; row < details.count; row++) {
    let owner = find(cell(row));
    if (owner < 0 && findLoosely) {
      owner = findLoosely(cell(row));
      if (owner >= 0 && respelt < 0) respelt = row;
    }
    match.ownerOf[row] = owner;
    if (owner < 0) continue;
    matched++;
    if (match.rowOf[owner] < 0) match.rowOf[owner] = row;
    else if (!context.options.repeats) throw repeated(details, key, match.rowOf[owner], row);
  }
  if (respelt >= 0) {
    const reason = `the ids are spelt otherwise than the ${noun}s', so ${quote(cell(respelt))} is read as ${quote(idOf(match.ownerOf[respelt]))}, and the others alike`;
    context.warnings.push(warning('assumed', reason, details.place(respelt, key)));
  }
  if (rival !== undefined) {
    const reason = `the rows are joined by ${quote(header.names[key])}, but their ${quote(header.names[rival])} names other ${noun}s; to join by that, set the option "columns" to ${header.choice('id', rival)}`;
    context.warnings.push(warning('doubtful', reason, header.place));
  }
  const { details: read } = context.inputs;
  if (read) context.inputs.details = { ...read, columns: { id: header.nameOf(key) }, matched };
  warnOfUnmatched(match, details, owners, context);
  return match;
}

function repeated(details: Tabular, key: number, first: number, row: number): InputError {
  const { line, path } = details.place(first);
  const reason = `expected each id once, but ${quote(details.cell(key)(row))} is also ${line === undefined ? `at ${path}` : `on line ${line}`}; to add up its rows, set the option "repeats" to sum`;
  return new InputError('duplicate_node', reason, details.place(row, key), { repeats: 'sum' });
}

const MOST_NAMED = 5;

function warnOfUnmatched({ key, rowOf, ownerOf }: Match, details: Tabular, owners: Owners, context: Context): void {
  const { idOf, noun, needsRow = () => true } = owners;
  const cell = details.cell(key);
  const named = (rows: number[], nameOf: (row: number) => unknown): string => {
    const names = rows
      .slice(0, MOST_NAMED)
      .map((row) => (isBlank(nameOf(row)) ? 'one with no id' : quote(nameOf(row))));
    return `${names.join(', ')}${rows.length > MOST_NAMED ? ` and ${rows.length - MOST_NAMED} more` : ''}`;
  };
  const strays = [...ownerOf.keys()].filter((row) => ownerOf[row] < 0);
  if (strays.length > 0) {
    const rows =
      strays.length === 1 ? `1 row matches no ${noun}, and is` : `${strays.length} rows match no ${noun}, and are`;
    context.warnings.push(warning('left_out', `${rows} left out: ${named(strays, cell)}`, details.place(strays[0])));
  }
  const lacking = [...rowOf.keys()].filter((owner) => rowOf[owner] < 0 && needsRow(owner));
  if (lacking.length > 0) {
    const count = lacking.length === 1 ? `1 ${noun} has` : `${lacking.length} ${noun}s have`;
    context.warnings.push(warning('doubtful', `${count} no row: ${named(lacking, idOf)}`, { path: 'details' }));
  }
}
