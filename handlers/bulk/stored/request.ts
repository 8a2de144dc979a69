// What is asked of an upload, read from its metadata or from its job.

import { InputError, quote } from '../../../lib/errors.ts';
import { frontierOptions, frontierRequestFromText } from '../../../lib/options/frontier.ts';
import { misspeltKeys, optionNamed } from '../../../lib/options/spelling.ts';
import { optionTable } from '../../../lib/options/table.ts';
import { optionsFromText } from '../../../lib/options/text.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { FrontierRequest } from '../../../lib/types.ts';
import { textsOf, type Warning } from '../../../lib/warnings.ts';
import { frontierFormats, type OutputFormat, outputFormats } from '../../../lib/write/formats.ts';
import type { Location } from '../aws/s3-client.ts';
import type { ObjectInfo, Store } from '../aws/store.ts';
import { hasNodes, readJob } from './job.ts';
import { jobNodesKey, prefixes } from './keys.ts';
import { type Fields, fieldsIn, percentDecoded, spellingsOf } from './metadata.ts';
import type { Status } from './status.ts';

export interface Request {
  options: ParseOptions;
  /** With names percent-decoded, if that changes any. To be tried where the input lacks them as they stand. */
  decoded?: ParseOptions;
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
  /** The second file, of nodes or buildings. It has no `object` if it is not there, or is not ours to read. */
  nodes?: Location & { object?: ObjectInfo };
}

const own = (name: string) => ({ name, flag: name });
const known = [...optionTable, ...frontierOptions, own('format'), own('nodes')];

export async function askedOf(store: Store, { bucket, key }: Location, { metadata }: ObjectInfo): Promise<Asked> {
  const id = key.slice(prefixes.jobInput.length);
  const job = key.startsWith(prefixes.jobInput) ? await readJob(store, bucket, id) : undefined;
  const find = async (key: string) => ({ bucket, key, object: await store.head({ bucket, key }) });
  if (job) return { fields: job.options, isJob: true, nodes: hasNodes(job) ? await find(jobNodesKey(id)) : undefined };

  const fields = fieldsIn(metadata);
  let nodes: Asked['nodes'] = fields.nodes ? { bucket, key: percentDecoded(fields.nodes) } : undefined;
  for (const key of new Set([fields.nodes, nodes?.key]))
    if (key?.startsWith(prefixes.tables) && !nodes?.object) nodes = await find(key);
  return { fields, isJob: false, nodes };
}

/** What a status says of its upload. It never throws, so that a status can tell whose bad options it refuses. */
export function echo(key: string, etag: string, { fields, nodes }: Asked): Pick<Status, 'source' | 'warnings'> {
  const options = Object.entries(fields).flatMap(([given, text]) => {
    const option = text && optionNamed(given, known);
    return option ? [[option.name, text]] : [];
  });
  const warnings = misspeltIn(fields);
  return {
    source: {
      key,
      etag,
      options: Object.fromEntries(options.sort()),
      tag: fields.tag,
      nodes: nodes?.object && { key: nodes.key, etag: nodes.object.etag },
    },
    warnings: warnings.length > 0 ? textsOf(warnings) : undefined,
  };
}

export function requestOf({ fields, isJob }: Asked): Request {
  const [first, second] = isJob ? [fields] : spellingsOf(fields);
  if (!second) return parse(first);
  const decoded = parse(second);
  try {
    return { ...parse(first), decoded: decoded.options };
  } catch {
    return decoded;
  }
}

/** Refuses what only a single instance can have. A `marked` text has shown itself to be Unicode. */
export function requestForLines(asked: Asked, marked: boolean): Request {
  const request = requestOf(asked);
  if (request.format)
    throw new InputError('invalid', `option "format": found "${request.format}", but JSON Lines give only JSON Lines`);
  if (asked.nodes) throw new InputError('invalid', 'option "nodes": each line of JSON Lines has nodes of its own');
  return marked ? withOptions(request, { encoding: undefined }) : request;
}

export function withOptions(request: Request, more: ParseOptions): Request {
  const { options, decoded } = request;
  return { ...request, options: { ...options, ...more }, decoded: decoded && { ...decoded, ...more } };
}

function parse(fields: Fields): Request {
  const warnings = misspeltIn(fields);
  const frontier = fields.steps || fields.budgets ? frontierRequestFromText(fields, warnings) : undefined;
  const formats = Object.keys(frontier ? frontierFormats : outputFormats);
  const format = fields.format?.trim().toLowerCase() || 'json';
  if (!formats.includes(format))
    throw new InputError('invalid', `option "format": found ${quote(format)}, expected one of ${formats.join(', ')}`);
  const options = optionsFromText(fields, warnings);
  return { options, frontier, format: format === 'json' ? undefined : (format as Request['format']), warnings };
}

function misspeltIn(fields: Fields): Warning[] {
  return misspeltKeys(Object.keys(fields).sort(), [...known, own('tag')]);
}
