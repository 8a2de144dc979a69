// Works out why edges name a node that the list of nodes lacks, and so which fix to give.
import { type Fix, InputError, quote } from '../../../errors.ts';
import { type Lookup, NodeIds } from '../../../network/ids.ts';
import { splitPrefix } from '../../../records/prefixes.ts';
import { fittest, MOST_TRIED } from '../../../records/roles/refusals.ts';
import type { EdgeColumns } from '../choose/edges.ts';
import type { NodeColumns } from '../choose/nodes.ts';

interface Ends {
  table: Lookup;
  listed: number;
  from: Int32Array;
  to: Int32Array;
}

interface Signs {
  /** Whether any end at all is a listed node. */
  meets: boolean;
  arePositions: boolean;
}

/** The fix where the edges name the cells of another column far more than those of the ids. */
export function betterId({ records, id, fitness }: NodeColumns): Fix | undefined {
  const { header } = records;
  if (id === undefined || header.isGiven('id')) return undefined;
  const others = header.free().slice(0, MOST_TRIED);
  const best = fittest(
    others.filter((column) => !header.couldBe('value', column)),
    fitness,
  );
  return best !== undefined && fitness(best) >= 0.5 && fitness(best) > 2 * fitness(id)
    ? header.fix([['id', best]])
    : undefined;
}

/** The search for slips compares about this many pairs of ids, or else one id with all. */
const MOST_COMPARED = 200_000;

export function unknownNode(
  { table, listed, from, to }: Ends,
  edges: EdgeColumns,
  nodes: NodeColumns,
  signs: Signs,
): InputError {
  const known = NodeIds.of({ count: listed, at: (node) => table.at(node), indexOf: () => -1 });
  const placeOf = (node: number): ReturnType<typeof edges.records.place> => {
    const row = from.findIndex((end, row) => end === node || to[row] === node);
    return edges.records.place(row, edges.ends?.[from[row] === node ? 0 : 1]);
  };
  // An end that is nearly a listed node is more likely a slip than a junction.
  const last = Math.min(table.count, listed + Math.ceil(MOST_COMPARED / listed));
  for (let node = listed; node < last; node++)
    if (known.nearMatch(table.at(node)) !== undefined) return known.missing(table.at(node), placeOf(node));

  const others = table.count - listed - 1;
  const found = `expected the id of a listed node, but found ${quote(table.at(listed))}${others > 0 ? ` (and ${others} more)` : ''}`;
  const refuse = (advice: string, fix?: Fix): InputError =>
    new InputError('unknown_node', `${found}; ${advice}`, placeOf(listed), fix);
  const { header } = nodes.records;
  const fix = betterId(nodes);
  if (fix)
    return refuse(
      `the edges seem to name the nodes' ${quote((fix.columns as Fix).id)}, which the option "columns" can make the id`,
      fix,
    );
  if (signs.arePositions) {
    const advice =
      'if the ends are positions in the list of nodes, counted from 0, set the option "columns" to "id=none"';
    return refuse(advice, header.fix([['id', undefined]]));
  }
  if (table.at(listed) === '') return refuse('every edge needs two ends');
  const mark = ['-1', 'NA', 'NULL', 'null', 'None'].find((id) => table.indexOf(id) >= listed);
  if (mark && table.indexOf('-2') < 0)
    return refuse(`if ${mark} marks a root, remove its edges: as a junction it would join separate trees`);
  const [prefix, rest] = splitPrefix(String(table.at(listed)));
  const twin = prefix === '' ? -1 : table.indexOf(rest);
  if (!signs.meets && twin >= 0 && twin < listed)
    return refuse(
      `it differs from ${quote(table.at(twin))} by the prefix ${quote(prefix)}; spell the ids alike in both files`,
    );
  if (!signs.meets) return refuse(`no edge names any listed node, such as ${quote(table.at(0))}`);
  return refuse('to take such nodes as junctions of no value, set the option "junctions"', { junctions: true });
}
