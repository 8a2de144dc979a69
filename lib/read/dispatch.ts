// Hands each input to the reader of its format.

import { warnOfValueOnLoops } from '../assemble/doubts.ts';
import { assembleMap } from '../assemble/map/assemble-map.ts';
import { warnOfMapOptions } from '../assemble/map/map-options.ts';
import { readSizes, warnOfSizeUnits } from '../assemble/sizes.ts';
import {
  draftOfTable,
  findEdgeTable,
  listsPoints,
  nodeTableOf,
  refuseText,
  standsAboveTable,
} from '../assemble/tables/edge-table.ts';
import { draftOfJson, type OtherTables, recordsOfJson } from '../assemble/tables/instance.ts';
import { InputError } from '../errors.ts';
import { type Content, headOf, isMap } from '../formats/bytes/content.ts';
import { looksLikeContest, opensWithNumber } from '../formats/contest/contest.ts';
import { type Document, readDocument } from '../formats/json/document.ts';
import type { Layer } from '../geometry/layer.ts';
import { filesIn } from '../options/inputs.ts';
import type { OptionName, ParseOptions } from '../options/types.ts';
import type { Draft } from '../reading.ts';
import { type Context, partsOfOptions } from '../records/context.ts';
import { remember } from '../records/memo.ts';
import type { Size } from '../types.ts';
import { type Contents, decodingOf } from './contents.ts';
import { draftOfContest } from './contest.ts';
import { callsForMap, detailsOf, formatOf, layerOf, wktTablesOf } from './layers.ts';
import { namingOwnResults } from './own-results.ts';

/** The network may depend on whether these are given, but never on what they are. */
export const FIGURES: readonly OptionName[] = [
  ...(['budget', 'target', 'gap', 'timeLimitMs', 'loadRate', 'sizes', 'capacity', 'loadCost'] as const),
  ...(['price', 'upkeep', 'years', 'interest', 'units'] as const),
];

export function draftOf(contents: Contents, context: Context): Draft {
  for (const content of Object.values(contents)) checkReadable(content);
  if (contents.sizes) return draftWithSizes(contents.sizes, contents, context);
  return context.memo ? rememberedDraft(contents, context) : assemble(contents, context);
}

function draftWithSizes(sizes: Content, { sizes: _, ...others }: Contents, context: Context): Draft {
  const read = (): readonly Size[] => namingOwnResults([sizes], context, () => readSizes(sizes, context));
  const list = remember(context, 'sizes', [sizes], decodingOf(context.options), read);
  context.options = { ...context.options, sizes: list };
  context.parts = partsOfOptions(context.options);
  const draft = draftOf(others, context);
  warnOfSizeUnits(context, draft.trace !== undefined);
  return draft;
}

function rememberedDraft(contents: Contents, context: Context): Draft {
  const { options, parts } = context;
  const figures = FIGURES.filter((name) => options[name] !== undefined);
  const shaping: ParseOptions = { ...options };
  for (const name of [...figures, ...filesIn(options).map(([name]) => name)]) shaping[name] = undefined;
  const settings = [Object.keys(contents), shaping, figures, parts];
  const draft = remember(context, 'draft', Object.values(contents), settings, () => assemble(contents, context));
  return { ...draft, fields: { ...draft.fields, ...Object.fromEntries(figures.map((name) => [name, options[name]])) } };
}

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

const assemble = (contents: Contents, context: Context): Draft =>
  namingOwnResults(Object.values(contents), context, () => byFormat(contents, context));

function byFormat(contents: Contents, context: Context): Draft {
  const { main, nodes, plants, routes } = contents;
  const { options } = context;
  const drawn = wktTablesOf(contents, options).at(0)?.[1];
  if (drawn) {
    const reason = 'the table has geometry as WKT: read it with "load"';
    throw new InputError('malformed', reason, drawn.placeOf(drawn.headerLine));
  }
  context.format ??= main.format;
  const isDrawn = isMap(main) || (nodes !== undefined && isMap(nodes));
  const document = main.kind === 'json' && !isDrawn ? documentOf(main, context) : undefined;
  if (document) return draftOfDocument(document, contents, context);
  // A lone table of edges has no points to link.
  const isNetwork = (): boolean => !(nodes ?? plants ?? routes) && (findEdgeTable(main, options)?.score ?? 0) > 1;
  const isForMap = isDrawn || (callsForMap(contents, options) && !isNetwork());
  return withDoubts(isForMap ? draftOfMap(contents, context) : draftOfText(contents, context), context);
}

function withDoubts(draft: Draft, { warnings }: Context): Draft {
  warnOfValueOnLoops(draft.columns, warnings);
  return draft;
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

export function draftOfDocument(document: Document, contents: Contents, context: Context): Draft {
  const { members, lists } = document;
  const { main, plants, routes } = contents;
  if (members.type === 'FeatureCollection' || ('features' in members && !lists.nodes))
    return withDoubts(draftOfMap({ ...contents, main: { ...main, kind: 'geojson' } }, context), context);
  if (plants ?? routes) {
    const reason = `expected a map, but the input is JSON with nodes and edges${plants ? '; name its plants with the option "sources"' : ''}`;
    throw new InputError('invalid', reason, { path: plants ? 'plants' : 'routes' });
  }
  warnOfMapOptions(context.options, context.warnings);
  return withDoubts(draftOfJson(document, main, otherTables(contents, context), context), context);
}

function draftOfText(contents: Contents, context: Context): Draft {
  const { main, nodes, details } = contents;
  const { options, warnings } = context;
  // A title above a table may open with a number too, so numbers alone are contest text at once, and else a last resort.
  const head = headOf(main.bytes);
  const isContest = looksLikeContest(head) && !options.columns;
  const table = isContest ? undefined : findEdgeTable(main, options);
  if (!isContest && !nodes && listsPoints(main, table, context)) return draftOfMap(contents, context);
  warnOfMapOptions(options, warnings);
  if (table) return draftOfTable(table, otherTables(contents, context), context);
  if (!opensWithNumber(head)) refuseText(main, nodes === undefined, context);
  context.format = 'text';
  if (nodes ?? details) {
    const reason = `option "${nodes ? 'nodes' : 'details'}": it goes with edges alone, but contest text has its own nodes`;
    throw new InputError('invalid', reason);
  }
  return draftOfContest(main.bytes, options);
}

/** They are read only once the main input has said which parts of the model are on. */
function otherTables({ nodes, details }: Contents, context: Context): OtherTables {
  return {
    nodes: nodes && (() => (nodes.kind === 'json' ? recordsOfJson(nodes, context) : nodeTableOf(nodes, context))),
    details: details && (() => detailsOf(details, context)),
  };
}

function draftOfMap(contents: Contents, context: Context): Draft {
  const { main, details } = contents;
  context.format ??= main.kind === 'json' ? 'table' : formatOf(main);
  const [first, nodes, plants, routes] = (['main', 'nodes', 'plants', 'routes'] as const).map((name) => {
    const content = contents[name];
    return content && layerOf(name, content, context);
  });
  const inputs = { main: first as Layer, nodes, plants, routes };
  return assembleMap({ ...inputs, details: details && detailsOf(details, context) }, context);
}
