// A short cut for the commonest call: a budget and a small tree of whole amounts, with at most a root. Its search takes
// a tenth of a millisecond, and the steps that serve every other question would add a third to that.
import { gather } from '../arrays.ts';
import { DEFAULT_TIME_LIMIT_MS, searchBytes } from '../limits.ts';
import { readEdges, readNodes } from '../network/check/objects.ts';
import { isAmount, jsonPath } from '../network/columns.ts';
import { isObject } from '../network/fields.ts';
import { toForest } from '../network/forest.ts';
import { ForestSolver } from '../solver/tree/solve-forest.ts';
import type { Result } from '../types.ts';
import { now } from './time-limit.ts';

const MOST_NODES = 500;
/** So many amounts under this add up exactly. */
const MOST_AMOUNT = 2 ** 43;
const FIELDS = new Set(['budget', 'nodes', 'edges', 'root', 'timeLimitMs']);

/** Gives just what the general way would, or else nothing. */
export function solveSmallTree(study: unknown, started: number): Result | undefined {
  if (!isObject(study) || Object.getPrototypeOf(study) !== Object.prototype) return undefined;
  let root: unknown;
  let timeLimitMs: unknown = DEFAULT_TIME_LIMIT_MS;
  for (const name in study) {
    if (!FIELDS.has(name)) return undefined;
    if (name === 'root') root = study.root;
    if (name === 'timeLimitMs') timeLimitMs = study.timeLimitMs;
  }
  const { budget, nodes, edges } = study;
  if (!isAmount(budget) || !Number.isSafeInteger(budget) || !isAmount(timeLimitMs)) return undefined;
  if (!Array.isArray(nodes) || !Array.isArray(edges) || nodes.length > MOST_NODES || edges.length !== nodes.length - 1)
    return undefined;

  const listed = readNodes(nodes, jsonPath);
  const columns = readEdges(edges, listed, jsonPath);
  const { ids } = listed;
  const top = root === undefined ? 0 : ids.indexOf(root);
  const forest = top >= 0 && areWhole(columns.value) && areWhole(columns.cost) && toForest(columns, top);
  if (!forest) return undefined;

  const { parent, edge, given } = forest;
  const cost = gather(columns.cost, edge);
  const solver = new ForestSolver(
    { parent, cost, value: gather(columns.value, given) },
    root === undefined ? undefined : [],
  );
  const limits = { deadline: started + timeLimitMs, now, memoryBytes: searchBytes(nodes.length) };
  const { plan, bound, proven } = solver.solve({ goal: { kind: 'value', budget }, gap: 0, limits });
  if (!plan) return undefined;

  const start = ids.at(given[plan.nodes[0]]);
  const held = [start];
  const built: Result['edges'] = [];
  for (let i = 1; i < plan.nodes.length; i++) {
    const v = plan.nodes[i];
    held.push(ids.at(given[v]));
    built.push({ from: ids.at(given[parent[v]]), to: held[i], cost: cost[v] });
  }
  const status = proven ? 'optimal' : 'feasible';
  return { status, value: plan.value, cost: plan.cost, bound, start, nodes: held, edges: built, warnings: [] };
}

function areWhole(amounts: Float64Array): boolean {
  for (let i = 0; i < amounts.length; i++)
    if (!(Number.isInteger(amounts[i]) && amounts[i] < MOST_AMOUNT)) return false;
  return true;
}
