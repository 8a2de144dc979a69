// Chooses the column for each role, says so where another could have served, and records the choice.

import { type Place, quote } from '../../errors.ts';
import { type Role, roles } from '../../options/types.ts';
import { warning } from '../../warnings.ts';
import type { Context } from '../context.ts';
import { type Formula, formulaOfColumn } from './formula.ts';
import { Hints, type Peek } from './hints.ts';
import { type Choosing, equalColumns, noColumn } from './refusals.ts';
import { rivalsOf } from './rivals.ts';
import { lastResortsOf } from './usual-names.ts';

/** The names of a table's columns, or of the properties of some objects. */
export class Header extends Hints {
  readonly place: Place;
  private readonly context: Context;
  private readonly chosen = new Map<Role, number>();
  private readonly used = new Set<number>();

  constructor(
    names: readonly string[],
    context: Context,
    place: Place = {},
    peek?: Peek,
    measures?: readonly string[],
  ) {
    super(names, context.options.columns, context.parts, { peek, measures });
    this.context = context;
    this.place = place;
    for (const name of names) if (name !== '' && !context.names.has(name)) context.names.set(name, false);
  }

  /** A header with more columns after these, and the same choices so far. */
  widened(more: readonly string[], peek: Peek): Header {
    const header = new Header([...this.names, ...more], this.context, this.place, peek, this.measures);
    for (const [role, index] of this.chosen) header.take(role, index);
    return header;
  }

  /** The columns that may be read, for a reader to keep on its first pass. */
  wanted(): number[] {
    return [...new Set([...roles.flatMap((role) => this.claimants(role)), ...this.wantedAmounts()])];
  }

  /** The role's column, if there is one. Never picks between equals, nor passes over a name that the user gave. */
  find(role: Role, choosing: Choosing = {}): number | undefined {
    const found = this.claimants(role);
    if (found.length > 0) return this.choose(role, found, choosing);
    return !this.isGiven(role) || this.isNone(role) ? undefined : this.missing([role], choosing);
  }

  need(role: Role, choosing: Choosing = {}): number {
    return this.find(role, choosing) ?? this.missing([role], choosing);
  }

  /** One error, with one fix, covers all the roles that have no column. */
  needAll(roles: Role[], choosing: Choosing = {}): number[] {
    this.demand(roles, choosing);
    return roles.map((role) => this.need(role, choosing));
  }

  /** As `needAll`, where some of the roles are amounts. `find` and `findAmount` then give each. */
  demand(roles: Role[], choosing: Choosing = {}): void {
    const isFilled = (role: Role): boolean => this.has(role) || this.lastResort(role) !== undefined;
    for (const role of roles) if (this.has(role) && !this.product(role)) this.find(role, choosing);
    const lacking = roles.filter((role) => !isFilled(role));
    if (lacking.length > 0) this.missing(lacking, choosing);
  }

  /** As `find`, for an amount, which may also be a number or a product. */
  findAmount(role: Role, choosing: Choosing = {}): Formula | undefined {
    const product = this.product(role);
    return product ? this.takeFormula(role, product) : this.formulaOf(this.find(role, choosing));
  }

  /** As `findAmount`, where the name that the user gave is for another table. */
  findUsualAmount(role: Role): Formula | undefined {
    const found = this.likeliest(role);
    return found.length > 0 ? this.formulaOf(this.choose(role, found, {})) : undefined;
  }

  needAmount(role: Role, choosing: Choosing = {}): Formula {
    const spare = this.lastResort(role);
    const found = spare === undefined ? this.findAmount(role, choosing) : this.formulaOf(this.take(role, spare));
    return found ?? this.missing([role], choosing);
  }

  /** The one column, such as `pop`, that fills a role which no usual name does. */
  lastResort(role: Role): number | undefined {
    if (this.isGiven(role) || this.has(role)) return undefined;
    const names = lastResortsOf(role);
    const all = this.where((index) => names.includes(this.plainNames[index]) && this.holdsAmounts(index));
    const found = all.length > 1 ? all.filter((index) => this.optionalRole(index) === undefined) : all;
    const isRival = (index: number): boolean => index !== found[0] && this.couldBe(role, index);
    return found.length === 1 && !this.free().some(isRival) ? found[0] : undefined;
  }

