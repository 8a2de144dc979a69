// A table as a layer: its rows are features, placed by a column of WKT, by columns of x and y, or not at all.
import { InputError } from '../../errors.ts';
import { held } from '../../geometry/feature-objects.ts';
import type { Layer } from '../../geometry/layer.ts';
import type { ParseOptions } from '../../options/types.ts';
import { type Context, newContext } from '../../records/context.ts';
import type { Records } from '../../records/records.ts';
import type { Warning } from '../../warnings.ts';
import type { Content } from '../bytes/content.ts';
import { findTable, findUnnamedTable, type Table } from '../csv/find-header.ts';
import { recordsOfTable } from '../csv/table.ts';
import { distinct } from '../layer/attributes.ts';
import { type Geometry, lazyLayer } from '../layer/lazy-layer.ts';
import { isGeometry } from './find-column.ts';

/** Where the rows are. */
export interface Placing {
  /** The columns that say so. */
  coordinates: number[];
  shape?: number;
  geometry(row: number): Geometry | null;
  /** Asked for once every geometry has been read. */
  crs(): string | undefined;
}

export function findAnyTable(content: Content, options: ParseOptions): Table | undefined {
  const table = findTable(content, ['id', 'value', 'x', 'y', 'from', 'to', 'cost'], options);
  return table ?? findUnnamedTable(content, options);
}

/** For a table with no WKT. */
export function layerOfTable(content: Content, context: Context): Layer {
  const table = findAnyTable(content, context.options);
  if (table) return layerOfPoints(recordsOfTable(table, apart(context)), context);
  const reason = 'expected a layer, or a table with a header, but found neither';
  throw new InputError('malformed', reason, { line: 1, path: content.path });
}

/** The roles are chosen, and reported, when the layer is read. */
export const apart = ({ options, warnings }: Context): Context => newContext(options, warnings);

export function layerOfPoints(records: Records, context: Context): Layer {
  const { header, names } = records;
  const isEdges = header.has('from') && header.has('to');
  const isNeeded = context.options.connect && !isEdges;
  let coordinates = isEdges ? [] : header.coordinates();
  if (isNeeded && coordinates.length === 0)
    coordinates = header.needAll(['x', 'y'], { otherwise: 'or add a column of WKT' });
  settle(records, coordinates);
  // `coordinates` gives up on a fault, with a warning, and `amounts` refuses it.
  let [x, y] = coordinates.length > 0 ? records.coordinates(coordinates) : [];
  if (isNeeded && !x) [x, y] = records.amounts(coordinates);
  for (const [axis, column] of coordinates.entries()) {
    context.columns[axis === 0 ? 'x' : 'y'] ??= names[column];
    context.names.set(names[column], true);
  }
  return layerOfRecords(records, {
    coordinates: x ? coordinates : [],
    geometry: (row) =>
      x && Number.isFinite(x[row] + y[row]) ? { type: 'Point', coordinates: [x[row], y[row]] } : null,
    crs: () => (header.inDegrees() ? 'EPSG:4326' : undefined),
  });
}

/** Leaves out a row of units and a row of totals, in which a spreadsheet may have added up the coordinates too. */
export function settle(records: Records, coordinates: number[], shape?: number): void {
  const first = (role: 'id' | 'from' | 'to' | 'value' | 'cost'): number[] => records.header.claimants(role).slice(0, 1);
  const ends = [...first('from'), ...first('to')];
  const last = (column: number): string => String(records.cell(column)(records.count - 1));
  records.settle({
    ids: [...(shape === undefined ? [] : [shape]), ...(ends.length === 2 ? ends : first('id'))],
    numbers: [...coordinates, ...first('value'), ...first('cost')],
    isData: () => (shape !== undefined && isGeometry(last(shape))) || (ends.length === 2 && ends.every(last)),
  });
}

export function layerOfRecords(records: Records, placing: Placing): Layer {
  const { count, header } = records;
  const place: Layer['place'] = (row) => (row === undefined ? header.place : records.place(row));
  const columns = [...records.names.keys()].filter((column) => column !== placing.shape);
  const names = distinct(columns.map((column) => header.nameOf(column) || `column ${column + 1}`));
  const cells: ((row: number) => unknown)[] = [];
  const cell = (row: number, at: number): unknown => {
    cells[at] ??= records.cell(columns[at]);
    return held(cells[at](row));
  };
  /** The coordinates help to tell the column's decimal mark. */
  const amountsIn = (column: number, warnings: Warning[]): ((row: number) => number | undefined) => {
    const [numbers] = records.amounts([column, ...placing.coordinates], warnings);
    return (row) => (Number.isNaN(numbers[row]) ? undefined : numbers[row]);
  };
  const shownIn = (at: number): ((row: number) => unknown) => {
    try {
      if (header.wantedAmounts().includes(columns[at])) return amountsIn(columns[at], []);
    } catch (error) {
      // Its name suggests an amount, but it holds something else, and was not read as one.
      if (!(error instanceof InputError)) throw error;
    }
    return withNumbers((row) => cell(row, at), count);
  };
  const shown: ((row: number) => unknown)[] = [];
  const typed = (row: number, at: number): unknown => {
    shown[at] ??= shownIn(at);
    return shown[at](row) ?? null;
  };
  return {
    ...lazyLayer({ count, names, cell, geometry: placing.geometry, place }, records.kind === 'table' ? typed : cell),
    amountColumn: (name, warnings) =>
      names.includes(name) ? amountsIn(columns[names.indexOf(name)], warnings) : () => undefined,
    crs: placing.crs(),
  };
}

/** In results, a column is numbers if that changes none of its cells, as it would `007` or an id past 2^53. */
function withNumbers(cell: (row: number) => unknown, count: number): (row: number) => unknown {
  const isNumber = (found: unknown): boolean =>
    typeof found === 'string' &&
    /^-?[\d.]{1,30}$/.test(found) &&
    String(Number(found)) === found.replace(/(?<=\.\d*[1-9])0+$|\.0+$/, '');
  let row = 0;
  while (row < count && (cell(row) === undefined || isNumber(cell(row)))) row++;
  return row < count ? cell : (at) => (cell(at) === undefined ? undefined : Number(cell(at)));
}
