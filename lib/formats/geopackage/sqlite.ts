// Opens a SQLite file in memory.
import { brotliDecompressSync } from 'node:zlib';
import type { Database, SqlJsStatic } from 'sql.js';
// The build for browsers asks for no file and no `require`, so it runs from any bundle.
import start from 'sql.js/dist/sql-wasm-browser.js';
import { InputError } from '../../errors.ts';
import { packed } from './sqlite.generated.ts';
import { keepsLog } from './write-ahead-log.ts';

/** A whole number comes as a BigInt. */
export type Cell = bigint | number | string | Uint8Array | null;
/** Rows come one at a time, and must be taken while the database is open. */
export type Query = (sql: string, ...parameters: string[]) => Iterable<Cell[]>;

let engine: Promise<SqlJsStatic> | undefined;

/** Each use has the database to itself, and frees it at its end. */
export async function sqliteOf(bytes: Buffer, path?: string): Promise<<T>(use: (query: Query) => T) => T> {
  engine ??= start({ wasmBinary: new Uint8Array(brotliDecompressSync(Buffer.from(packed, 'base64'))).buffer });
  const { Database } = await engine;
  // In memory there is no log to open, so a copy is marked as keeping none.
  const file = keepsLog(bytes) ? Buffer.from(bytes).fill(1, 18, 20) : bytes;
  return (use) => {
    const database = new Database(file);
    try {
      database.run('PRAGMA query_only = 1');
      return use((sql, ...parameters) => rowsOf(database, sql, parameters, path));
    } finally {
      database.close();
    }
  };
}

function* rowsOf(database: Database, sql: string, parameters: string[], path?: string): Generator<Cell[]> {
  try {
    const statement = database.prepare(sql, parameters);
    const get = statement.get.bind(statement) as (parameters: null, config: { useBigInt: true }) => Cell[];
    while (statement.step()) yield get(null, { useBigInt: true });
  } catch {
    throw new InputError('malformed', 'the GeoPackage is damaged or cut short; export it again', { path });
  }
}
