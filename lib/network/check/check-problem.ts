// Turns an instance, or what a reader found, into a checked problem.
import { InputError, quote } from '../../errors.ts';
import { type Columns, jsonPath, type Locator } from '../columns.ts';
import { tidy } from '../decimals.ts';
import { type Fields, forLookUp, isObject } from '../fields.ts';
import { type Forest, toForest } from '../forest.ts';
import type { NodeIds } from '../ids.ts';
import { checkModel } from '../model.ts';
import { mayNeedSpares, type Problem, topOf } from '../problem.ts';
import { overloadedNodes, overloadWarnings, reachableValue } from '../reach.ts';
import { cutOffWarnings } from './cut-off.ts';
import { checkMarks, type Marks } from './marks.ts';
import { readObjects } from './objects.ts';
import { cycleError, span, spareWarnings } from './repair.ts';
import { scalesOf } from './scales.ts';
import { checkSettings } from './settings.ts';

/** Columns whose amounts and ends a reader has checked, and all else that it found. */
export interface Draft {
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
  const fields = forLookUp(instance);
  const { ids, columns } = readObjects(fields, locate);
  return checkProblem({ ids, columns, fields, locate });
}

export function checkProblem({ ids, columns, fields, marks: marked, locate = jsonPath, cutOffIsTold }: Draft): Problem {
  const settings = checkSettings(fields);
  const { loops, profit, warnings } = settings;
  const marks = checkMarks(fields, { ids, columns }, warnings, marked);
  const { loads, money, units } = checkModel(fields, columns, marks, warnings);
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

  const prices = [hasSpares && !mayNeedSpares(marks) && !columns.edgeValue ? costsIn(spanned, columns) : columns.cost];
  if (marks.sources.length > 0) prices.push(Float64Array.from(marks.sources, ({ cost }) => cost));
  if (columns.nodeCost) prices.push(columns.nodeCost);
  const { values, costs } = scalesOf(columns, prices, { profit, loads, money, units }, warnings);
  // Spelt out, since spreading objects would take a tenth of the time of a small solve.
  const problem: Problem = {
    id: settings.id,
    budget: settings.budget,
    target: settings.target,
    targetShare: settings.targetShare,
    profit,
    loops,
    gap: settings.gap,
    sequence: settings.sequence,
    timeLimitMs: settings.timeLimitMs,
    root: marks.root,
    sources: marks.sources,
    required: marks.required,
    excludedNodes: marks.excludedNodes,
    excludedEdges: marks.excludedEdges,
    built: marks.built,
    loads,
    money,
    units,
    warnings,
    network: { ids, columns, forest, hasSpares, values, costs },
  };
  if (loads || problem.targetShare !== undefined) checkReach(problem);
  return problem;
}

/** Warns of the loads that cannot be carried, and works out a target that is a share. */
function checkReach(problem: Problem): void {
  const overloaded = overloadedNodes(problem);
  problem.warnings.push(...overloadWarnings(problem, overloaded));
  if (problem.targetShare === undefined) return;
  const all = reachableValue(problem, overloaded);
  problem.target = problem.targetShare === 1 ? all : Math.min(all, tidy(problem.targetShare * all));
}

function costsIn(forest: Forest, { cost }: Columns): Float64Array {
  return Float64Array.from(forest.edge, (edge) => (edge < 0 ? 0 : cost[edge]));
}
