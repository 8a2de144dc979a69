import { InputError, quote } from '../../../lib/errors.ts';
import type { Option } from '../../../lib/options/table.ts';
import { optionsFromText } from '../../../lib/options/text.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { Examined } from '../../../lib/read/inspect.ts';
import type { Reading } from '../../../lib/reading.ts';
import type { Warning } from '../../../lib/warnings.ts';
import { maxInputBytes } from '../../allowance.ts';
import { openOnDemand } from '../on-demand.ts';
import type { HttpRequest } from './event.ts';
import { checkParameters } from './parameters.ts';

type Part = string | Uint8Array;

export interface Upload {
  input: Part;
  /** The query's parameters, and a form's. */
  fields: Record<string, string>;
  /** Those fields as the library takes them, with a form's second file as `nodes`. */
  options: ParseOptions;
  /** About the request, to be added to the answer's own. */
  warnings: Warning[];
  damaged: boolean;
}

/** After inflating. More would not be read, solved and answered within a gateway's time. */
const MAX_INPUT_BYTES = 64 * 2 ** 20;

export const maxUploadBytes = (): number => Math.min(MAX_INPUT_BYTES, maxInputBytes());

/** A body that is neither long nor compressed makes a small network, unless its lines are joined where they cross. */
export function mayBeLarge({ method, path, query, body }: HttpRequest): boolean {
  if (method !== 'POST' || path === '/jobs') return false;
  if (body.length > 2 ** 16 || query.some(([name]) => name === 'crossings')) return true;
  return ['\x1f\x8b', 'PK\x03\x04', 'crossings'].some((sign) => body.includes(sign, 0, 'latin1'));
}

/** Names for the part that holds the input. One that is sent as a file may have any name. */
const INPUT_PARTS = ['instance', 'edges'];

export async function readUpload(request: HttpRequest, known: readonly Option[]): Promise<Upload> {
  const { input, nodes, given } = await partsOf(request);
  const { damaged } = request;
  const fields = checkParameters(given, known);
  const warnings: Warning[] = [];
  return { input, fields, options: { ...optionsFromText(fields, warnings), nodes }, warnings, damaged };
}

export async function openUpload({ input, options, warnings, damaged }: Upload): Promise<Reading> {
  const open = damaged ? (await import('./damage.ts')).openDamaged : openOnDemand;
  const reading = await open(input, options, maxUploadBytes());
  reading.problem.warnings.unshift(...warnings);
  return reading;
}

/** As `examine`: a fault in the input is reported, and there is a reading only if there is none. */
export async function examineUpload({ input, options, warnings, damaged }: Upload): Promise<Examined> {
  const examine = damaged
    ? (await import('./damage.ts')).examineDamaged
    : (await import('../../../lib/read/inspect.ts')).examine;
  const examined = await examine(input, options, maxUploadBytes());
  examined.inspection.warnings.unshift(...warnings);
  examined.reading?.problem.warnings.unshift(...warnings);
  return examined;
}

interface Parts {
  input: Part;
  nodes?: Part;
  given: Iterable<[string, string]>;
}

async function partsOf({ headers, query, body }: HttpRequest): Promise<Parts> {
  const type = headers['content-type'] ?? '';
  // A wrong Content-Type does no harm: a form begins with its boundary, and no input begins so.
  if (!/^multipart\/form-data/i.test(type) || !/^\s*--/.test(body.toString('latin1', 0, 8)))
    return { input: body, given: query };

  const given = [...query];
  const inputs: Part[] = [];
  const nodes: Part[] = [];
  for (const [name, entry] of await readForm(body, type)) {
    if (typeof entry === 'string' && name !== 'nodes' && !INPUT_PARTS.includes(name)) given.push([name, entry]);
    // A browser sends an empty part for a field that was left alone.
    else if (typeof entry === 'string' ? entry : entry.size || entry.name)
      (name === 'nodes' ? nodes : inputs).push(await contentOf(name, entry));
  }
  if (inputs.length === 1 && nodes.length <= 1) return { input: inputs[0], nodes: nodes[0], given };
  throw new InputError(
    'invalid',
    `found a form with ${nodes.length} "nodes" and ${inputs.length} other files, ` +
      'expected one part named "instance" or "edges", and at most one named "nodes"',
  );
}

async function readForm(body: Uint8Array<ArrayBuffer>, type: string): Promise<FormData> {
  try {
    // Node loads its form parser here, on the first use of Response.
    return await new Response(body, { headers: { 'content-type': type } }).formData();
  } catch {
    throw new InputError('malformed', 'found a form that is cut short, or whose boundary is not that of Content-Type');
  }
}

async function contentOf(name: string, entry: FormDataEntryValue): Promise<Part> {
  if (typeof entry !== 'string') return new Uint8Array(await entry.arrayBuffer());
  if (!entry.includes('\ufffd')) return entry;
  throw new InputError('malformed', `the form field ${quote(name)} is not UTF-8: send it as a file, with a file name`);
}
