// Packs the data that the map readers need into TypeScript modules, so that the bundles need no file beside them.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { brotliCompressSync, constants } from 'node:zlib';
import { epsgRegistry } from './epsg.ts';

/** The bundles' notices cover only packages whose code they hold. A bundler keeps a comment that opens in this way. */
const EPSG_CREDIT = `/*! Derived from the EPSG Geodetic Parameter Dataset, owned by IOGP (https://epsg.org), through epsg-index.
${readFileSync('node_modules/epsg-index/license.md', 'utf8')}*/\n`;

export function packGisData(): void {
  pack(
    'lib/formats/geopackage/sqlite.generated.ts',
    'sql.js',
    readFileSync('node_modules/sql.js/dist/sql-wasm-browser.wasm'),
  );
  pack(
    'lib/geometry/projection/registry.generated.ts',
    'epsg-index',
    Buffer.from(JSON.stringify(epsgRegistry())),
    EPSG_CREDIT,
  );
}

/** Compressing takes seconds, so a module that was made from the same bytes is left as it is. */
function pack(target: string, source: string, bytes: Uint8Array, credit = ''): void {
  const header = `// Made from ${source} by npm run build: ${createHash('sha256').update(bytes).digest('hex')}\n${credit}`;
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(header)) return;
  const packed = brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 10 } });
  writeFileSync(target, `${header}export const packed: string = '${packed.toString('base64')}';\n`);
}
