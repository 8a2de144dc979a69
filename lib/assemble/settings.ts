import type { Fields } from '../network/fields.ts';
import { instanceOptions } from '../options/table.ts';
import type { ParseOptions } from '../options/types.ts';
import { amountIn } from '../records/roles/cells.ts';

const amounts = ['budget', 'target', 'gap', 'timeLimitMs'];

/** The question that options, or the members of a file, ask of a network. A file may have its numbers in quotes. */
export function settingsIn(object: Fields | ParseOptions): Fields {
  const settings: Record<string, unknown> = {};
  for (const name of instanceOptions) {
    const found = object[name];
    if (found !== undefined) settings[name] = amounts.includes(name) ? (amountIn(found) ?? found) : found;
  }
  return settings;
}

/** The file's members under the options. A root and sources are two answers to one question, so each ousts the other. */
export function fieldsOf(members: Fields, options: ParseOptions): Fields {
  const fields: Record<string, unknown> = { ...members, ...settingsIn(members) };
  if (options.root !== undefined) fields.sources = undefined;
  if (options.sources?.length || options.columns?.sources) fields.root = undefined;
  if (options.target !== undefined) fields.profit = undefined;
  if (options.profit) fields.target = undefined;
  for (const name of instanceOptions) if (options[name] !== undefined) fields[name] = options[name];
  return fields;
}
