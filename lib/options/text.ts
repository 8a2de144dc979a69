// Options to and from text: query parameters, form fields, command flags and object metadata.

import { quote } from '../errors.ts';
import { type Warning, warning } from '../warnings.ts';
import { filesIn } from './inputs.ts';
import { optionNamed } from './spelling.ts';
import { type Option, optionTable } from './table.ts';
import type { ParseOptions } from './types.ts';

/** As a list of pairs, an option can come more than once. */
export type TextFields = Record<string, string | undefined> | readonly (readonly [string, string])[];

/** Blank and unknown fields are passed over. `warnings` gains what may not have been read as it was meant. */
export function optionsFromText(fields: TextFields, warnings: Warning[] = []): ParseOptions {
  return readFields(fields, optionTable, warnings);
}

/** Where an option comes twice, lists add up. Of any other kind the last one counts, with a warning. */
export function readFields(fields: TextFields, known: readonly Option[], warnings: Warning[]): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const [key, text] of Array.isArray(fields) ? fields : Object.entries(fields)) {
    const option = text && optionNamed(key, known);
    if (!option) continue;
    const { name, kind } = option;
    const [earlier, value] = [values[name], kind.read(text, name, warnings)];
    values[name] = earlier !== undefined && kind.add ? kind.add(earlier, value, name, warnings) : value;
    if (earlier !== undefined && !kind.add && kind.write(earlier) !== kind.write(value))
      warnings.push(
        warning(
          'assumed',
          `option "${name}": found ${quote(kind.write(earlier))} and then ${quote(text)}, and took the last`,
        ),
      );
  }
  return values;
}

/** The fields of a query, a form or metadata that give these options. */
export function optionsToText(options: ParseOptions): Record<string, string> {
  return Object.fromEntries(written(options).map(([{ name }, text]) => [name, text]));
}

/** The flags that give these options, quoted for a POSIX shell. */
export function optionsToFlags(options: ParseOptions): string {
  const flags = written(options).map(([{ flag, kind }, text]) => {
    if (!kind.placeholder && text === 'true') return `--${flag}`;
    const word = /^[\w%+,./:=@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
    return `--${flag}${!kind.placeholder || text.startsWith('--') ? '=' : ' '}${word}`;
  });
  return flags.join(' ');
}

/** Files have no text form. */
function written(options: ParseOptions): [Option, string][] {
  const files = new Map<string, unknown>(filesIn(options));
  return optionTable.flatMap((option): [Option, string][] => {
    const value = options[option.name];
    if (value === undefined || files.has(option.name)) return [];
    // What a program gave as text is in its text form already.
    return [
      [
        option,
        typeof value === 'string' && (option.group === 'loads' || option.group === 'money')
          ? value
          : option.kind.write(value),
      ],
    ];
  });
}

/** The options that an error's `fix` leads to. It adds to the columns and layers that were named. */
export function withFix(options: ParseOptions, fix: ParseOptions): ParseOptions {
  return {
    ...options,
    ...fix,
    ...(fix.columns && { columns: { ...options.columns, ...fix.columns } }),
    ...(fix.layers && { layers: { ...options.layers, ...fix.layers } }),
  };
}
