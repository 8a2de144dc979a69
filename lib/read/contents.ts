// The files of one reading, by name, and what their decoding depends on.
import type { Content } from '../formats/bytes/content.ts';
import { invalid } from '../network/fields.ts';
import { type File, type InputName, inputTable, isFile } from '../options/inputs.ts';
import type { ParseOptions } from '../options/types.ts';
import type { Context } from '../records/context.ts';
import { remember } from '../records/memo.ts';
import { contentOf } from './sniff.ts';

/** @internal It names `Buffer`, which a program with no types for Node could not compile. */
export type Contents = { main: Content } & Partial<Record<InputName, Content>>;

/**
 * Inflates each file, and tells its kind.
 * @internal
 */
export function contentsOf(input: File, context: Context, maxBytes: number): Contents {
  const { options, warnings } = context;
  const { encoding } = options;
  const sniff = (file: File, path?: InputName): Content =>
    remember(context, `sniff ${path}`, [file], [encoding, maxBytes], () =>
      contentOf(file, { encoding, maxBytes, warnings, path }),
    );
  const contents: Contents = { main: sniff(input) };
  context.encoding = contents.main.encoding;
  for (const row of inputTable) {
    const found: unknown = options[row.name];
    if (isFile(row, found)) contents[row.name] = sniff(found, row.name);
    // What can be written in place is checked with the instance.
    else if (found !== undefined && !row.isInline) throw invalid(row.name, 'the input as a string or bytes', found);
  }
  return contents;
}

/** The options that a file's decoding may depend on. */
export const decodingOf = ({ encoding, layers, decimal, delimiter, columns, crs }: ParseOptions): unknown[] => [
  encoding,
  layers,
  decimal,
  delimiter,
  columns,
  crs,
];
