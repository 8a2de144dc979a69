// Which property names a Point or a building, and the rows of `details` that go with it.
import type { Context } from '../../../records/context.ts';
import type { Tabular } from '../../../records/records.ts';
import type { Sheet } from './sheet.ts';
import type { Sorted } from './sorted.ts';

export interface SiteIds {
  /** The property, if it is one. */
  name?: string;
  /** Unchecked. Nothing for a site that is known by its number. */
  idOf(site: number): unknown;
}

/** `areNamed` says whether the lines name their ends. */
export function siteIdsOf(sites: Sheet, areNamed: boolean, context: Context): SiteIds {
  if (sites.header.isNone('id')) return { idOf: () => undefined };
  const column = idColumnOf(sites, areNamed, context);
  const cell = sites.cells(column);
  // A lone "nan" among keys, or among names that lines refer to, is an id like any other.
  const isLabel = !areNamed && column !== undefined && sites.header.plainNames[column].endsWith('name');
  const verdicts = new Map<string, boolean>();
  const standsForNone = (text: string): boolean => {
    if (!isMissing(text)) return false;
    if (!verdicts.has(text))
      verdicts.set(text, isLabel || sites.features.numbers.filter((_, site) => cell(site) === text).length > 1);
    return verdicts.get(text) === true;
  };
  const idOf = (site: number): unknown => {
    const found = cell(site);
    return found === undefined || (typeof found === 'string' && standsForNone(found))
      ? sites.features.ownId(site)
      : found;
  };
  return { name: sites.nameOf(column), idOf };
}

/** How pandas and databases write an empty name. `None` and `NA` can be names. */
export const isMissing = (name: string): boolean =>
  name.length < 7 && /^(nan|NaN|null|NULL|<NA>|<[Nn]ull>)$/.test(name);

/** Absent where the features' own ids serve, or their numbers. */
function idColumnOf(sites: Sheet, areNamed: boolean, { options }: Context): number | undefined {
  const { header, features, count, ownColumns } = sites;
  if (count === 0) return undefined;
  if (options.columns?.id !== undefined) return header.find('id');
  const plainNames = header.plainNames.slice(0, ownColumns);
  const firstOf = (...names: string[]): number | undefined => {
    const column = names.map((name) => plainNames.indexOf(name)).find((column) => column >= 0);
    return column === undefined ? undefined : header.take('id', column);
  };
  const hasOwnIds = features.numbers.every((_, site) => features.ownId(site) !== undefined);
  // Few buildings have a name, so any key that a GIS gives them comes first.
  if (options.connect)
    return (
      firstOf('id', 'node', 'nodeid', 'osmid') ?? (hasOwnIds ? undefined : firstOf('fid', 'objectid', 'gid', 'name'))
    );
  if (hasOwnIds) return header.names.some((name) => /^id$/i.test(name)) ? firstOf('id') : undefined;
  // Another tool's key names a Point only where lines refer to it. Otherwise the Point keeps its number.
  const own = header.claimants('id').filter((column) => column < ownColumns);
  const isOrdinary = (column: number): boolean => /^(id|node(id|name)?|name|bus)$/.test(plainNames[column]);
  return own.length > 0 && (areNamed || own.some(isOrdinary)) ? header.find('id') : undefined;
}

/** Where there are no sites, the rows are about the lines. */
export function addDetails({ sites, lines }: Sorted, details: Tabular, context: Context): void {
  const sheet = sites.count > 0 ? sites : lines;
  const { idOf } = siteIdsOf(sheet, lines.header.has('from') && lines.header.has('to'), context);
  const noun = sheet === lines ? 'line' : context.options.connect ? 'building' : 'node';
  sheet.addDetails(details, { idOf, noun }, context);
}
