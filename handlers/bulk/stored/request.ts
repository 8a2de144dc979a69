// What is asked of an upload, read from its metadata or from its job.

import { InputError, quote } from '../../../lib/errors.ts';
import { frontierOptions, frontierRequestFromText } from '../../../lib/options/frontier.ts';
import { filesIn, type InputName, inputTable } from '../../../lib/options/inputs.ts';
import { misspeltKeys, optionNamed } from '../../../lib/options/spelling.ts';
import { optionTable } from '../../../lib/options/table.ts';
import { optionsFromText } from '../../../lib/options/text.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { FrontierRequest } from '../../../lib/types.ts';
import { textsOf, type Warning } from '../../../lib/warnings.ts';
import { frontierFormats, type OutputFormat, outputFormats } from '../../../lib/write/formats.ts';
import type { Location } from '../aws/s3-client.ts';
import type { ObjectInfo, Store } from '../aws/store.ts';
import { filesOfJob, readJob } from './job.ts';
import { jobFileKey, prefixes } from './keys.ts';
import { type Fields, fieldsIn, percentDecoded, spellingsOf } from './metadata.ts';
import { findTable, type NamedFile } from './named-files.ts';
import { doubtfulIn, withoutOwnNames } from './own-names.ts';
import type { Status } from './status.ts';

export interface Request {
  options: ParseOptions;
  /** With names percent-decoded, if that changes any. To be tried where the input lacks them as they stand. */
  decoded?: ParseOptions;
  /** An option that may be the uploader's own metadata. It is passed over if the input does not suit it. */
  doubtful?: string;
  /** Asks for the budget curve in place of a plan. */
  frontier?: FrontierRequest;
  /** To be written beside the JSON result. */
  format?: Exclude<OutputFormat, 'json'>;
  /** About the options. Every result carries them. */
  warnings: Warning[];
}

/** What came with an upload, not yet checked. */
export interface Asked {
  fields: Fields;
  /** Whether the fields are a job's query. Otherwise they are the object's metadata. */
  isJob: boolean;
  files: NamedFile[];
  /** About metadata that was passed over. */
  warnings: Warning[];
}

const own = (name: string) => ({ name, flag: name });
const known = [...optionTable, ...frontierOptions, own('format'), ...inputTable.map(({ name }) => own(name))];

export async function askedOf(store: Store, { bucket, key }: Location, { metadata }: ObjectInfo): Promise<Asked> {
  const id = key.slice(prefixes.jobInput.length);
  const job = key.startsWith(prefixes.jobInput) ? await readJob(store, bucket, id) : undefined;
  if (job) {
    const files = filesOfJob(job.options).map(async (name) => {
      const location = { bucket, key: jobFileKey(id, name) };
      return { name, ...location, object: await store.head(location) };
    });
    return { fields: job.options, isJob: true, files: await Promise.all(files), warnings: [] };
  }

  const { fields, warnings } = withoutOwnNames(fieldsIn(metadata));
  const files = keysIn(fields).map(([name, written]) => findTable(store, bucket, name, written));
  warnings.push(...misspeltKeys(Object.keys(fields).sort(), [...known, own('tag')]));
  return { fields, isJob: false, files: await Promise.all(files), warnings };
}

/** The fields that stand for files. A key may have the look of a list. */
function keysIn(fields: Fields): [InputName, string][] {
  const isKey = (text = ''): boolean => percentDecoded(text).startsWith(prefixes.tables);
  const named = new Map(filesIn(fields));
  return inputTable.flatMap(({ name }) => (named.get(name) || isKey(fields[name]) ? [[name, fields[name]]] : []));
}

/** What a status says of its upload. It never throws, so that a status can tell whose bad options it refuses. */
export function echo(key: string, etag: string, asked: Asked): Pick<Status, 'source' | 'warnings'> {
  const { fields, warnings } = asked;
  const options = Object.entries(fields).flatMap(([given, text]) => {
    const option = text && optionNamed(given, known);
    return option ? [[option.name, text]] : [];
  });
  const files = asked.files.flatMap(({ name, key, object }) => (object ? [[name, { key, etag: object.etag }]] : []));
  return {
    source: { key, etag, options: Object.fromEntries(options.sort()), tag: fields.tag, ...Object.fromEntries(files) },
    warnings: warnings.length > 0 ? textsOf(warnings) : undefined,
  };
}

/** Without the contents of its files. */
export function requestOf({ fields, isJob, warnings }: Asked): Request {
  const named = new Map<string, string>(keysIn(fields));
  const options = Object.fromEntries(Object.entries(fields).filter(([name]) => !named.has(name)));
  if (isJob) return parse(options, warnings);
  const request = parseEitherSpelling(options, warnings);
  return { ...request, doubtful: doubtfulIn({ ...request.options, ...Object.fromEntries(named) }) };
}

function parseEitherSpelling(fields: Fields, warnings: readonly Warning[]): Request {
  const [first, second] = spellingsOf(fields);
  if (!second) return parse(first, warnings);
  const decoded = parse(second, warnings);
  try {
    return { ...parse(first, warnings), decoded: decoded.options };
  } catch {
    return decoded;
  }
}

/** Refuses what only a single instance can have. A `marked` text has shown itself to be Unicode. */
export function requestForLines(asked: Asked, marked: boolean): Request {
  const request = requestOf(asked);
  refuseFormat(request, 'JSON Lines give only JSON Lines');
  const file = asked.files.find(({ name }) => !optionTable.some((option) => option.name === name));
  if (file) throw new InputError('invalid', `option "${file.name}": each line of JSON Lines has nodes of its own`);
  return marked ? withOptions(request, { encoding: undefined }) : request;
}

export function refuseFormat({ format }: Request, reason: string): void {
  if (format) throw new InputError('invalid', `option "format": found "${format}", but ${reason}`);
}

export function withOptions(request: Request, more: ParseOptions): Request {
  const { options, decoded } = request;
  return { ...request, options: { ...options, ...more }, decoded: decoded && { ...decoded, ...more } };
}

function parse(fields: Fields, earlier: readonly Warning[]): Request {
  const warnings = [...earlier];
  const frontier = fields.steps || fields.budgets ? frontierRequestFromText(fields, warnings) : undefined;
  const formats = Object.keys(frontier ? frontierFormats : outputFormats);
  const format = fields.format?.trim().toLowerCase() || 'json';
  if (!formats.includes(format))
    throw new InputError('invalid', `option "format": found ${quote(format)}, expected one of ${formats.join(', ')}`);
  const options = optionsFromText(fields, warnings);
  return { options, frontier, format: format === 'json' ? undefined : (format as Request['format']), warnings };
}
