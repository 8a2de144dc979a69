import { InputError } from '../../../lib/errors.ts';
import type { File } from '../../../lib/options/inputs.ts';
import type { Option } from '../../../lib/options/table.ts';
import { optionsFromText } from '../../../lib/options/text.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { Examined } from '../../../lib/read/inspect.ts';
import type { Reading } from '../../../lib/reading.ts';
import type { Memo } from '../../../lib/records/memo.ts';
import type { Warning } from '../../../lib/warnings.ts';
import { maxInputBytes } from '../../allowance.ts';
import { openOnDemand } from '../on-demand.ts';
import type { HttpRequest } from './event.ts';
import type { Form } from './form.ts';
import { checkParameters } from './parameters.ts';

export interface Upload {
  input: File;
  /** The query's parameters, and a form's. */
  fields: Record<string, string>;
  /** Those fields as the library takes them, and a form's other files. */
  options: ParseOptions;
  fileNames: Form['fileNames'];
  /** About the request, to be added to the answer's own. */
  warnings: Warning[];
  damaged: boolean;
  /** Spares the work of reading files that an earlier request has read. */
  memo?: Memo;
}

/** After inflating. More would not be read, solved and answered within a gateway's time. */
const MAX_INPUT_BYTES = 64 * 2 ** 20;

export const maxUploadBytes = (): number => Math.min(MAX_INPUT_BYTES, maxInputBytes());

/** Options under which a few lines or points can make many edges, or much work. */
const JOINING = ['crossings', 'links', 'snap'];
/** Gzip, a zip (which a study and a workbook are too), and those options as a form's fields. */
const SIGNS = ['\x1f\x8b', 'PK\x03\x04', ...JOINING.flatMap((name) => [`name="${name}"`, `name=${name}`])];

/** False only if the request is sure to make a small network. */
export function mayBeLarge({ method, path, query, body }: HttpRequest): boolean {
  if (method !== 'POST' || path === '/jobs') return false;
  if (body.length > 2 ** 16 || query.some(([name]) => JOINING.includes(name))) return true;
  return SIGNS.some((sign) => body.includes(sign, 0, 'latin1'));
}

export async function readUpload(request: HttpRequest, known: readonly Option[]): Promise<Upload> {
  const { input, files, fields: given, fileNames } = await formOf(request);
  const fields = checkParameters([...request.query, ...given], known);
  const twice = Object.keys(files).find((name) => fields[name]);
  if (twice) throw new InputError('invalid', `found "${twice}" as a file and as an option, expected it once`);
  const warnings: Warning[] = [];
  const options = { ...optionsFromText(fields, warnings), ...files };
  return { input, fields, options, fileNames, warnings, damaged: request.damaged };
}

export async function openUpload({ input, options, fileNames, warnings, damaged, memo }: Upload): Promise<Reading> {
  const reading = damaged
    ? await (await import('./damage.ts')).openDamaged(input, options, maxUploadBytes())
    : await openOnDemand(input, options, maxUploadBytes(), memo);
  reading.problem.warnings.unshift(...warnings);
  for (const [file, name] of fileNames) reading.study?.fileNames.set(file, name);
  return reading;
}

/** As `examine`: a fault in the input is reported, and there is a reading only if there is none. */
export async function examineUpload({ input, options, warnings, damaged, memo }: Upload): Promise<Examined> {
  const examined = damaged
    ? await (await import('./damage.ts')).examineDamaged(input, options, maxUploadBytes())
    : await (await import('../../../lib/read/inspect.ts')).examine(input, options, maxUploadBytes(), memo);
  examined.inspection.warnings.unshift(...warnings);
  examined.reading?.problem.warnings.unshift(...warnings);
  return examined;
}

async function formOf({ headers, body }: HttpRequest): Promise<Form> {
  const type = headers['content-type'] ?? '';
  // A wrong Content-Type does no harm: a form begins with its boundary, and no input begins so.
  const isForm = /^multipart\/form-data/i.test(type) && /^\s*--/.test(body.toString('latin1', 0, 8));
  return isForm
    ? (await import('./form.ts')).readForm(body, type)
    : { input: body, files: {}, fields: [], fileNames: new Map() };
}
