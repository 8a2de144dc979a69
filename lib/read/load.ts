// The way in for every format, those whose readers load on demand included.

import { type Content, holdsSeveral } from '../formats/bytes/content.ts';
import { MAX_BYTES } from '../limits.ts';
import { checkOptions } from '../options/check.ts';
import type { File } from '../options/inputs.ts';
import type { SavedStudy } from '../options/study.ts';
import type { ParseOptions } from '../options/types.ts';
import { checkDraft, type Draft, type Reading } from '../reading.ts';
import { type Context, newContext } from '../records/context.ts';
import { type Memo, remember } from '../records/memo.ts';
import type { Instance } from '../types.ts';
import { type Warning, warning } from '../warnings.ts';
import { type Contents, contentsOf, decodingOf } from './contents.ts';
import { draftOf } from './dispatch.ts';
import { contextFor, wktTablesOf } from './layers.ts';
import { instanceOf } from './parse.ts';
import { openStudy } from './study/open-study.ts';
import { changed } from './study/scenarios.ts';

/** As `parse`, for every format: workbooks, Shapefiles, GeoPackage, KML, GeoJSON sequences and tables with WKT too. */
export async function load(input: string | Uint8Array, overrides?: ParseOptions): Promise<Instance> {
  const warnings: Warning[] = [];
  return instanceOf(await loadReading(input, checkOptions(overrides, warnings)), warnings);
}

/**
 * As `load`, but the budget may be absent, and no node or edge objects are made until they are asked for.
 * A `memo` spares later calls with the same files the work that their options leave the same.
 */
export async function loadReading(
  input: File | SavedStudy,
  options: ParseOptions = {},
  maxBytes: number = MAX_BYTES,
  memo?: Memo,
): Promise<Reading> {
  const warnings: Warning[] = [];
  const study = await studyOf(input, options, maxBytes, warnings);
  const context = newContext(study.options, warnings, memo);
  return { ...checkDraft(await loadDraft(study.input, context, maxBytes), context), study };
}

/** A study that is open already is not opened again, so one inside another never is. */
export async function studyOf(
  input: File | SavedStudy,
  options: ParseOptions,
  maxBytes: number,
  warnings: Warning[],
): Promise<SavedStudy> {
  const isOpen = typeof input === 'object' && input !== null && 'fileNames' in input && input.fileNames instanceof Map;
  if (!isOpen) return openStudy(input as File, options, maxBytes, warnings);
  return Object.keys(options).length === 0 ? input : { ...input, options: changed(input.options, options) };
}

/** @internal */
export async function loadDraft(input: File, context: Context, maxBytes: number): Promise<Draft> {
  const contents = await unpacked(contentsOf(input, context, maxBytes), context, maxBytes);
  return draftOf(await withWktRead(contents, context), context);
}

/** Each workbook, archive or map file gives way to the table or layer that is wanted of it. */
async function unpacked(contents: Contents, context: Context, maxBytes: number): Promise<Contents> {
  const { options, warnings } = context;
  const names = Object.keys(contents) as (keyof Contents)[];
  const packed = names.map((name) => (holdsSeveral(contents[name] as Content) ? contents[name] : undefined));
  if (!packed.some(Boolean)) {
    const reason = 'ignored "layers", since the input is not a file of several layers or sheets';
    if (Object.keys(options.layers ?? {}).length > 0) warnings.push(warning('ignored', reason));
    return contents;
  }
  const { unpackFiles } = await import('./unpack/unpack-files.ts');
  const settings = [decodingOf(options), names, options.sizes !== undefined, maxBytes];
  const found = await remember(context, 'unpack', packed, settings, () => unpackFiles(contents, context, maxBytes));
  const plain = names.filter((_, i) => !packed[i]).map((name) => [name, contents[name]]);
  return Object.fromEntries([...Object.entries(found).filter(([, content]) => content), ...plain]);
}

/** Each table that is to be read by its column of geometry becomes a layer. */
async function withWktRead(contents: Contents, context: Context): Promise<Contents> {
  const read = { ...contents };
  for (const [name, table] of wktTablesOf(contents, context.options)) {
    const content = contents[name] as Content;
    if (name === 'main') context.format ??= content.format ?? 'wkt';
    const { layerOfWktTable } = await import('../formats/csv-layer/wkt-table.ts');
    read[name] = remember(context, `wkt ${name}`, [content], decodingOf(context.options), (): Content => {
      const layer = layerOfWktTable(table, contextFor(name, context));
      return { ...content, kind: 'layers', layers: [layer], format: content.format ?? 'wkt' };
    });
  }
  return read;
}
