// A GeoPackage's layers and tables.
import { InputError, type Place } from '../../errors.ts';
import { featurePlaces } from '../../geometry/feature-objects.ts';
import type { Layer } from '../../geometry/layer.ts';
import type { Context } from '../../records/context.ts';
import type { Content } from '../bytes/content.ts';
import { contentOfRows } from '../csv/from-rows.ts';
import { checkSize } from '../layer/attributes.ts';
import { type Geometry, lazyLayer } from '../layer/lazy-layer.ts';
import { contentOfLayer, type Member, memberOf, pathOf } from '../layer/member.ts';
import { readWkb } from '../wkt/wkb.ts';
import { type Cell, type Query, sqliteOf } from './sqlite.ts';

interface Table {
  name: string;
  /** The properties, and their declared types. */
  columns: string[];
  types: string[];
  /** The primary key, which is each feature's id. */
  key?: string;
  /** Absent from a table of plain rows. */
  geometry?: { column: string; type: string; crs?: string };
}

export async function geoPackageMembers({ bytes, path }: Content, context: Context): Promise<Member[]> {
  const using = await sqliteOf(bytes, path);
  return using((query) => tablesOf(query, path)).map((table) => {
    const { name, columns, geometry } = table;
    const inner = pathOf(path, name);
    const read = (query: Query): Content =>
      geometry
        ? contentOfLayer(layerOf(query, table, `${inner}.`), 'geopackage')
        : contentOfRows([columns, ...rowsOf(query, table, { path: inner })], 'geopackage', inner, context);
    const member = memberOf(name, () => using(read), context.options);
    const hasLines = /(STRING|CURVE)$/.test(geometry?.type ?? '');
    const hasPlaces = /(POINT|POLYGON|SURFACE)$/.test(geometry?.type ?? '');
    return hasLines || hasPlaces ? { ...member, look: () => ({ hasLines, hasPlaces, columns }) } : member;
  });
}

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** Views are not read: one may run any query, for any length of time. */
function tablesOf(query: Query, path?: string): Table[] {
  const stored = new Set(query("SELECT lower(name) FROM sqlite_master WHERE type = 'table' AND rootpage > 0").flat());
  if (!stored.has('gpkg_contents')) {
    const reason = 'the file is a SQLite database, but no GeoPackage; export its layers as GeoPackage or GeoJSON';
    throw new InputError('malformed', reason, { path });
  }
  const hasGeometry = stored.has('gpkg_geometry_columns') && stored.has('gpkg_spatial_ref_sys');
  return query("SELECT table_name, lower(table_name) FROM gpkg_contents WHERE data_type IN ('features', 'attributes')")
    .filter(([, lower]) => stored.has(lower) && lower !== 'layer_styles')
    .map(([table]) => {
      const name = String(table);
      const geometry = hasGeometry ? geometryOf(query, name) : undefined;
      const all = query('SELECT name, upper(type), pk FROM pragma_table_info(?)', name);
      const key = all.find(([, type, isKey]) => isKey && type === 'INTEGER')?.[0] as string | undefined;
      // The key's usual name says nothing, but a key that was named, such as `id`, is the user's own column.
      const isOwn = (column: string): boolean =>
        column.toLowerCase() !== geometry?.column.toLowerCase() && !(geometry && column === key && key === 'fid');
      const own = all.filter(([column]) => isOwn(String(column)));
      return {
        name,
        key,
        geometry,
        columns: own.map(([column]) => String(column)),
        types: own.map(([, type]) => String(type)),
      };
    });
}

function geometryOf(query: Query, table: string): Table['geometry'] {
  const [found] = query(
    `SELECT column_name, upper(geometry_type_name), upper(organization), organization_coordsys_id, definition
     FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name = ? COLLATE NOCASE`,
    table,
  );
  if (!found) return undefined;
  const [column, type, organization, code, definition] = found.map((cell) => String(cell ?? ''));
  const isUnknown = /^(undefined|LOCAL_CS\["Undefined|$)/i.test(definition);
  return { column, type, crs: organization === 'EPSG' ? `EPSG:${code}` : isUnknown ? undefined : definition };
}

/** The table's properties by row, and after them any columns named in `more`. */
function rowsOf(query: Query, table: Table, place: Place, more: string[] = []): unknown[][] {
  const { name, columns, types, key } = table;
  checkSize(Number(query(`SELECT count(*) FROM ${quoted(name)}`)[0][0]), columns.length, place);
  const order = key ? `ORDER BY ${quoted(key)}` : '';
  const rows = query(`SELECT ${[...columns, ...more].map(quoted).join()} FROM ${quoted(name)} ${order}`);
  for (const row of rows as unknown[][])
    for (let column = 0; column < row.length; column++) row[column] = typed(row[column] as Cell, types[column]);
  return rows;
}

function typed(cell: Cell, type?: string): unknown {
  if (cell instanceof Uint8Array) return type === undefined ? cell : Buffer.from(cell).toString('base64');
  if (typeof cell !== 'bigint') return cell;
  if (type === 'BOOLEAN') return cell !== 0n;
  return Number.isSafeInteger(Number(cell)) ? Number(cell) : cell;
}

function layerOf(query: Query, table: Table, prefix: string): Layer {
  const { columns, key } = table;
  const { column, crs } = table.geometry as NonNullable<Table['geometry']>;
  const place = featurePlaces(prefix);
  const rows = rowsOf(query, table, place(), key ? [column, key] : [column]);
  const layer = lazyLayer({
    count: rows.length,
    names: columns,
    cell: (feature, column) => rows[feature][column],
    geometry(feature) {
      const blob = rows[feature][columns.length];
      try {
        return blob === null ? null : geometryIn(blob as Uint8Array);
      } catch (error) {
        throw new InputError('malformed', `the geometry cannot be read: ${(error as Error).message}`, place(feature));
      }
    },
    id: (feature) => rows[feature][columns.length + 1],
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
