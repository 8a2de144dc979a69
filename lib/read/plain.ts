// A short way in for small input that leaves nothing to decide: contest text, or JSON with only our own fields.
// It lets a function answer without loading the readers. Whatever it reads, `loadReading` would read the same.

import { fieldsOf } from '../assemble/settings.ts';
import { readObjects } from '../network/check/objects.ts';
import { jsonPath } from '../network/columns.ts';
import { type Fields, isObject } from '../network/fields.ts';
import { instanceOptions } from '../options/table.ts';
import type { ParseOptions } from '../options/types.ts';
import { checkDraft, type Draft, type Reading } from '../reading.ts';
import { newContext } from '../records/context.ts';
import { draftOfContest } from './contest.ts';

/** Past this size the readers are quick enough to pay for their loading. */
const MAX_PLAIN_BYTES = 2 ** 16;
const MEMBERS = [...instanceOptions, 'id', 'nodes', 'edges'];
const OWN_ROLES = ['from', 'to', 'cost', 'id', 'value'] as const;

/** Nothing if the input needs a reader, or calls for an error or a warning: `loadReading` then has the words for it. */
export function readPlain(bytes: Buffer, options: ParseOptions): Reading | undefined {
  if (bytes.length > MAX_PLAIN_BYTES || !hasOnly(options, instanceOptions)) return undefined;
  const context = newContext(options);
  // Plain input has no loads and no costs of nodes, and the readers say so.
  if (context.parts.loads || context.parts.nodeCosts || options.sizes !== undefined) return undefined;
  const text = bytes.toString();
  try {
    const draft = /^\d[\d \r\n]*$/.test(text) ? draftOfContest(bytes, options) : jsonDraft(text, options);
    if (draft?.format === 'json') for (const role of OWN_ROLES) context.columns[role] = role;
    const reading = draft && checkDraft(draft, context);
    if (reading?.problem.warnings.length !== 0) return undefined;
    return { ...reading, study: { input: bytes, options, scenarios: [], vary: {}, fileNames: new Map() } };
  } catch {
    return undefined;
  }
}

function jsonDraft(text: string, options: ParseOptions): Draft | undefined {
  if (!text.trimStart().startsWith('{') || text.includes('\ufffd')) return undefined;
  const json: Fields = JSON.parse(text);
  const { nodes, edges } = json;
  const isOurs = allHaveOnly(nodes, ['id', 'value']) && allHaveOnly(edges, ['from', 'to', 'cost']);
  if (!isOurs || !hasOnly(json, MEMBERS)) return undefined;
  const fields = fieldsOf(json, options);
  const { ids, columns } = readObjects(fields, jsonPath);
  // Text that comes back as it was has no repeated key, and no number that lost a digit.
  if (JSON.stringify(json).replace(/\s/g, '') !== text.replace(/\s/g, '')) return undefined;
  return { format: 'json', ids, columns, fields };
}

const hasOnly = (object: object, names: readonly string[]): boolean =>
  Object.entries(object).every(([name, found]) => found === undefined || names.includes(name));

const allHaveOnly = (list: unknown, names: readonly string[]): boolean =>
  Array.isArray(list) && list.every((item) => isObject(item) && hasOnly(item, names));
