// The library's whole public face. Whatever is exported here must keep working in every later release.
export { compare } from './compare.ts';
export { type ErrorCode, type Fix, InputError } from './errors.ts';
export { frontier } from './frontier.ts';
export type { NumericOptions as ParseOptions } from './options/types.ts';
export { type Inspection, inspect } from './read/inspect.ts';
export { load } from './read/load.ts';
export { parse } from './read/parse.ts';
export { solve } from './solve.ts';
export type * from './types.ts';
