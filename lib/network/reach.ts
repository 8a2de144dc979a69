// What a plan could hold at any budget: which loads can be carried, and how much value there is.

import { flags } from '../arrays.ts';
import { InputError, quote } from '../errors.ts';
import { find, singletons, unite } from '../sets.ts';
import { type Warning, warning } from '../warnings.ts';
import { OVERLOADED } from './check/cut-off.ts';
import { fromUnits, toUnits } from './decimals.ts';
import type { Problem } from './problem.ts';
import { capacitiesOf, suppliesOf } from './supply.ts';

const MOST_NAMES = 5;

/** The edges that are not excluded, and that end at no node which is. */
function usableEdges(
  { network: { columns }, excludedNodes, excludedEdges }: Problem,
  without: number[] = [],
): number[] {
  const { value, from, to } = columns;
  const [isOut, isClosed] = [flags(value.length), flags(from.length)];
  for (const node of [...excludedNodes, ...without]) isOut[node] = 1;
  for (const edge of excludedEdges) isClosed[edge] = 1;
  const edges: number[] = [];
  for (let edge = 0; edge < from.length; edge++)
    if (!(isClosed[edge] | isOut[from[edge]] | isOut[to[edge]])) edges.push(edge);
  return edges;
}

/** The nodes that edges lead to, but whose load alone is more than any way there, or any source, can take. */
export function overloadedNodes(problem: Problem): number[] {
  const { load, from, to } = problem.network.columns;
  if (!load) return [];
  const [capacity, supplies] = [capacitiesOf(problem), suppliesOf(problem)];
  const least = supplies.reduce(
    (low, supply) => Math.min(low, supply.capacity),
    capacity.reduce((low, most) => Math.min(low, most), Infinity),
  );
  const heavy: number[] = [];
  for (let node = 0; node < load.length; node++) if (load[node] > least) heavy.push(node);
  if (heavy.length === 0) return [];

  // From the heaviest node down, each is tested once all that could carry it is joined. The last set is the supply.
  const links = usableEdges(problem)
    .map((edge) => [from[edge], to[edge], capacity[edge]])
    .concat(supplies.map((supply) => [load.length, supply.node, supply.capacity]))
    .sort((a, b) => (a[2] === b[2] ? 0 : b[2] - a[2]));
  const sets = singletons(load.length + 1);
  let joined = 0;
  const isSupplied = (node: number, need: number): boolean => {
    for (; joined < links.length && links[joined][2] >= need; joined++) unite(sets, links[joined][0], links[joined][1]);
    return find(sets, node) === find(sets, load.length);
  };
  return heavy
    .sort((a, b) => load[b] - load[a])
    .filter((node) => !isSupplied(node, load[node]))
    .filter((node) => isSupplied(node, 0));
}

/** Throws if every plan must hold such a node. */
export function overloadWarnings(problem: Problem, overloaded: readonly number[]): Warning[] {
  const { ids, columns } = problem.network;
  const supplies = suppliesOf(problem);
  const loadOf = (node: number): number => columns.load?.[node] ?? 0;
  for (const { node, cost, capacity } of supplies)
    if (cost === 0 && loadOf(node) > capacity) {
      const reason = `the start ${quote(ids.at(node))} has a load of ${loadOf(node)} of its own, but a capacity of ${capacity}`;
      throw new InputError('infeasible', reason, { path: 'capacity' });
    }
  if (overloaded.length === 0) return [];

  const largestSize = Math.max(...(problem.loads?.sizes ?? []).map(({ capacity }) => capacity));
  const largestSupply = supplies.reduce((most, { capacity }) => Math.max(most, capacity), 0);
  const described = (node: number): string => {
    const load = loadOf(node);
    const limit =
      load > largestSupply
        ? `the largest capacity of a source, ${largestSupply}`
        : largestSize > 0 && load > largestSize
          ? `the capacity of the largest size, ${largestSize}`
          : 'the capacity of every way to it';
    return `${quote(ids.at(node))} has a load of ${load}, which is more than ${limit}`;
  };
  const needed = problem.required.findIndex((node) => overloaded.includes(node));
  if (needed >= 0)
    throw new InputError('infeasible', `the required node ${described(problem.required[needed])}`, {
      path: `required[${needed}]`,
    });
  const others = overloaded.slice(1, MOST_NAMES).map((node) => quote(ids.at(node)));
  if (overloaded.length > MOST_NAMES) others.push(`${overloaded.length - MOST_NAMES} more`);
  const also = others.length > 0 ? `; nor can ${others.join(', ')} be supplied` : '';
  return [warning('cut_off', `${described(overloaded[0])}${OVERLOADED}${also}`)];
}

/** All the value that the starts can reach, or with none, that of the richest part. It heeds no total of loads. */
export function reachableValue(problem: Problem, overloaded: number[] = overloadedNodes(problem)): number {
  const { columns, values } = problem.network;
  const { from, to } = columns;
  const worth = toUnits(columns.value, values).slice();
  for (const node of [...problem.excludedNodes, ...overloaded]) worth[node] = 0;
  const supplies = suppliesOf(problem);
  const sets = singletons(worth.length);
  const [first, ...others] = supplies.filter(({ cost }) => cost === 0);
  for (const { node } of others) unite(sets, first.node, node);

  // A plan is a tree, so of the edges of a loop it earns all but the poorest.
  const edgeValue = columns.edgeValue && toUnits(columns.edgeValue, values);
  const edges = usableEdges(problem, overloaded);
  if (edgeValue) edges.sort((a, b) => edgeValue[b] - edgeValue[a]);
  for (const edge of edges) if (unite(sets, from[edge], to[edge]) && edgeValue) worth[from[edge]] += edgeValue[edge];
  for (let node = 0; node < worth.length; node++) if (find(sets, node) !== node) worth[find(sets, node)] += worth[node];

  const starts = supplies.length > 0 ? supplies.map(({ node }) => node) : problem.required.slice(0, 1);
  const parts = [...new Set(starts.map((node) => find(sets, node)))];
  const units =
    parts.length > 0 ? parts.reduce((sum, part) => sum + worth[part], 0) : worth.reduce((a, b) => Math.max(a, b));
  return fromUnits(units, values);
}
