// The fields of an object that a caller gave, which may hold anything.
import { InputError, quote } from '../errors.ts';

export type Fields = Readonly<Record<string, unknown>>;

export function isObject(found: unknown): found is Fields {
  return typeof found === 'object' && found !== null && !Array.isArray(found);
}

/**
 * The same fields, in a hash table. Most of those that are asked for are absent. On an object that was made by
 * spreading another, to find that out would take a tenth of the time of a small solve.
 */
export function forLookUp(fields: Fields): Fields {
  return Object.getPrototypeOf(fields) === Object.prototype ? Object.assign(Object.create(null), fields) : fields;
}

export function invalid(path: string, expected: string, found: unknown): InputError {
  return new InputError('invalid', `expected ${expected}, but found ${quote(found)}`, { path });
}

/** An optional field may be `null`, as many programs write an absent one. */
export function flagAt(fields: Fields, name: string): boolean {
  const found = fields[name] ?? false;
  if (typeof found !== 'boolean') throw invalid(name, 'true or false', found);
  return found;
}
