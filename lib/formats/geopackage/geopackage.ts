// A GeoPackage's layers and tables.
import { InputError, type Place, quote } from '../../errors.ts';
import { featurePlaces } from '../../geometry/feature-objects.ts';
import type { Layer } from '../../geometry/layer.ts';
import type { Context } from '../../records/context.ts';
import { type Warning, warning } from '../../warnings.ts';
import type { Content } from '../bytes/content.ts';
import { checkSize } from '../layer/attributes.ts';
import { type Geometry, lazyLayer } from '../layer/lazy-layer.ts';
import { contentOfLayer, type Member, memberOf, type Opening, pathOf } from '../layer/member.ts';
import { cellText, contentOfSheet } from '../sheet/content.ts';
import { Sheet } from '../sheet/sheet.ts';
import { readWkb } from '../wkt/wkb.ts';
import { type Cell, type Query, sqliteOf } from './sqlite.ts';
import { quoted, type Table, tablesOf } from './tables.ts';
import { keepsLog, withLog } from './write-ahead-log.ts';

const NO_VIEWS = 'is a view, which is not read; export it as a layer';

/** `log` is the `-wal` file that came with it, if any. */
export async function geoPackageMembers(
  { bytes, path }: Content,
  { context, wanted }: Opening,
  log?: Buffer,
): Promise<Member[]> {
  const using = await sqliteOf(withEdits(bytes, log, context.warnings, path), path);
  const tables = using((query) => tablesOf(query, path));
  if (Object.keys(wanted).length === 0)
    for (const { name } of tables.filter(({ isView, geometry }) => isView && geometry))
      context.warnings.push(warning('left_out', `the layer ${quote(name)} ${NO_VIEWS}`, { path }));
  return tables.map((table) => {
    const { name, isView, columns, geometry } = table;
    const member = memberOf(
      name,
      () => using((query) => read(query, table, pathOf(path, name), context)),
      context.options,
    );
    const hasLines = !isView && /(STRING|CURVE)$/.test(geometry?.type ?? '');
    const hasPlaces = !isView && /(POINT|POLYGON|SURFACE)$/.test(geometry?.type ?? '');
    return hasLines || hasPlaces || isView ? { ...member, look: () => ({ hasLines, hasPlaces, columns }) } : member;
  });
}

function withEdits(bytes: Buffer, log: Buffer | undefined, warnings: Warning[], path?: string): Buffer {
  const merged = log && withLog(bytes, log);
  if (merged) return merged;
  const reason = log
    ? 'its -wal file is damaged or belongs to another, so any edits in it are left out'
    : 'it may have been open when it was copied, and then its last edits are in a -wal file beside it';
  if (log || keepsLog(bytes))
    warnings.push(
      warning(
        'doubtful',
        `the GeoPackage is read as it was last closed: ${reason}; close it in your GIS, and give it again`,
        { path },
      ),
    );
  return bytes;
}

function read(query: Query, table: Table, path: string, { warnings }: Context): Content {
  if (table.isView) throw new InputError('invalid', `the layer ${quote(table.name)} ${NO_VIEWS}`, { path });
  for (const column of table.uncalculated) {
    const reason = `left out the generated column ${quote(column)}, which only a GIS can calculate; export the layer to keep it`;
    warnings.push(warning('left_out', reason, { path }));
  }
  if (table.geometry) return contentOfLayer(layerOf(query, table, table.geometry, `${path}.`), 'geopackage');
  const sheet = new Sheet({ path });
  const addRow = (cells: unknown[], line: number): void => {
    for (const [column, cell] of cells.entries()) {
      const value = typeof cell === 'string' || typeof cell === 'boolean' ? cellText(String(cell)) : cell;
      if (value !== null && value !== '') sheet.addValue(column, value);
    }
    sheet.endRow(line);
  };
  let line = 1;
  addRow(table.columns, line);
  for (const row of rowsOf(query, table, { path }))
    addRow(
      row.map((cell, column) => typed(cell, table.types[column])),
      ++line,
    );
  return contentOfSheet(sheet, 'geopackage', path);
}

/** The table's properties by row, and after them any columns named in `more`. */
function rowsOf(query: Query, { name, columns, key }: Table, place: Place, more: string[] = []): Iterable<Cell[]> {
  const [[count]] = query(`SELECT count(*) FROM ${quoted(name)}`);
  checkSize(Number(count), columns.length, place);
  const order = key ? `ORDER BY ${quoted(key)}` : '';
  return query(`SELECT ${[...columns, ...more].map(quoted).join()} FROM ${quoted(name)} ${order}`);
}

function typed(cell: Cell, type?: string): unknown {
  if (cell instanceof Uint8Array) return Buffer.from(cell).toString('base64');
  return typeof cell === 'bigint' && type === 'BOOLEAN' ? cell !== 0n : cell;
}

/** The rows are kept in a sheet, in which the geometry and the key follow the properties. */
function layerOf(query: Query, table: Table, { column, crs }: NonNullable<Table['geometry']>, prefix: string): Layer {
  const { columns, types, key } = table;
  const place = featurePlaces(prefix);
  const sheet = new Sheet(place());
  for (const row of rowsOf(query, table, place(), key ? [column, key] : [column])) {
    for (let at = 0; at < row.length; at++) {
      const cell = row[at];
      if (at === columns.length)
        sheet.addBytes(at, cell instanceof Uint8Array ? cell : Buffer.from(String(cell ?? '')));
      else if (cell !== null) sheet.addValue(at, typed(cell, types[at]));
    }
    sheet.endRow(0);
  }
  const layer = lazyLayer({
    count: sheet.rows,
    names: columns,
    cell: (feature, column) => sheet.valueAt(feature, column) ?? null,
    geometry(feature) {
      const blob = sheet.bytesOf(sheet.find(feature, columns.length));
      try {
        return blob.length === 0 ? null : geometryIn(blob);
      } catch (error) {
        throw new InputError('malformed', `the geometry cannot be read: ${(error as Error).message}`, place(feature));
      }
    },
    id: (feature) => sheet.valueAt(feature, columns.length + 1),
    place,
  });
  return { ...layer, crs };
}

/** By bits 1 to 3 of a blob's flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

function geometryIn(blob: Uint8Array): Geometry {
  const envelope = ENVELOPE_BYTES[(blob[3] >> 1) & 7];
  if (blob[0] !== 0x47 || blob[1] !== 0x50 || envelope === undefined) throw new Error("it lacks GeoPackage's header");
  return readWkb(blob, 8 + envelope).geometry;
}
