// The errors for a role that no column fills, or that several do, each with the likeliest fix.
import { type ErrorCode, InputError, type Place, quote } from '../../errors.ts';
import { optionMeant } from '../../options/spelling.ts';
import type { Role } from '../../options/types.ts';
import { factorsOf } from './formula.ts';
import type { Hints } from './hints.ts';
import { isAmountRole } from './names.ts';
import { listOf } from './rivals.ts';

type Header = Hints & { place: Place; free(): number[] };

export interface Choosing {
  /** Of the error that no column fits. */
  code?: ErrorCode;
  /** Another way out, for the error that no column fits. */
  otherwise?: string;
  /** What the fix gives an amount if no column is likely, such as `1`. */
  fallback?: string;
  /** How well a column's cells suit the role, from 0 up. It picks the fix. */
  fitness?(index: number): number;
}

export const MOST_TRIED = 20;

/** The one column that suits better than all the others. */
export function fittest(indexes: number[], fitness: (index: number) => number): number | undefined {
  const scores = indexes.slice(0, MOST_TRIED).map(fitness);
  const best = Math.max(0, ...scores);
  return best > 0 && scores.indexOf(best) === scores.lastIndexOf(best) ? indexes[scores.indexOf(best)] : undefined;
}

export function noColumn(header: Header, roles: Role[], choosing: Choosing): InputError {
  const { code = 'invalid', otherwise, fallback, fitness } = choosing;
  const guesses = guessNames(header, roles, fitness);
  for (const role of roles.filter(isAmountRole))
    if (fallback && !guesses.has(role) && !header.isGiven(role)) guesses.set(role, fallback);
  const wanted = roles.map((role) => {
    const names = header.unknownIn(role);
    return names.length === 0 ? `a column for "${role}"` : `the column ${names.map(quote).join(' and ')}`;
  });
  const example = roles.map((role) => `${role}=${guesses.get(role) ?? 'NAME'}`).join(',');
  const advice = `name yours with the option "columns", as in ${JSON.stringify(example)}`;
  const reason = `expected ${wanted.join(' and ')}, but found ${listOf(header.names)}; ${advice}${otherwise ? `, ${otherwise}` : ''}`;
  const fix = guesses.size > 0 ? { columns: { ...header.given, ...Object.fromEntries(guesses) } } : undefined;
  return new InputError(code, reason, header.place, fix);
}

/** What the option `columns` should most likely say, for each of these roles that has a likely column. */
export function guessNames(header: Header, roles: Role[], fitness?: Choosing['fitness']): Map<Role, string> {
  const guesses = new Map<Role, string>();
  const left = (): number[] => header.free().filter((index) => ![...guesses.values()].includes(header.nameOf(index)));
  const unclaimed = (): number[] => left().filter((index) => [undefined, 'id'].includes(header.usualRole(index)));
  const guess = (role: Role): string | undefined => {
    if (header.isGiven(role)) return respelt(header, role, left());
    const index = (role === 'id' && fitness ? fittest(left(), fitness) : undefined) ?? header.guess(role, unclaimed());
    return index === undefined ? undefined : header.nameOf(index);
  };
  for (const role of roles) {
    const name = guess(role);
    if (name !== undefined) guesses.set(role, name);
  }
  const ends = unclaimed().filter((index) => header.names[index] !== '' && header.usualRole(index) === undefined);
  const isOpen = (role: Role): boolean => roles.includes(role) && !guesses.has(role) && !header.isGiven(role);
  if (ends.length === 2 && isOpen('from') && isOpen('to') && ends.every((index) => mayBeEnd(header, index)))
    guesses.set('from', header.nameOf(ends[0])).set('to', header.nameOf(ends[1]));
  return guesses;
}

const mayBeEnd = (header: Header, index: number): boolean =>
  !(['money', 'length', 'worth', 'load'] as const).some((hint) => header.suggests(hint, index)) &&
  !header.peek?.(index).some((cell) => /^-?\d+[.,]\d*[1-9]/.test(String(cell)));

/** What the user gave for a role, with each slip mended, if each can be. */
function respelt(header: Header, role: Role, free: number[]): string | undefined {
  const known = free.map((index) => ({ index, name: header.names[index], flag: header.plainNames[index] }));
  const meant = (name: string): string | undefined => {
    const index = optionMeant(name, known)?.index;
    return index === undefined ? undefined : header.nameOf(index);
  };
  const [text = '', unknown] = [header.given[role], header.unknownIn(role)];
  if (unknown.length === 0) return undefined;
  if (unknown[0] === text) return meant(text);
  const factors = factorsOf(text).map((factor) => (unknown.includes(factor) ? meant(factor) : factor));
  return factors.includes(undefined) || factors.join('*') === factorsOf(text).join('*') ? undefined : factors.join('*');
}

export function equalColumns(header: Header, role: Role, equals: number[], { fitness }: Choosing): InputError {
  const byLook = (index: number): number =>
    isAmountRole(role)
      ? +header.couldBe(role, index) * (1 + +(role === 'cost' && header.suggests('money', index)))
      : +(role === 'id' && !header.plainNames[index].includes('name'));
  const best = fittest(equals, role === 'id' && fitness ? fitness : byLook);
  const names = equals.slice(0, 5).map((index) => quote(header.names[index]));
  const reason = `${names.join(' or ')} could be the ${role} column: choose with the option "columns", as in ${header.choice(role, best ?? equals[0])}`;
  return new InputError('invalid', reason, header.place, best === undefined ? undefined : header.fix([[role, best]]));
}
