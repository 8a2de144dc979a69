import { InputError, quote } from '../errors.ts';
import { type Columns, checkNumbers, jsonPath, type Locator } from './columns.ts';
import { cutOffWarnings } from './cut-off.ts';
import { type Scale, scaleOf } from './decimals.ts';
import { type Forest, toForest } from './forest.ts';
import { NodeIds } from './ids.ts';
import { checkMarks, type Marks, type Rooted } from './marks.ts';
import { type Fields, isObject, readObjects } from './objects.ts';
import { cycleError, span, spareWarnings } from './repair.ts';
import { checkSettings, type Settings } from './settings.ts';

export type { Columns, Locator, Marks };

export interface Network {
  ids: NodeIds;
  /** Every node and edge, as given. */
  columns: Columns;
  /** Absent if the network has loops. Hung from `topOf` the problem. */
  forest: Forest | undefined;
  /** Whether the forest leaves out edges that are repeated or lead to their own node. */
  hasSpares: boolean;
  /** For profit, values and costs have one scale. */
  values: Scale;
  costs: Scale;
}

/** An instance that has passed every check that does not need a budget. */
export interface Problem extends Settings, Rooted {
  network: Network;
}

/** Columns whose amounts and ends a reader has checked, and all else that it found. */
export interface Filled {
  ids: NodeIds;
  columns: Columns;
  /** The fields of an instance, other than its nodes and edges. */
  fields: Fields;
  marks?: Partial<Marks>;
  locate?: Locator;
  /** Whether the reader has warned of value that is out of reach. */
  cutOffIsTold?: boolean;
}

export function checkInstance(instance: unknown, locate: Locator = jsonPath): Problem {
  if (!isObject(instance))
    throw new InputError('invalid', `expected an object with budget, nodes and edges, but found ${quote(instance)}`, {
      path: '$',
    });
  const { ids, columns } = readObjects(instance, locate);
  return checkFilled({ ids, columns, fields: instance, locate });
}

/** For nodes numbered from 1, read straight into columns. */
export function checkColumns(columns: Columns, fields: Fields, locate: Locator = jsonPath): Problem {
  checkNumbers(columns, locate);
  return checkFilled({ ids: NodeIds.numbered(1, columns.value.length), columns, fields, locate });
}

export function checkFilled({ ids, columns, fields, marks: marked, locate = jsonPath, cutOffIsTold }: Filled): Problem {
  const { id, budget, target, profit, loops, gap, sequence, timeLimitMs, warnings } = checkSettings(fields);
  const marks = checkMarks(fields, { ids, columns }, marked);
  const { root, sources, required, excludedNodes, excludedEdges, built } = marks;
  let forest = toForest(columns, topOf(marks));
  let spanned = forest as Forest;
  let hasSpares = false;
  if (!forest) {
    const spanning = span(columns, topOf(marks));
    spanned = spanning.forest;
    hasSpares = spanning.closing < 0;
    if (hasSpares) forest = spanning.forest;
    else if (!loops) throw cycleError(spanning, columns, ids, locate);
    if (!loops) warnings.push(...spareWarnings(spanning, columns, ids, locate));
  }
  if (!cutOffIsTold) warnings.push(...cutOffWarnings(spanned, columns, ids, marks));

  const worths = columns.edgeValue ? [columns.value, columns.edgeValue] : [columns.value];
  const prices = [hasSpares && !mayNeedSpares(marks) && !columns.edgeValue ? costsIn(spanned, columns) : columns.cost];
  if (sources.length > 0) prices.push(Float64Array.from(sources, ({ cost }) => cost));
  const values = profit
    ? scaleOf([...worths, ...prices], 'values and costs', warnings)
    : scaleOf(worths, 'values', warnings);
  const costs = profit ? values : scaleOf(prices, 'costs', warnings);
  return {
    id,
    budget,
    target,
    profit,
    loops,
    gap,
    sequence,
    timeLimitMs,
    root,
    sources,
    required,
    excludedNodes,
    excludedEdges,
    built,
    warnings,
    network: { ids, columns, forest, hasSpares, values, costs },
  };
}

/** The root, or else the first source, the first required node or the first node. */
export function topOf({ root, sources, required }: Rooted): number {
  return root ?? sources[0]?.node ?? required[0] ?? 0;
}

/** Whether a solver may be shown the repeated edges that the forest leaves out. */
export function mayNeedSpares({ sources, excludedEdges, built }: Marks): boolean {
  return sources.length + excludedEdges.length + built.length > 0;
}

function costsIn(forest: Forest, { cost }: Columns): Float64Array {
  return Float64Array.from(forest.edge, (edge) => (edge < 0 ? 0 : cost[edge]));
}

/** Only a question of target or profit can do without a budget. */
export function checkBudget({ budget, target, profit }: Problem): void {
  if (budget !== undefined || target !== undefined || profit) return;
  const reason = 'expected a budget, but found none; give it in the instance or as the budget option';
  throw new InputError('invalid', reason, { path: 'budget' });
}
