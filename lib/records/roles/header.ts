// Chooses the column for each role, says so where another could have served, and records the choice.

import { type ErrorCode, type Fix, InputError, type Place, quote } from '../../errors.ts';
import { optionMeant } from '../../options/spelling.ts';
import type { Role } from '../../options/types.ts';
import { warning } from '../../warnings.ts';
import type { Context } from '../context.ts';
import { Hints, type Peek } from './hints.ts';
import { listOf, rivalsOf } from './rivals.ts';

export interface Choosing {
  /** Of the error that no column fits. */
  code?: ErrorCode;
  /** Another way out, for the error that no column fits. */
  otherwise?: string;
  /** How well a column's cells suit the role, from 0 up. It picks the fix. */
  fitness?(index: number): number;
}

/** The names of a table's columns, or of the properties of some objects. */
export class Header extends Hints {
  readonly place: Place;
  private readonly context: Context;
  private readonly chosen = new Map<Role, number>();

  constructor(names: readonly string[], context: Context, place: Place = {}, peek?: Peek) {
    super(names, context.options.columns, peek);
    this.context = context;
    this.place = place;
    for (const name of names) if (name !== '' && !context.names.has(name)) context.names.set(name, false);
  }

  /** The role's column, if there is one. Never picks between equals, nor passes over a name that the user gave. */
  find(role: Role, choosing: Choosing = {}): number | undefined {
    const found = this.claimants(role);
    if (found.length > 0) return this.choose(role, found, choosing);
    return this.given[role] === undefined || this.isNone(role) ? undefined : this.missing([role], choosing);
  }

  /** As `find`, where the name that the user gave is for another table. */
  findUsual(role: Role): number | undefined {
    const found = this.likeliest(role);
    return found.length > 0 ? this.choose(role, found, {}) : undefined;
  }

  need(role: Role, choosing: Choosing = {}): number {
    return this.needAll([role], choosing)[0];
  }

  /** One error, with one fix, covers all the roles that have no column. */
  needAll(roles: Role[], choosing: Choosing = {}): number[] {
    const found = roles.map((role) => (this.has(role) ? this.find(role, choosing) : undefined));
    const lacking = roles.filter((_, i) => found[i] === undefined);
    return lacking.length === 0 ? (found as number[]) : this.missing(lacking, choosing);
  }

  /** The x and y columns, or neither. They are only for drawings, so of rivals the first will do. */
  coordinates(): number[] {
    if (this.isNone('x') || this.isNone('y')) return [];
    const [x, y] = (['x', 'y'] as const).map((role) => (this.given[role] ? this.need(role) : this.claimants(role)[0]));
    return x === undefined || y === undefined ? [] : [this.take('x', x), this.take('y', y)];
  }

  /** Whether the x column says that it is a longitude. */
  inDegrees(): boolean {
    return this.claimants('x').some((index) => /^(lon|lng)/.test(this.plainNames[index]));
  }

  /** A column that fills no role, and that looks as if it could fill this one. */
  unusedFor(role: 'cost' | 'value'): string | undefined {
    const index = this.free().find((index) => this.couldBe(role, index));
    return index === undefined ? undefined : this.nameOf(index);
  }

  /** Call it with `cost` for nodes, and with `value` for edges whose values are not read. */
  warnOfUnused(role: 'cost' | 'value'): void {
    if (this.given[role] !== undefined && role === 'value' && !this.has(role)) return;
    const isStray = (index: number): boolean =>
      role === 'cost' ? this.suggests('money', index) : !this.suggests('other', index);
    const index = this.free().find((index) => isStray(index) && this.couldBe(role, index));
    if (index === undefined) return;
    const name = quote(this.names[index]);
    const valueAt = this.usualRole(index) === 'value' ? '' : ` and "columns" to ${this.choice('value', index)}`;
    this.warn(
      role === 'cost'
        ? `the nodes' ${name} is left out, since only edges have costs; add it to the cost of the edge that leads to each node`
        : `the edges' ${name} is left out, and values are taken from the nodes; to count it, set the option "valueAt" to edge${valueAt}`,
    );
  }

  /** Records that a column fills a role. */
  take(role: Role, index: number): number {
    this.chosen.set(role, index);
    this.context.columns[role] ??= this.nameOf(index);
    this.context.names.set(this.names[index], true);
    return index;
  }

  /** The columns that fill no role so far. */
  free(): number[] {
    const taken = [...this.chosen.values()];
    return this.where((index) => !taken.includes(index));
  }

