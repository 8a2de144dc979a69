// Warns of what would give a sound-looking plan for another network than the one that was meant.

import { flags } from '../../arrays.ts';
import { type Place, quote } from '../../errors.ts';
import type { Columns } from '../../network/columns.ts';
import { partsOf } from '../../network/parts.ts';
import { Tally } from '../../records/tally.ts';
import { type Warning, warning } from '../../warnings.ts';
import type { EdgeColumns, Rules } from './choose/edges.ts';
import { hasOneRowEach, holderOf, type Numbered } from './number/number-nodes.ts';

/** A hundredth of a degree is about a kilometre. */
const MOST_DEGREES = 0.05;

export function warnOfDegrees({ records: { header }, cost: formula }: EdgeColumns, { cost }: Columns): void {
  const column = formula?.column;
  if (column === undefined || header.isGiven('cost') || !/leng|dist|^len$/.test(header.plainNames[column])) return;
  const name = header.names[column];
  if (/(\b|_)(k?m|mi|ft|met(er|re)s)\b/i.test(name)) return;
  if (cost.every((amount) => amount < MOST_DEGREES) && cost.some((amount) => amount > 0))
    header.warn(`each edge costs its ${quote(name)}, which is so small that it may be in degrees, not metres`);
  else if (/^shape/i.test(name))
    header.warn(
      `each edge costs its ${quote(name)}, which is in the units of its layer: perhaps degrees, or the stretched metres of Web Mercator`,
    );
}

/** Where the values are in the rows of the edges, and no option says whose they are. */
export function warnOfDirection(numbered: Numbered, { records }: EdgeColumns, starts: number[], rules: Rules): void {
  const { from, to } = numbered;
  if (rules.valueAt || !hasOneRowEach(numbered)) return;
  const isMet = flags(numbered.table.count);
  const converge = to.some((node, row) => from[row] >= 0 && isMet[node]++ > 0);
  for (const node of from) if (node >= 0) isMet[node] = 0;
  if (converge || starts.some((node) => isMet[node]))
    records.header.warn(
      `the rows seem to point towards the root, but each value is given to the row's "to"; if it belongs to the "from", set the option "valueAt" to from`,
    );
}

/** Where no option says where to start. */
export function warnOfRootRows({ table, from, to }: Numbered, { records }: EdgeColumns, warnings: Warning[]): void {
  if (!from.includes(-1)) return;
  const role = flags(table.count);
  const [PARENT, CHILD] = [1, 2];
  for (let row = 0; row < to.length; row++) {
    if (from[row] < 0 || to[row] < 0) continue;
    role[from[row]] |= PARENT;
    role[to[row]] |= CHILD;
  }
  const rows: number[] = [];
  for (let row = from.indexOf(-1); row >= 0; row = from.indexOf(-1, row + 1))
    if (role[to[row]] === PARENT) rows.push(row);
  if (rows.length === 0) return;
  const name = quote(table.at(to[rows[0]]));
  const reason =
    rows.length === 1
      ? `${name} looks like a root, but the plan may start anywhere; to start there, set the option "root"`
      : `${name} and ${rows.length - 1} more look like roots, but the plan may start anywhere; to start at them, set the option "root" or "sources"`;
  warnings.push(warning('doubtful', reason, records.place(rows[0])));
}

/** Where edges alone name a node, a name typed two ways would cut the network in two unseen. */
export function warnOfBreaks(
  numbered: Numbered,
  edges: EdgeColumns,
  columns: Columns,
  placeOf: (node: number) => Place,
  warnings: Warning[],
): void {
  const { table, listed } = numbered;
  if (table.count === listed) return;
  if (listed === 0 && partsOf(columns).every((part, _, parts) => part === parts[0])) return;
  const seen = new Map<string, number>();
  const twins = new Tally(warnings, 'doubtful');
  for (let node = 0; node < table.count && table.words > 0; node++) {
    const key = String(table.at(node))
      .normalize('NFKC')
      .toLowerCase()
      .replace(/^0+(?=\d)|\.0*$|[\s'\u2019_\u2013\u2014]|(?!^)-/g, '');
    const twin = seen.get(key);
    if (twin === undefined) seen.set(key, node);
    else if (node >= listed)
      twins.add(
        () => placeOf(node),
        `${quote(table.at(node))} and ${quote(table.at(twin))} are read as two different nodes`,
      );
  }
  if (twins.count > 0 || edges.isBeside) return;

  // A forest that is meant gives each of its roots a row.
  const hasRow = flags(table.count);
  const holder = holderOf(numbered, edges);
  for (let row = 0; row < numbered.to.length; row++) hasRow[holder(row)] = 1;
  const loose = hasRow.lastIndexOf(0);
  if (loose === -1) return;
  const end = edges.valueAt === 'from' ? 'from' : 'to';
  warnings.push(
    warning(
      'doubtful',
      `the edges form separate networks, and ${quote(table.at(loose))} is never a "${end}"; check its spelling`,
      placeOf(loose),
    ),
  );
}
