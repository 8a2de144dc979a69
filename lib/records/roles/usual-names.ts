// The names that each role usually goes by, and how a column's name is brought to that form.
import { amountTable, type NamedAmount } from '../../options/amounts.ts';
import type { Role } from '../../options/types.ts';

export interface Usual {
  role: Role;
  /** A name is used only if no earlier tier has a match. */
  tier: number;
}

const otherNames: Partial<Record<Role, readonly string[]>> = {
  from: [
    'from',
    'source fromnode fromid sourceid sourcenode startnode frombus parentid parentnode',
    'src start parent node1 bus1 u',
    'fromjunction vertex1',
  ],
  to: [
    'to',
    'target tonode toid targetid targetnode endnode tobus childid childnode',
    'dst dest destination end child node2 bus2 v',
    'tojunction vertex2',
  ],
  id: ['id', 'node nodeid', 'name nodename bus', 'junction osmid vertexid', 'vertex'],
  x: ['x', 'lon lng long longitude easting', 'xdeg utmx xutm pointx xcoord coordx'],
  y: ['y', 'lat latitude northing', 'ydeg utmy yutm pointy ycoord coordy'],
};

function byName(tiersOfRoles: (readonly [string, readonly string[]])[]): Map<string, Usual> {
  return new Map(
    tiersOfRoles.flatMap(([role, tiers]) =>
      tiers.flatMap((names, tier) => names.split(' ').map((name) => [name, { role: role as Role, tier }] as const)),
    ),
  );
}

const tiersOf = ({ role, names }: NamedAmount): [Role, readonly string[]] => [role, names];
const alwaysRead = amountTable.filter(({ partOf }) => partOf.length === 0);

const optionalRoles = new Set<string>(amountTable.map(({ role }) => role));
for (const { role } of alwaysRead) optionalRoles.delete(role);

/** Whether a role's names mean something only while its part of the model is on. */
export const isOptional = (role: string): boolean => optionalRoles.has(role);

const basic = byName([...Object.entries(otherNames), ...alwaysRead.map(tiersOf)]);
export const optionalNames = byName(amountTable.filter(({ role }) => isOptional(role)).map(tiersOf));

/** PyPSA and others count an edge's ends from 0, so there `bus1` is the second. */
const countedFromZero = /^(bus|node|vertex)([012])$/;

/** What each of a header's plain names means, whatever parts of the model are on. */
export function basicMeanings(plainNames: readonly string[]): (Usual | undefined)[] {
  return plainNames.map((name) => {
    const [, stem, digit] = countedFromZero.exec(name) ?? [];
    if (stem === undefined || !plainNames.includes(`${stem}0`)) return basic.get(name);
    return digit === '2' ? undefined : { role: digit === '0' ? 'from' : 'to', tier: stem === 'bus' ? 2 : 4 };
  });
}

export const lastResortsOf = (role: Role): string[] =>
  amountTable.flatMap((amount) => (amount.role === role ? (amount.lastResorts?.split(' ') ?? []) : []));

const unit = /[\s_](m|km|ft|mi|met(er|re)s|eur|usd|gbp|chf|[km]?wh?)$/;
const bracketed = /[([].*[)\]]$/;
const LENGTH_UNIT = 'k?m|ft|foot|feet|mi|miles?|(?:kilo)?met(?:er|re)s?';
const perUnit = new RegExp(`(?:/|[\\s_([]per[\\s_]?|[\\s_([]pro[\\s_]|_p)\\s*(${LENGTH_UNIT})(?![a-z\\d\\xb2])`);
const pricedUnit = new RegExp(`(?:costs?|price|capex|kosten|preis|eur|usd|gbp|chf)[\\s_]+(${LENGTH_UNIT})$`);
/** A quick test, for headers with thousands of names. */
const mayNameUnit = /(\/|per|pro|_p|[\s_])\s*(k?m|f[toe]|kilo)/i;
const ownUnit = new RegExp(`[\\s_([](${LENGTH_UNIT})[)\\]]?$`);

/** Without letter case, or the spaces round it. */
export const loose = (name: string): string => name.slice(0, 200).normalize('NFKC').toLowerCase().trim();

const spaced = (name: string): string => loose(name.slice(0, 200).replace(/([a-z])(?=Per|(?<=Per)[A-Z])/g, '$1 '));

const metresIn = (unit: string): number =>
  unit.startsWith('k') ? 1000 : unit.startsWith('f') ? 0.3048 : unit.startsWith('mi') ? 1609.344 : 1;

/** For a name such as `EUR/km` or `cost_m`: the metres that its amount is for, and whether it could mean nothing else. */
export function perLengthIn(name: string): { metres: number; isSure: boolean } | undefined {
  if (!mayNameUnit.test(name)) return undefined;
  const words = spaced(name);
  const found = perUnit.exec(words) ?? pricedUnit.exec(words);
  // Routing tools call a length in metres `cost_m`.
  return found ? { metres: metresIn(found[1]), isSure: !/^(costs?|price)[\s_]+[a-z]+$/.test(words) } : undefined;
}

/** For a name such as `length_km`: the metres in its unit. */
export function lengthUnitIn(name: string): number | undefined {
  const found = ownUnit.exec(loose(name));
  return found ? metresIn(found[1]) : undefined;
}

/** `Length (m)`, `length_m` and `LENGTH` all give `length`. A cost per metre is not a cost, and keeps its unit. */
export function plain(name: string): string {
  if (/^[a-z]*$/.test(name)) return name;
  const lower = loose(name);
  // In `p_mw` the unit is most of the name.
  const keepsUnit = /^p_/.test(lower) || perLengthIn(name) !== undefined;
  const bare = keepsUnit ? lower : lower.replace(bracketed, '').replace(unit, '');
  return bare.replace(/[^a-z\d\u00c0-\u1fff\u3040-\ud7ff]/g, '');
}
