// Hands each input to the reader of its format.

import { warnOfMapOptions } from '../assemble/map/map-options.ts';
import { readLayers } from '../assemble/map/read-layers.ts';
import { fieldsOf } from '../assemble/settings.ts';
import {
  draftOfTable,
  findEdgeTable,
  nodeTableOf,
  refuseText,
  standsAboveTable,
} from '../assemble/tables/edge-table.ts';
import { draftOfJson, recordsOfJson } from '../assemble/tables/instance.ts';
import { InputError } from '../errors.ts';
import { type Content, headOf, isMap } from '../formats/bytes/content.ts';
import { refuseForeignText } from '../formats/bytes/foreign.ts';
import { looksLikeContest, opensWithNumber, readContest } from '../formats/contest/contest.ts';
import { drawnTables } from '../formats/csv-layer/find-column.ts';
import { apart, layerOfPoints, layerOfTable } from '../formats/csv-layer/table-layer.ts';
import { readGeoJson, readGeoJsonSequence } from '../formats/geojson/read-geojson.ts';
import { type Document, readDocument } from '../formats/json/document.ts';
import type { Layer } from '../geometry/layer.ts';
import type { Draft } from '../network/check.ts';
import { checkNumbers } from '../network/columns.ts';
import { NodeIds } from '../network/ids.ts';
import type { Origin } from '../reading.ts';
import type { Context } from '../records/context.ts';
import type { Records } from '../records/records.ts';

export function draftOf(main: Content, nodes: Content | undefined, context: Context): Draft & Origin {
  const { options, warnings } = context;
  for (const content of nodes ? [main, nodes] : [main]) checkReadable(content);
  const drawn = drawnTables(main, nodes, options).find(Boolean);
  if (drawn)
    throw new InputError(
      'malformed',
      'the table has geometry as WKT: read it with "load"',
      drawn.placeOf(drawn.headerLine),
    );
  context.format ??= main.format;
  if (isMap(main) || (nodes && isMap(nodes))) return draftOfMap(main, nodes, context);
  const document = main.kind === 'json' ? documentOf(main, context) : undefined;
  if (document) return draftOfDocument(document, main, nodes, context);
  warnOfMapOptions(options, warnings);

  // A title above a table may open with a number too, so numbers alone are contest text at once, and else a last resort.
  const head = headOf(main.bytes);
  const table = looksLikeContest(head) && !options.columns ? undefined : findEdgeTable(main, options);
  if (table) return draftOfTable(table, nodes && (() => recordsOf(nodes, context)), context);
  return opensWithNumber(head) ? draftOfContest(main, nodes, context) : refuseText(main, nodes === undefined, context);
}

/** Nothing if what looks like JSON is only the title of a table. */
function documentOf(content: Content, { options }: Context): Document | undefined {
  try {
    return readDocument(content);
  } catch (error) {
    const isTitle = error instanceof InputError && error.code === 'malformed' && standsAboveTable(content, options);
    if (isTitle) return undefined;
    throw error;
  }
}

export function draftOfDocument(
  document: Document,
  main: Content,
  nodes: Content | undefined,
  context: Context,
): Draft & Origin {
  const { members, lists } = document;
  if (members.type === 'FeatureCollection' || ('features' in members && !lists.nodes))
    return draftOfMap({ ...main, kind: 'geojson' }, nodes, context);
  warnOfMapOptions(context.options, context.warnings);
  return draftOfJson(document, main, nodes && (() => recordsOf(nodes, context)), context);
}

const recordsOf = (nodes: Content, context: Context): Records =>
  nodes.kind === 'json' ? recordsOfJson(nodes, context) : nodeTableOf(nodes, context);

const needsLoad: Partial<Record<Content['kind'], string>> = {
  zip: 'a workbook or a zip archive',
  sqlite: 'a GeoPackage',
  kml: 'KML',
};

function checkReadable({ kind, bytes, path }: Content): void {
  const name = needsLoad[kind];
  const place = { line: 1, path };
  if (name)
    throw new InputError('malformed', `the file is ${name}: read it with "load", or save it as CSV or GeoJSON`, place);
  if (kind === 'text' && headOf(bytes) === '')
    throw new InputError('malformed', `expected ${path ?? 'an instance'}, but the input is empty`, place);
}

function draftOfMap(main: Content, nodes: Content | undefined, context: Context): Draft & Origin {
  context.format ??= main.kind === 'geojson-seq' ? main.kind : isMap(main) ? 'geojson' : 'table';
  const [first, second] = [main, nodes].flatMap((content) => (content ? layersOf(content, context) : []));
  return readLayers(first, second, context);
}

function layersOf(content: Content, context: Context): Layer[] {
  const { kind, bytes, path, layers } = content;
  if (layers) return layers;
  if (kind === 'text') return [layerOfTable(content, context)];
  if (kind === 'geojson-seq') return [readGeoJsonSequence(bytes, path)];
  const head = headOf(bytes);
  if (/"esriGeometry/.test(head)) refuseForeignText(head, path);
  if (kind === 'json' && readDocument(content).lists.nodes)
    return [layerOfPoints(recordsOfJson(content, apart(context)), context)];
  return [readGeoJson(bytes, path)];
}

function draftOfContest({ bytes }: Content, nodes: Content | undefined, context: Context): Draft & Origin {
  context.format = 'text';
  if (nodes)
    throw new InputError('invalid', 'option "nodes": it goes with edges alone, but contest text has its own nodes');
  const { budget, columns, locate } = readContest(bytes);
  checkNumbers(columns, locate);
  const ids = NodeIds.numbered(1, columns.value.length);
  return { format: 'text', ids, columns, fields: fieldsOf({ budget }, context.options), locate };
}
