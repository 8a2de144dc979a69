// What each route takes in its query. These tables check requests, and the OpenAPI document is made from them.
import { InputError, quote } from '../../../lib/errors.ts';
import { formatOption } from '../../../lib/options/format.ts';
import { frontierOptions } from '../../../lib/options/frontier.ts';
import { inputTable } from '../../../lib/options/inputs.ts';
import { anyText, onOff } from '../../../lib/options/kinds/words.ts';
import { optionMeant } from '../../../lib/options/spelling.ts';
import { define, type Option, optionTable } from '../../../lib/options/table.ts';
import {
  comparisonFormats,
  formatNamed,
  frontierFormats,
  type OutputFormat,
  outputFormats,
} from '../../../lib/write/formats.ts';
import type { HttpRequest } from './event.ts';

const BY_ACCEPT = 'The form of the answer. Without it the Accept header decides, and then the default is json';

export const solveParameters = [...optionTable, formatOption(outputFormats, BY_ACCEPT)];
export const frontierParameters = [...frontierOptions, ...optionTable, formatOption(frontierFormats, BY_ACCEPT)];
export const compareParameters = [...optionTable, formatOption(comparisonFormats, BY_ACCEPT)];
export const inspectParameters = optionTable;
export const jobParameters = [
  ...inputTable.map(({ name, description, isInline }) => {
    const upload = `${description}. \`true\` says that this file will be uploaded too`;
    return define(
      name,
      isInline ? [anyText, 'true', `${upload}. Or give its content as text`] : [onOff, 'true', upload],
    );
  }),
  ...optionTable.filter((option) => !inputTable.some(({ name }) => name === option.name)),
  ...frontierOptions,
  formatOption(outputFormats, 'A form to write the result in, beside JSON'),
  define('tag', [anyText, 'try-2', "Any text, which the job's status repeats as source.tag"]),
];

/** A misspelt or repeated name is refused, since passing over it would answer some other question. */
export function checkParameters(given: Iterable<[string, string]>, known: readonly Option[]): Record<string, string> {
  const fields: Record<string, string> = {};
  for (const [name, text] of given) {
    // A presigned request has its signature in the query.
    if (/^x-amz-/i.test(name)) continue;
    const { kind } = known.find((parameter) => parameter.name === name) ?? refuseUnknown(name, known);
    if (name in fields)
      throw new InputError('invalid', `found the option "${name}" twice, expected it once; a list is written a,b`);
    if (text) fields[name] = kind.choices ? kind.write(kind.read(text, name, [])) : text;
    else fields[name] = kind.type === 'boolean' ? 'true' : '';
  }
  return fields;
}

function refuseUnknown(name: string, known: readonly Option[]): never {
  if (inputTable.some((input) => input.name === name))
    throw new InputError('invalid', `found "${name}" in the query, expected it as a file in a multipart form`);
  const meant = optionMeant(name, known);
  const advice = meant
    ? `did you mean "${meant.name}"?`
    : `expected one of ${known.map(({ name }) => name).join(', ')}`;
  throw new InputError('invalid', `found the unknown option ${quote(name)}; ${advice}`);
}

/** The checked `format` parameter, or else what `Accept` likes best, or else JSON. */
export async function chooseFormat<Format extends OutputFormat>(
  formats: Record<Format | 'json', string>,
  fields: Record<string, string>,
  request: HttpRequest,
): Promise<Format | 'json'> {
  if (fields.format) return fields.format as Format;
  const { accept = '*/*' } = request.headers;
  const names = ['json', ...Object.keys(formats)].filter((name) => formatNamed(name as Format).byAccept) as Format[];
  const types = names.map((name) => formats[name].split(';')[0]);
  // The usual cases skip the parser, whose loading shows in a cold start.
  const isSimple = accept === '*/*' || types.includes(accept);
  return names[isSimple ? types.indexOf(accept) : (await import('./accept.ts')).bestType(request, types)] ?? 'json';
}