  /** The options that give these roles these columns, or none, and leave the user's other names as they are. */
  fix(choices: [Role, number | undefined][]): Fix {
    const names = choices.map(([role, index]) => [role, index === undefined ? 'none' : this.nameOf(index)]);
    return { columns: { ...this.given, ...Object.fromEntries(names) } };
  }

  warn(message: string): void {
    this.context.warnings.push(warning('assumed', message, this.place));
  }

  missing(roles: Role[], { code = 'invalid', otherwise, fitness }: Choosing = {}): never {
    const guesses = this.guessAll(roles, fitness);
    const wanted = roles.map((role) => {
      const name = this.given[role];
      return name === undefined || this.isNone(role) ? `a column for "${role}"` : `the column ${quote(name)}`;
    });
    const example = roles.map((role) => {
      const index = guesses.get(role);
      return `${role}=${index === undefined ? 'NAME' : this.nameOf(index)}`;
    });
    const advice = `name yours with the option "columns", as in ${JSON.stringify(example.join(','))}`;
    const reason = `expected ${wanted.join(' and ')}, but found ${listOf(this.names)}; ${advice}${otherwise ? `, ${otherwise}` : ''}`;
    throw new InputError(code, reason, this.place, guesses.size > 0 ? this.fix([...guesses]) : undefined);
  }

  /** The likeliest column for each of these roles that has one. */
  guessAll(roles: Role[], fitness?: Choosing['fitness']): Map<Role, number> {
    const guesses = new Map<Role, number>();
    const left = (): number[] => this.free().filter((index) => ![...guesses.values()].includes(index));
    const unclaimed = (): number[] => left().filter((index) => [undefined, 'id'].includes(this.usualRole(index)));
    for (const role of roles) {
      const name = this.given[role];
      const index =
        name === undefined
          ? ((role === 'id' && fitness ? fittest(left(), fitness) : undefined) ?? this.guess(role, unclaimed()))
          : optionMeant(
              name,
              left().map((index) => ({ index, name: this.names[index], flag: this.plainNames[index] })),
            )?.index;
      if (index !== undefined) guesses.set(role, index);
    }
    const ends = unclaimed().filter((index) => this.names[index] !== '' && this.usualRole(index) === undefined);
    const isOpen = (role: Role): boolean => roles.includes(role) && !guesses.has(role) && !this.given[role];
    if (ends.length === 2 && isOpen('from') && isOpen('to')) guesses.set('from', ends[0]).set('to', ends[1]);
    return guesses;
  }

  private choose(role: Role, found: number[], { fitness }: Choosing): number {
    if (this.chosen.get(role) === found[0]) return found[0];
    const isGuess = this.usualRole(found[0]) === role;
    const { equals, others } = isGuess ? rivalsOf(this, role, found) : { equals: found, others: [] };
    if (equals.length > 1) this.refuseEquals(role, equals, fitness);
    if (others.length > 0) {
      const names = others.slice(0, 5).map((index) => quote(this.names[index]));
      const advice = `the option "columns" chooses, as in ${this.choice(role, others[0])}`;
      this.warn(`took ${quote(this.names[found[0]])} as the ${role} column, and not ${names.join(' or ')}; ${advice}`);
    }
    return this.take(role, found[0]);
  }

  private refuseEquals(role: Role, equals: number[], fitness: Choosing['fitness']): never {
    const byLook = (index: number): number =>
      role === 'cost' || role === 'value'
        ? +this.couldBe(role, index) * (1 + +(role === 'cost' && this.suggests('money', index)))
        : +(role === 'id' && !this.plainNames[index].includes('name'));
    const best = fittest(equals, role === 'id' && fitness ? fitness : byLook);
    const names = equals.slice(0, 5).map((index) => quote(this.names[index]));
    const reason = `${names.join(' or ')} could be the ${role} column: choose with the option "columns", as in ${this.choice(role, best ?? equals[0])}`;
    throw new InputError('invalid', reason, this.place, best === undefined ? undefined : this.fix([[role, best]]));
  }

  private choice(role: Role, index: number): string {
    return quote(`${role}=${this.nameOf(index)}`);
  }
}

export const MOST_TRIED = 20;

/** The one column that suits better than all the others. */
export function fittest(indexes: number[], fitness: (index: number) => number): number | undefined {
  const scores = indexes.slice(0, MOST_TRIED).map(fitness);
  const best = Math.max(0, ...scores);
  return best > 0 && scores.indexOf(best) === scores.lastIndexOf(best) ? indexes[scores.indexOf(best)] : undefined;
}
