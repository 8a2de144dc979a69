// Which columns lay claim to a role by their names alone.
import { type Fix, quote } from '../../errors.ts';
import { amountsOf, amountTable, type Parts } from '../../options/amounts.ts';
import type { ParseOptions, Role } from '../../options/types.ts';
import { type Formula, hasArithmetic, readFormula } from './formula.ts';
import { basicMeanings, isOptional, loose, optionalNames, plain, type Usual } from './usual-names.ts';

export { loose };

export const isAmountRole = (role: Role): boolean => amountTable.some((amount) => amount.role === role);

/** A load is a value too, and a length a cost, where no other column is. */
const STANDS_IN_FOR: Partial<Record<Role, Role>> = { load: 'value', length: 'cost' };

export class Claims {
  readonly names: readonly string[];
  /** With no case, punctuation or unit. */
  readonly plainNames: readonly string[];
  /** The names that the user gave. */
  readonly given: NonNullable<ParseOptions['columns']>;
  /** What a product may name beside the columns, such as `area`. */
  readonly measures: readonly string[];
  /** By column: what its name means with no part of the model on, and what it means for the parts that are. */
  private readonly usual: (Usual | undefined)[];
  private readonly optional: (Usual | undefined)[];
  private readonly claims = new Map<Role, number[]>();

  constructor(
    names: readonly string[],
    given: ParseOptions['columns'] = {},
    parts?: Parts,
    measures: readonly string[] = [],
  ) {
    this.names = names;
    this.plainNames = names.map(plain);
    this.given = given;
    this.measures = measures;
    const rolesOn: Role[] = parts ? amountsOf(parts).map(({ role }) => role) : [];
    const named = Object.entries(given).flatMap(([role, name]) => (name ? [[role as Role, loose(name)] as const] : []));
    const rolesGivenTo = (index: number): Role[] =>
      named.flatMap(([role, name]) => (name === loose(names[index]) ? [role] : []));
    // A column that the user gave to one role is not guessed to fill another, unless one column can be both.
    const isOpenTo = (role: Role, index: number): boolean =>
      named.length === 0 ||
      rolesGivenTo(index).every((other) => STANDS_IN_FOR[other] === role || STANDS_IN_FOR[role] === other);
    this.usual = basicMeanings(this.plainNames).map((usual, index) =>
      usual && isOpenTo(usual.role, index) ? usual : undefined,
    );
    this.optional = (rolesOn.length > 0 ? this.plainNames : []).map((name, index) => {
      const role = rolesGivenTo(index).find(isOptional);
      const usual = role ? { role, tier: 0 } : optionalNames.get(name);
      const isGuessed = usual && rolesOn.includes(usual.role) && !given[usual.role] && isOpenTo(usual.role, index);
      return role || isGuessed ? usual : undefined;
    });
  }

  /** Whether any column could play the role, or the number or product that was given for it can be worked out. */
  has(role: Role): boolean {
    return this.claimants(role).length > 0 || this.product(role) !== undefined;
  }

  isGiven(role: Role): boolean {
    return this.given[role] !== undefined;
  }

  /** Whether the user said that no column plays the role. */
  isNone(role: Role): boolean {
    const name = this.given[role];
    if (name === undefined) return false;
    if (loose(name) === 'geometry' && (role === 'cost' || role === 'length')) return true;
    return loose(name) === 'none' && !this.names.includes(name);
  }

  /** The columns with the best claim: by the name that the user gave, or else by a usual name. */
  claimants(role: Role): number[] {
    let found = this.claims.get(role);
    if (found) return found;
    const name = this.given[role];
    found = name === undefined ? this.likeliest(role) : this.isNone(role) ? [] : this.called(name);
    this.claims.set(role, found);
    return found;
  }

  /** The number or product that the user gave for an amount. A column's own name comes first. */
  product(role: Role): Formula | undefined {
    const { formula, unknown } = this.readGiven(role) ?? {};
    return unknown?.length === 0 ? formula : undefined;
  }

  /** The names in what the user gave for a role that no column has. */
  unknownIn(role: Role): string[] {
    const name = this.given[role];
    if (name === undefined || this.isNone(role) || this.has(role)) return [];
    return this.readGiven(role)?.unknown ?? [name];
  }

  /** The columns that amounts may be read from. */
  wantedAmounts(of?: 'nodes' | 'edges'): number[] {
    const columns: number[] = [];
    for (const amount of amountTable) {
      if (of && amount.of !== of) continue;
      const wanted = this.product(amount.role)?.columns ?? this.claimants(amount.role);
      for (const column of wanted) if (!columns.includes(column)) columns.push(column);
    }
    return columns;
  }

  /** The role that a column's name suggests with no part of the model on, in whatever tier. */
  usualRole(index: number): Role | undefined {
    return this.usual[index]?.role;
  }

  /** The same, for the parts that are on: `load`, `length`, `capacity` or `nodeCost`. */
  optionalRole(index: number): Role | undefined {
    return this.optional[index]?.role;
  }

  /** How the option `columns` names a column: by its place, as in `#1`, if it has no name of its own. */
  nameOf(index: number): string {
    const name = this.names[index];
    return name !== '' && this.names.indexOf(name) === this.names.lastIndexOf(name) ? name : `#${index + 1}`;
  }

  /** The options that give these roles these columns, or none, and leave the user's other names as they are. */
  fix(choices: [Role, number | undefined][]): Fix {
    const names = choices.map(([role, index]) => [role, index === undefined ? 'none' : this.nameOf(index)]);
    return { columns: { ...this.given, ...Object.fromEntries(names) } };
  }

  /** Such as `"cost=capex"`, for a message. */
  choice(role: Role, index: number): string {
    return quote(`${role}=${this.nameOf(index)}`);
  }

  where(test: (index: number) => boolean): number[] {
    const found: number[] = [];
    for (let index = 0; index < this.names.length; index++) if (test(index)) found.push(index);
    return found;
  }

  /** The columns of this name, spelt as closely as any is. */
  called(name: string): number[] {
    // Without its punctuation, `demand*2` would be `demand_2`.
    const [looseName, plainName] = [loose(name), hasArithmetic(name) ? '' : plain(name)];
    const tests = [
      (index: number): boolean => this.names[index] === name,
      (index: number): boolean => loose(this.names[index]) === looseName,
      (index: number): boolean => name === `#${index + 1}`,
      (index: number): boolean => plainName !== '' && this.plainNames[index] === plainName,
    ];
    for (const test of tests) {
      const found = this.where(test);
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The columns in the first tier of the role's usual names that has any. */
  protected likeliest(role: Role): number[] {
    const meanings = isOptional(role) ? this.optional : this.usual;
    const all = this.where((index) => meanings[index]?.role === role);
    if (all.length < 2) return all;
    const own = all.filter((index) => STANDS_IN_FOR[this.optional[index]?.role ?? role] !== role);
    const open = own.length > 0 ? own : all;
    const best = open.reduce((least, index) => Math.min(least, meanings[index]?.tier ?? 0), Infinity);
    return open.filter((index) => meanings[index]?.tier === best);
  }

  private readGiven(role: Role): ReturnType<typeof readFormula> | undefined {
    const text = this.given[role];
    if (text === undefined || !isAmountRole(role) || this.isNone(role) || this.called(text).length > 0)
      return undefined;
    const onlyColumn = (name: string): number | undefined => {
      const found = this.called(name);
      return found.length === 1 ? found[0] : undefined;
    };
    return readFormula(text, onlyColumn, this.measures);
  }
}
