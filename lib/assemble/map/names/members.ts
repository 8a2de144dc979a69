import type { Fields } from '../../../network/fields.ts';
import { settingsIn } from '../../settings.ts';

const isSwitch = (found: unknown): boolean => typeof found === 'boolean';

/** A collection may well have these for its own ends, as in `"built": "2024-05-01"`. */
const plainWords: Record<string, (found: unknown) => boolean> = {
  sources: Array.isArray,
  excluded: Array.isArray,
  built: Array.isArray,
  target: Number.isFinite,
  gap: Number.isFinite,
  profit: isSwitch,
  loops: isSwitch,
};

/** The members of a collection that ask the question. */
export function settingsAmong(members: Fields): Fields {
  return Object.fromEntries(
    Object.entries(settingsIn(members)).filter(([name, found]) => plainWords[name]?.(found) ?? true),
  );
}
