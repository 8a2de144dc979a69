// Looks up coordinate systems and datums in what the build keeps of the EPSG registry.
import { createRequire } from 'node:module';
import { datumKey, type Registry, type Shift } from './datums.ts';
import { packed } from './registry.generated.ts';

let unpacked: Registry | undefined;

function registry(): Registry {
  const zlib: typeof import('node:zlib') = createRequire(process.execPath)('node:zlib');
  unpacked ??= JSON.parse(zlib.brotliDecompressSync(Buffer.from(packed, 'base64')).toString()) as Registry;
  return unpacked;
}

/** Each datum has one list, so that two systems on one datum can be told by it. */
export type Datum = readonly Shift[];

export function listedSystem(code: number): { text: string; datum?: Datum } | undefined {
  const { systems, shifts } = registry();
  const [text, datum] = systems[code] ?? [];
  return text ? { text, datum: shifts[datum] } : undefined;
}

export function listedDatum(name: string): Datum | undefined {
  const { datums, shifts } = registry();
  const key = datumKey(name);
  return Object.hasOwn(datums, key) ? shifts[datums[key]] : undefined;
}
