// Reads an instance's node and edge objects into columns, checking each field in a plain loop.

import { floats, ints } from '../../arrays.ts';
import { type Fix, InputError, type Place, quote } from '../../errors.ts';
import { amountsOf, type NamedAmount } from '../../options/amounts.ts';
import type { NodeId } from '../../types.ts';
import { type Columns, checkNodeCount, isAmount, type Locator, notAnAmount } from '../columns.ts';
import { addDecimals } from '../decimals.ts';
import { type Fields, flagAt, invalid, isObject } from '../fields.ts';
import { isId, NodeIds, notAnId } from '../ids.ts';
import { isNumeric, partsInUse } from '../model.ts';

/** Whether a field that has one choice is set. */
function choiceAt(fields: Fields, name: string, choice: string): boolean {
  const found = fields[name] ?? undefined;
  if (found !== undefined && found !== choice) throw invalid(name, `"${choice}"`, found);
  return found === choice;
}

interface Nodes {
  ids: NodeIds;
  value: Float64Array;
}

/** Heeds `junctions`, `repeats`, and the fields that call for more amounts. Junctions come after the listed nodes. */
export function readObjects(instance: Fields, locate: Locator): { ids: NodeIds; columns: Columns } {
  const nodes = listAt(instance, 'nodes');
  const edges = listAt(instance, 'edges');
  const junctions = flagAt(instance, 'junctions');
  const sums = choiceAt(instance, 'repeats', 'sum');
  const found = junctions || sums ? gatherNodes(nodes, junctions ? edges : [], sums, locate) : readNodes(nodes, locate);
  const { ids } = found;
  const columns = readEdges(edges, found, locate);
  choiceAt(instance, 'valueAt', 'edge');
  const hasNodeLoads = (): boolean => (nodes as Fields[]).some(({ load }) => isNumeric(load));
  for (const amount of amountsOf(partsInUse(instance, hasNodeLoads))) {
    const isOfNodes = amount.of === 'nodes';
    const indexOf = (item: Fields, row: number): number => (isOfNodes && sums ? ids.indexOf(item.id) : row);
    const [items, count] = isOfNodes ? [nodes, ids.count] : [edges, edges.length];
    const column = readAmount(amount, items as Fields[], count, indexOf, locate);
    if (column) columns[amount.name] = column;
  }
  return { ids, columns };
}

function listAt(instance: Fields, path: 'nodes' | 'edges'): readonly unknown[] {
  const list = instance[path];
  if (Array.isArray(list)) return list;
  throw invalid(path, `a list of ${path}`, list);
}

function notAnObject(fields: string, found: unknown, place: Place): InputError {
  return new InputError('invalid', `expected an object with ${fields}, but found ${quote(found)}`, place);
}

export function readNodes(nodes: readonly unknown[], locate: Locator): Nodes {
  checkNodeCount(nodes.length);
  const values = floats(nodes.length);
  const firstId = isObject(nodes[0]) ? nodes[0].id : undefined;
  const first = typeof firstId === 'number' ? firstId | 0 : 0;
  let numbered = true;
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    if (!isObject(node)) throw notAnObject('id and value', node, locate('nodes', i));
    const { id, value } = node;
    if (id !== first + i) {
      if (!isId(id)) throw notAnId(id, locate('nodes', i, 'id'));
      numbered = false;
    }
    if (!isAmount(value)) throw notAnAmount('value', value, locate('nodes', i, 'value'));
    values[i] = value;
  }
  if (numbered) return { ids: NodeIds.numbered(first, nodes.length), value: values };
  const list = (nodes as Fields[]).map((node) => node.id as NodeId);
  return { ids: NodeIds.listed(list, locate), value: values };
}

/** Slower than `readNodes`: it adds up a node's repeats if `sums`, and lists the unlisted ends of `edges`. */
function gatherNodes(nodes: readonly unknown[], edges: readonly unknown[], sums: boolean, locate: Locator): Nodes {
  const list: NodeId[] = [];
  const values: number[] = [];
  const indexes = new Map<string, number>();
  const add = (id: NodeId, value: number): void => {
    indexes.set(String(id), list.push(id) - 1);
    values.push(value);
  };
  for (const [i, node] of nodes.entries()) {
    if (!isObject(node)) throw notAnObject('id and value', node, locate('nodes', i));
    const { id, value } = node;
    if (!isId(id)) throw notAnId(id, locate('nodes', i, 'id'));
    if (!isAmount(value)) throw notAnAmount('value', value, locate('nodes', i, 'value'));
    const earlier = sums ? indexes.get(String(id)) : undefined;
    if (earlier === undefined) add(id, value);
    else values[earlier] = addDecimals(values[earlier], value);
  }
  for (const edge of edges)
    for (const id of isObject(edge) ? [edge.from, edge.to] : []) if (isId(id) && !indexes.has(String(id))) add(id, 0);
  checkNodeCount(list.length);
  return { ids: NodeIds.listed(list, locate), value: Float64Array.from(values) };
}

/** An end that is nearly a listed node is more likely a slip than a junction. */
const junctionsFix = (near: NodeId | undefined): Fix | undefined =>
  near === undefined ? { junctions: true } : undefined;

export function readEdges(edges: readonly unknown[], { ids, value }: Nodes, locate: Locator): Columns {
  const from = ints(edges.length);
  const to = ints(edges.length);
  const cost = floats(edges.length);
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    if (!isObject(edge)) throw notAnObject('from, to and cost', edge, locate('edges', i));
    from[i] = ids.indexOf(edge.from);
    if (from[i] < 0) throw ids.missing(edge.from, locate('edges', i, 'from'), junctionsFix);
    to[i] = ids.indexOf(edge.to);
    if (to[i] < 0) throw ids.missing(edge.to, locate('edges', i, 'to'), junctionsFix);
    const amount = edge.cost;
    if (!isAmount(amount)) throw notAnAmount('cost', amount, locate('edges', i, 'cost'));
    cost[i] = amount;
  }
  return { value, from, to, cost };
}

/** Nothing if no item has the amount. Items of one index add up. */
function readAmount(
  { name, of, field, blank }: NamedAmount,
  items: readonly Fields[],
  count: number,
  indexOf: (item: Fields, row: number) => number,
  locate: Locator,
): Float64Array | undefined {
  // A result gives each edge's value whenever `valueAt` is set.
  let column = name === 'edgeValue' ? floats(count) : undefined;
  for (let row = 0; row < items.length; row++) {
    const found = items[row][field] ?? blank;
    if (found === blank && (column || items[row][field] !== blank)) continue;
    if (found !== blank && !isAmount(found)) throw notAnAmount(field, found, locate(of, row, field));
    column ??= floats(count).fill(blank);
    const index = indexOf(items[row], row);
    column[index] = column[index] === blank ? (found as number) : addDecimals(column[index], found as number);
  }
  return column;
}
