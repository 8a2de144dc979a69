// The way in for every format, those whose readers load on demand included.

import { type Content, holdsSeveral } from '../formats/bytes/content.ts';
import { drawnTables, type WktTable } from '../formats/csv-layer/find-column.ts';
import { MAX_BYTES } from '../limits.ts';
import { checkBudget } from '../network/problem.ts';
import { checkOptions } from '../options/check.ts';
import type { ParseOptions } from '../options/types.ts';
import type { Reading } from '../reading.ts';
import { type Context, newContext } from '../records/context.ts';
import type { Instance } from '../types.ts';
import { type Warning, warning } from '../warnings.ts';
import { type Contents, contentsOf, readContents } from './parse.ts';

/** As `parse`, for every format: workbooks, Shapefiles, GeoPackage, KML, GeoJSON sequences and tables with WKT too. */
export async function load(input: string | Uint8Array, overrides?: ParseOptions): Promise<Instance> {
  const warnings: Warning[] = [];
  const reading = await loadReading(input, checkOptions(overrides, warnings));
  reading.problem.warnings.push(...warnings);
  checkBudget(reading.problem);
  return reading.instance() as Instance;
}

/** As `load`, but the budget may be absent, and no node or edge objects are made until they are asked for. */
export async function loadReading(
  input: string | Uint8Array,
  options: ParseOptions = {},
  maxBytes: number = MAX_BYTES,
): Promise<Reading> {
  const context = newContext(options);
  const { main, nodes } = await unpack(input, context, maxBytes);
  return readContents(main, nodes, context);
}

/**
 * Brings the input, and the option `nodes`, to what `readContents` takes.
 * @internal
 */
export async function unpack(input: string | Uint8Array, context: Context, maxBytes: number): Promise<Contents> {
  let contents = contentsOf(input, context, maxBytes);
  if (holdsSeveral(contents.main) || (contents.nodes && holdsSeveral(contents.nodes)))
    contents = await (await import('./unpack/unpack-files.ts')).unpackFiles(contents, context, maxBytes);
  else if (Object.keys(context.options.layers ?? {}).length > 0)
    context.warnings.push(
      warning('ignored', 'ignored "layers", since the input is not a file of several layers or sheets'),
    );

  const { main, nodes } = contents;
  const [edges, places] = drawnTables(main, nodes, context.options);
  if (!edges && !places) return contents;
  if (edges) context.format ??= main.format ?? 'wkt';
  const { layerOfWktTable } = await import('../formats/csv-layer/wkt-table.ts');
  const drawn = (content: Content, table?: WktTable): Content =>
    table ? { ...content, kind: 'layers', layers: [layerOfWktTable(table, context)] } : content;
  return { main: drawn(main, edges), nodes: nodes && drawn(nodes, places) };
}