  /** The x and y columns, or neither. They are only for drawings, so of rivals the first will do. */
  coordinates(): number[] {
    if (this.isNone('x') || this.isNone('y')) return [];
    const [x, y] = (['x', 'y'] as const).map((role) => (this.given[role] ? this.need(role) : this.claimants(role)[0]));
    return x === undefined || y === undefined ? [] : [this.take('x', x), this.take('y', y)];
  }

  /** Whether the x column says that it is a longitude. */
  inDegrees(): boolean {
    return this.claimants('x').some((index) => /^(lon|lng|xdeg)/.test(this.plainNames[index]));
  }

  /** A column that fills no role, and that looks as if it could fill this one. */
  unusedFor(role: Role): string | undefined {
    const index = this.free().find((index) => this.couldBe(role, index));
    return index === undefined ? undefined : this.nameOf(index);
  }

  /** Call it with `cost` for nodes, and with `value` for edges whose values are not read. */
  warnOfUnused(role: 'cost' | 'value'): void {
    if (role === 'value' && this.isGiven(role) && this.claimants(role).length === 0) return;
    const isStray = (index: number): boolean =>
      role === 'cost' ? this.suggests('money', index) : !this.suggests('other', index);
    const strays = this.free().filter((index) => isStray(index) && this.couldBe(role, index));
    const index = strays.find((index) => this.usualRole(index) === role) ?? strays.at(0);
    if (index === undefined || (role === 'cost' && (this.chosen.has('nodeCost') || this.isGiven('nodeCost')))) return;
    const name = quote(this.names[index]);
    const valueAt = this.usualRole(index) === 'value' ? '' : ` and "columns" to ${this.choice('value', index)}`;
    this.warn(
      role === 'cost'
        ? `the nodes' ${name} is left out; to make it part of any plan that holds the node, set the option "columns" to ${this.choice('nodeCost', index)}`
        : `the edges' ${name} is left out, and values are taken from the nodes; to count it, set the option "valueAt" to edge${valueAt}`,
    );
  }

  /** Records that a column fills a role. */
  take(role: Role, index: number): number {
    this.chosen.set(role, index);
    this.takeFormula(role, formulaOfColumn(index, this.nameOf(index)));
    return index;
  }

  takeFormula(role: Role, formula: Formula): Formula {
    this.context.columns[role] ??= formula.name;
    for (const index of formula.columns) {
      this.used.add(index);
      this.context.names.set(this.names[index], true);
    }
    return formula;
  }

  /** The first role that a column was chosen for. */
  roleOf(index: number): Role | undefined {
    return [...this.chosen].find(([, column]) => column === index)?.[0];
  }

  formulaOf(index: number | undefined): Formula | undefined {
    return index === undefined ? undefined : formulaOfColumn(index, this.nameOf(index));
  }

  /** The columns that fill no role so far. */
  free(): number[] {
    return this.where((index) => !this.used.has(index));
  }

  warn(message: string): void {
    this.context.warnings.push(warning('assumed', message, this.place));
  }

  missing(roles: Role[], choosing: Choosing = {}): never {
    throw noColumn(this, roles, choosing);
  }

  private choose(role: Role, found: number[], choosing: Choosing): number {
    if (this.chosen.get(role) === found[0]) return found[0];
    const isGuess = this.usualRole(found[0]) === role || (!this.isGiven(role) && this.optionalRole(found[0]) === role);
    const { equals, others } = isGuess ? rivalsOf(this, role, found) : { equals: found, others: [] };
    if (equals.length > 1) throw equalColumns(this, role, equals, choosing);
    if (others.length > 0) {
      const names = others.slice(0, 5).map((index) => quote(this.names[index]));
      const advice = `the option "columns" chooses, as in ${this.choice(role, others[0])}`;
      this.warn(`took ${quote(this.names[found[0]])} as the ${role} column, and not ${names.join(' or ')}; ${advice}`);
    }
    return this.take(role, found[0]);
  }
}
