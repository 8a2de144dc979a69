// Each input of a map as a layer, and `details` as a table.
import { recordsOfJson } from '../assemble/tables/instance.ts';
import { InputError } from '../errors.ts';
import { type Content, headOf, isMap } from '../formats/bytes/content.ts';
import { refuseForeignText } from '../formats/bytes/foreign.ts';
import { recordsOfTable } from '../formats/csv/table.ts';
import { drawnTables, findWktTable, type WktTable } from '../formats/csv-layer/find-column.ts';
import { apart, findAnyTable, layerOfPoints, layerOfTable } from '../formats/csv-layer/table-layer.ts';
import { readGeoJson, readGeoJsonSequence } from '../formats/geojson/read-geojson.ts';
import { readDocument } from '../formats/json/document.ts';
import { withTextNumbers } from '../formats/layer/text-numbers.ts';
import { Features } from '../geometry/features.ts';
import type { Layer } from '../geometry/layer.ts';
import type { ParseOptions } from '../options/types.ts';
import { type Context, type InputFormat, newContext } from '../records/context.ts';
import { tabularOf } from '../records/layer-table.ts';
import { remember } from '../records/memo.ts';
import type { Tabular } from '../records/records.ts';
import { type Contents, decodingOf } from './contents.ts';

/** Whether something was given that only a map can use. */
export const callsForMap = ({ plants, routes }: Contents, { links }: ParseOptions): boolean =>
  plants !== undefined || routes !== undefined || links !== undefined;

/** The inputs that are tables to be read by their column of geometry. */
export function wktTablesOf(contents: Contents, options: ParseOptions): [keyof Contents, WktTable][] {
  const { main, nodes, plants, routes } = contents;
  // Whatever calls for a map makes the geometry of the edges count, as `connect` does.
  const drawn = drawnTables(main, nodes, callsForMap(contents, options) ? { ...options, connect: true } : options);
  const tables: [keyof Contents, WktTable | undefined][] = [
    ['main', drawn[0]],
    ['nodes', drawn[1]],
    ['plants', plants && findWktTable(plants, options)],
    ['routes', routes && findWktTable(routes, options)],
  ];
  return tables.filter((pair): pair is [keyof Contents, WktTable] => pair[1] !== undefined);
}

export const formatOf = ({ format, kind }: Content): InputFormat =>
  format ?? (kind === 'text' ? 'table' : kind === 'geojson-seq' || kind === 'json' ? kind : 'geojson');

/** The option `columns` speaks of the main input and the nodes. Every other layer needs its coordinates. */
export function contextFor(name: keyof Contents, context: Context): Context {
  const { options, warnings } = context;
  if (name === 'main' || name === 'nodes')
    return options.links === undefined ? context : { ...context, options: { ...options, connect: true } };
  return newContext({ ...options, columns: undefined, connect: true }, warnings);
}

export function layerOf(name: keyof Contents, content: Content, context: Context): Layer {
  const own = contextFor(name, context);
  const { options } = own;
  // Only a table is read by the names of its columns.
  const [source, settings] = isMap(content)
    ? [content.layers?.[0] ?? content.bytes, options.decimal]
    : [content, [decodingOf(context.options), options.connect]];
  const layer = remember(context, `layer ${name}`, [source], settings, () =>
    withTextNumbers(name === 'plants' ? decodePlants(content, own, context) : decode(content, own), options.decimal),
  );
  if (name !== 'main' && name !== 'nodes') context.inputs[name] = { format: formatOf(content), count: layer.count };
  return layer;
}

/** A table of plants may have its coordinates under the usual names, or under those that were given for the nodes. */
function decodePlants(content: Content, own: Context, { options }: Context): Layer {
  const { x, y } = options.columns ?? {};
  const names = content.kind === 'text' ? findAnyTable(content, { ...options, columns: { x, y } })?.names : undefined;
  const isNamed = x !== undefined && y !== undefined && names?.includes(x) && names.includes(y);
  return decode(content, isNamed ? { ...own, options: { ...own.options, columns: { x, y } } } : own);
}

function decode(content: Content, context: Context): Layer {
  const { kind, bytes, path, layers } = content;
  if (layers) return layers[0];
  if (kind === 'text') return layerOfTable(content, context);
  if (kind === 'geojson-seq') return readGeoJsonSequence(bytes, path);
  const head = headOf(bytes);
  if (/"esriGeometry/.test(head)) refuseForeignText(head, path);
  if (kind === 'json' && readDocument(content).lists.nodes)
    return layerOfPoints(recordsOfJson(content, apart(context)), context);
  return readGeoJson(bytes, path);
}

/** Its columns get their roles once they have been joined to the nodes. */
export function detailsOf(content: Content, context: Context): Tabular {
  const own = { ...apart(context), parts: context.parts };
  const details = isMap(content) ? propertiesOf(layerOf('details', content, context), own) : rowsOf(content, own);
  context.inputs.details = { format: formatOf(content), count: details.count };
  return details;
}

/** A feature's own id is a column too. */
function propertiesOf(layer: Layer, context: Context): Tabular {
  const features = new Features([layer], Int32Array.from(layer.shapes.kind.keys()));
  const names = features.names();
  const hasOwnIds = layer.count > 0 && layer.id(0) !== undefined && !names.includes('id');
  return tabularOf(
    {
      count: layer.count,
      names: () => (hasOwnIds ? ['id', ...names] : names),
      column: (name) => (hasOwnIds && name === 'id' ? (feature) => layer.id(feature) : layer.column(name)),
      amountColumn: (name, warnings) => features.amountColumn(name, warnings),
      place: (feature, name) => layer.place(feature, name),
    },
    context,
  );
}

function rowsOf(content: Content, context: Context): Tabular {
  if (content.kind === 'json') return recordsOfJson(content, context);
  const table = findAnyTable(content, context.options);
  if (!table) {
    refuseForeignText(headOf(content.bytes), content.path);
    const reason = 'expected a table with a header, whose columns are an id and what is to be added';
    throw new InputError('malformed', reason, { line: 1, path: content.path });
  }
  const records = recordsOfTable(table, context);
  const { header } = records;
  records.settle({ ids: [header.claimants('id')[0] ?? 0], numbers: header.wantedAmounts(), isData: () => false });
  return records;
}
