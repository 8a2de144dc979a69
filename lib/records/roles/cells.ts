// What one cell of a table, or one property of an object, says.
import { InputError, type Place, quote } from '../../errors.ts';

/** How R, pandas, databases and people spell an empty cell. */
export const nothing = /^(#?n\/?a|<na>|n\.a\.?|nan|null|<null>|none|nil|\\n|[-\u2013\u2014])$/i;

export function isBlank(found: unknown): boolean {
  if (typeof found !== 'string') return found === undefined || found === null || Number.isNaN(found);
  const text = found.trim();
  return text === '' || nothing.test(text);
}

/** Exports often hold numbers as text. Gives nothing for a blank; whatever else is there stays, for a check to refuse. */
export function amountIn(found: unknown): unknown {
  if (isBlank(found)) return undefined;
  return typeof found === 'string' && /^\s*[+-]?\d+(\.\d+)?(e[+-]?\d+)?\s*$/i.test(found) ? Number(found) : found;
}

const yes = /^(y|yes|t|true|1([.,]0+)?|x|on|[\u2713\u2714]|j|ja|wahr|oui|vrai|s[i\xed\xec]|sim)$/i;
const no = /^(n|no|f|false|0([.,]0+)?|off|nein|falsch|non|faux|nee|nej|n\xe3o)$/i;

/** Reads a cell of the yes/no column `name`. A blank is a no. */
export function isYes(found: unknown, name: string, place: () => Place): boolean {
  if (isBlank(found)) return false;
  const text = typeof found === 'object' ? '' : String(found).trim();
  if (yes.test(text) || no.test(text)) return yes.test(text);
  throw new InputError('invalid', `expected yes or no under ${quote(name)}, but found ${quote(found)}`, place());
}
