// Opens a SQLite file in memory.
import { brotliDecompressSync } from 'node:zlib';
import type { Database, SqlJsStatic } from 'sql.js';
// The build for browsers asks for no file and no `require`, so it runs from any bundle.
import start from 'sql.js/dist/sql-wasm-browser.js';
import { InputError } from '../../errors.ts';
import { packed } from './sqlite.generated.ts';

/** A whole number comes as a BigInt. */
export type Cell = bigint | number | string | Uint8Array | null;
export type Query = (sql: string, ...parameters: string[]) => Cell[][];

let engine: Promise<SqlJsStatic> | undefined;

/** Each use has the database to itself, and frees it at its end. */
export async function sqliteOf(bytes: Buffer, path?: string): Promise<<T>(use: (query: Query) => T) => T> {
  engine ??= start({ wasmBinary: new Uint8Array(brotliDecompressSync(Buffer.from(packed, 'base64'))).buffer });
  const { Database } = await engine;
  return (use) => {
    const copy = new Uint8Array(bytes);
    // A file that QGIS has had open is marked as having a write-ahead log beside it, which there is no way to open.
    copy.fill(1, 18, 20);
    const database = new Database(copy);
    try {
      return use((sql, ...parameters) => rowsOf(database, sql, parameters, path));
    } finally {
      database.close();
    }
  };
}

function rowsOf(database: Database, sql: string, parameters: string[], path?: string): Cell[][] {
  try {
    const statement = database.prepare(sql, parameters);
    const get = statement.get.bind(statement) as (parameters: null, config: { useBigInt: true }) => Cell[];
    const rows: Cell[][] = [];
    while (statement.step()) rows.push(get(null, { useBigInt: true }));
    return rows;
  } catch (error) {
    throw new InputError('malformed', `the GeoPackage is damaged or cut short (${(error as Error).message})`, { path });
  }
}
