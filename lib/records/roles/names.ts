// Which columns lay claim to a role by their names alone.
import type { ParseOptions, Role } from '../../options/types.ts';

/** The names that each role goes by, in tiers: a name is used only if no earlier tier has a match. */
const usualNames: Partial<Record<Role, string[]>> = {
  from: [
    'from',
    'source fromnode fromid sourceid sourcenode startnode frombus parentid parentnode',
    'src start parent node1 bus1 u',
    'fromjunction',
  ],
  to: [
    'to',
    'target tonode toid targetid targetnode endnode tobus childid childnode',
    'dst dest destination end child node2 bus2 v',
    'tojunction',
  ],
  cost: ['cost', 'costs length weight distance price', 'len dist shapelength shapeleng'],
  value: ['value', 'values prize demand profit revenue benefit', 'load', 'pset pmw pkw pheatmax mdotkgpers'],
  id: ['id', 'node nodeid', 'name nodename bus', 'junction osmid vertexid'],
  x: ['x', 'lon lng long longitude easting'],
  y: ['y', 'lat latitude northing'],
};

const tierByName = new Map(
  Object.entries(usualNames).flatMap(([role, tiers]) =>
    tiers.flatMap((names, tier) => names.split(' ').map((name) => [name, { role, tier }] as const)),
  ),
);

/** PyPSA counts an edge's ends from 0, so there `bus1` is the second. */
const countedFromZero = new Map([
  ['bus0', { role: 'from', tier: 2 }],
  ['bus1', { role: 'to', tier: 2 }],
  ['bus2', undefined],
]);

const unit = /[\s_](m|km|ft|mi|met(er|re)s|eur|usd|gbp|chf|[km]?wh?)$/;
const bracketed = /[([].*[)\]]$/;
const perLength = /(\/|\bper )\s*(k?m|ft|mi|met(er|re))\b/;

export const loose = (name: string): string => name.slice(0, 200).normalize('NFKC').toLowerCase().trim();

/** `Length (m)`, `length_m` and `LENGTH` all give `length`. A cost per metre is not a cost, and keeps its unit. */
function plain(name: string): string {
  if (/^[a-z]*$/.test(name)) return name;
  const lower = loose(name);
  // In `p_mw` the unit is most of the name.
  const keepsUnit = perLength.test(lower) || /^p_/.test(lower);
  const bare = keepsUnit ? lower : lower.replace(bracketed, '').replace(unit, '');
  return bare.replace(/[^a-z\d\u00c0-\u1fff\u3040-\ud7ff]/g, '');
}

export class Claims {
  readonly names: readonly string[];
  /** With no case, punctuation or unit. */
  readonly plainNames: readonly string[];
  protected readonly given: NonNullable<ParseOptions['columns']>;
  private readonly usual: ({ role: string; tier: number } | undefined)[];

  constructor(names: readonly string[], given: ParseOptions['columns'] = {}) {
    this.names = names;
    this.plainNames = names.map(plain);
    this.given = given;
    const fromZero = this.plainNames.includes('bus0');
    const taken = Object.values(given).map((name) => loose(name ?? ''));
    this.usual = this.plainNames.map((name, index) => {
      if (taken.length > 0 && taken.includes(loose(names[index]))) return undefined;
      return (fromZero && countedFromZero.has(name) ? countedFromZero : tierByName).get(name);
    });
  }

  /** Whether any column could play the role. */
  has(role: Role): boolean {
    return this.claimants(role).length > 0;
  }

  isGiven(role: Role): boolean {
    return this.given[role] !== undefined;
  }

  /** Whether the user said that no column plays the role. */
  isNone(role: Role): boolean {
    const name = this.given[role];
    if (name === undefined) return false;
    return role === 'cost' && loose(name) === 'geometry' ? true : loose(name) === 'none' && !this.names.includes(name);
  }

  /** The columns with the best claim: by the name that the user gave, or else by a usual name. */
  claimants(role: Role): number[] {
    const name = this.given[role];
    if (name === undefined) return this.likeliest(role);
    if (this.isNone(role)) return [];
    const [looseName, plainName] = [loose(name), plain(name)];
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

  /** The role that a column's name suggests, in whatever tier. */
  usualRole(index: number): string | undefined {
    return this.usual[index]?.role;
  }

  /** How the option `columns` names a column: by its place, as in `#1`, if it has no name of its own. */
  nameOf(index: number): string {
    const name = this.names[index];
    return name !== '' && this.names.indexOf(name) === this.names.lastIndexOf(name) ? name : `#${index + 1}`;
  }

  where(test: (index: number) => boolean): number[] {
    const found: number[] = [];
    for (let index = 0; index < this.names.length; index++) if (test(index)) found.push(index);
    return found;
  }

  /** The columns in the first tier of the role's usual names that has any. */
  protected likeliest(role: Role): number[] {
    const all = this.where((index) => this.usual[index]?.role === role);
    if (all.length < 2) return all;
    const best = all.reduce((least, index) => Math.min(least, this.usual[index]?.tier ?? 0), Infinity);
    return all.filter((index) => this.usual[index]?.tier === best);
  }
}
