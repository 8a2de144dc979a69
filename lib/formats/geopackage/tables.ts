// What tables a GeoPackage lists, with their columns and coordinate systems.
import { InputError } from '../../errors.ts';
import { listedSystem } from '../../geometry/projection/registry.ts';
import type { Cell, Query } from './sqlite.ts';

export interface Table {
  name: string;
  /** A view is not read: it may run any query, for any length of time. */
  isView: boolean;
  /** The properties, and their declared types. */
  columns: string[];
  types: string[];
  /** Generated columns whose formulas call a function that only a GIS has, such as `ST_Area`. */
  uncalculated: string[];
  /** The primary key, which is each feature's id. */
  key?: string;
  /** Absent from a table of plain rows. */
  geometry?: { column: string; type: string; crs?: string };
}

/** SQLite's mark of a generated column that is calculated as it is read. */
const VIRTUAL = 2n;

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;
const texts = (row: Cell[]): string[] => row.map((cell) => String(cell ?? ''));

export function tablesOf(query: Query, path?: string): Table[] {
  const kinds = new Map(
    [
      ...query("SELECT lower(name), type FROM sqlite_master WHERE type = 'view' OR (type = 'table' AND rootpage > 0)"),
    ].map(texts) as [string, string][],
  );
  const isStored = (name: string): boolean => kinds.get(name) === 'table';
  if (!isStored('gpkg_contents')) {
    const reason = 'the file is a SQLite database, but no GeoPackage; export its layers as GeoPackage or GeoJSON';
    throw new InputError('malformed', reason, { path });
  }
  const hasGeometry = isStored('gpkg_geometry_columns') && isStored('gpkg_spatial_ref_sys');
  return [
    ...query("SELECT table_name, lower(table_name) FROM gpkg_contents WHERE data_type IN ('features', 'attributes')"),
  ]
    .map(texts)
    .filter(([, lower]) => kinds.has(lower) && lower !== 'layer_styles')
    .map(([name, lower]): Table => {
      const geometry = hasGeometry ? geometryOf(query, name) : undefined;
      if (!isStored(lower)) return { name, isView: true, geometry, columns: [], types: [], uncalculated: [] };
      return { name, isView: false, geometry, ...columnsOf(query, name, geometry?.column) };
    });
}

function columnsOf(
  query: Query,
  table: string,
  geometry?: string,
): Pick<Table, 'columns' | 'types' | 'uncalculated' | 'key'> {
  const all = [...query('SELECT name, upper(type), pk, hidden FROM pragma_table_xinfo(?)', table)];
  const key = all.find(([, type, isKey]) => isKey && type === 'INTEGER')?.[0] as string | undefined;
  const canRead = (column: string): boolean => {
    try {
      Array.from(query(`SELECT ${quoted(column)} FROM ${quoted(table)} LIMIT 1`));
      return true;
    } catch {
      return false;
    }
  };
  const uncalculated = all
    .filter(([column, , , hidden]) => hidden === VIRTUAL && !canRead(String(column)))
    .map(([column]) => String(column));
  // The key's usual name says nothing, but a key that was named, such as `id`, is the user's own column.
  const isOwn = (column: string): boolean =>
    column.toLowerCase() !== geometry?.toLowerCase() && !(geometry && column === key && key === 'fid');
  const own = all.map(texts).filter(([column]) => isOwn(column) && !uncalculated.includes(column));
  return { key, uncalculated, columns: own.map(([column]) => column), types: own.map(([, type]) => type) };
}

/** A system goes by its code if that is known here, and else by the file's own definition. */
function geometryOf(query: Query, table: string): Table['geometry'] {
  // An extension adds a column for systems that only the newer WKT can state.
  const [hasNewer] = query("SELECT 1 FROM pragma_table_info('gpkg_spatial_ref_sys') WHERE name = 'definition_12_063'");
  const [found] = query(
    `SELECT column_name, upper(geometry_type_name), upper(organization), organization_coordsys_id, definition
     ${hasNewer ? ', definition_12_063' : ''}
     FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name = ? COLLATE NOCASE`,
    table,
  );
  if (!found) return undefined;
  const [column, type, organization, code, ...definitions] = texts(found);
  const own = definitions.find((text) => !/^(undefined|(LOCAL_CS|ENGCRS|GEOG?[DC]\w+)\["Undefined|$)/i.test(text));
  const isByCode = organization === 'EPSG' && (!own || code === '4326' || listedSystem(Number(code)));
  return { column, type, crs: isByCode ? `EPSG:${code}` : own };
}
