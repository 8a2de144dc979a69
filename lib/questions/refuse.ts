// Says why a question has no plan, and what would give it one.
import { InputError, quote } from '../errors.ts';
import { fromUnits, tidy } from '../network/decimals.ts';
import { partsOf } from '../network/parts.ts';
import type { Problem } from '../network/problem.ts';
import type { Finding, Solver, Terms } from '../solver/goal.ts';
import type { Reduced } from './reduce.ts';

/** The figures in a message are not worth a long search. */
const ROUGH_GAP = 0.02;

export interface Asked {
  problem: Problem;
  reduced: Reduced;
  solver: Solver;
  terms: Terms;
}

type Lack = Pick<Finding, 'bound' | 'least'>;

/** `offersBudget` is false where the option `budget` would not get past the error. */
export function refuse(asked: Asked, lack: Lack, offersBudget = true): InputError {
  const { problem, reduced, solver, terms } = asked;
  const apart = requiredApart(problem, reduced);
  if (apart) return apart;
  const { goal, limits } = terms;
  const need = { proven: lack.bound === -Infinity, budget: goal.budget, offersBudget };
  const isPastAnyBudget = need.proven && (goal.budget === Infinity || lack.least?.[0] === Infinity);
  if (goal.kind !== 'target' && isPastAnyBudget) return overCapacity();
  if (goal.kind !== 'target') return budgetError(problem, { ...need, least: lack.least ?? [0, Infinity] });

  const rough = { gap: problem.network.forest && !problem.loads ? 0 : ROUGH_GAP, limits };
  const { plan, bound }: Lack & Partial<Finding> =
    goal.budget === Infinity ? lack : solver.solve({ ...rough, goal: { ...goal, budget: Infinity } });
  if (bound > -Infinity) return budgetError(problem, { ...need, least: [Math.max(0, -bound), plan?.cost ?? Infinity] });
  const richest = solver.solve({ ...rough, goal: { kind: 'value', budget: Infinity } });
  if (richest.bound === -Infinity) return overCapacity();
  const most = fromUnits(Math.floor(Math.min(goal.target - 1, richest.bound)), problem.network.values);
  const within = problem.loads ? ' within the capacities' : '';
  const reason = `the target ${problem.target} is out of reach: at any budget, no plan${within} is worth more than ${most}`;
  return new InputError('infeasible', reason, { path: 'target' });
}

function overCapacity(): InputError {
  const reason =
    'the loads of the required nodes are together more than the sources and edges can carry, so no budget would do; raise a capacity, add a larger size, or require fewer';
  return new InputError('infeasible', reason, { path: 'required' });
}

function requiredApart(problem: Problem, { graph, required }: Reduced): InputError | undefined {
  if (required.length < 2) return undefined;
  const part = partsOf(graph);
  const stray = required.find((node) => part[node] !== part[required[0]]);
  if (stray === undefined) return undefined;
  const { sources, excludedNodes, excludedEdges, network } = problem;
  const start = problem.root ?? required[0];
  const from = sources.length > 0 ? 'a source' : quote(network.ids.at(start));
  const given = partsOf(network.columns);
  const starts = sources.length > 0 ? sources.map(({ node }) => node) : [start];
  const isCutOff =
    excludedNodes.length + excludedEdges.length > 0 && starts.some((node) => given[node] === given[stray]);
  const to = `the required node ${quote(network.ids.at(stray))}`;
  const why = isCutOff
    ? `every way from ${from} to ${to} uses what is excluded`
    : `no edges lead from ${from} to ${to}`;
  const path = `required[${problem.required.indexOf(stray)}]`;
  return new InputError('infeasible', `${why}, so no budget would do`, { path });
}

/** In the solver's units. */
interface Need {
  proven: boolean;
  budget: number;
  least: readonly [number, number];
  offersBudget: boolean;
}

function budgetError({ target, budget, required, network }: Problem, { proven, least, ...need }: Need): InputError {
  const { costs } = network;
  const lowest = Math.max(least[0], proven ? need.budget + +costs.whole : 0);
  // Costs that depend on loads are given to the cent, rounded so that both claims hold.
  const low = costs.whole ? fromUnits(lowest, costs) : Math.floor(tidy(100 * lowest)) / 100;
  const high = costs.whole ? fromUnits(least[1], costs) : Math.ceil(tidy(100 * least[1])) / 100;
  const [task, path] =
    target !== undefined
      ? [`reaching the target ${target}`, 'target']
      : required.length > 0
        ? ['connecting the required nodes', 'required']
        : ['paying for a start', 'budget'];
  const place = { path };
  if (proven) {
    const enough = high > low && high < Infinity ? `; ${high} is enough` : '';
    const reason = `${task} needs a budget of at least ${low}, but the budget is ${budget}${enough}`;
    return new InputError(
      'infeasible',
      reason,
      place,
      need.offersBudget && high < Infinity ? { budget: high } : undefined,
    );
  }
  const range = high < Infinity ? `between ${low} and ${high}` : `of at least ${low}`;
  const within = budget === undefined ? '' : ` within the budget of ${budget}`;
  const reason = `the search ran out of time or memory with no plan${within}, and no proof that there is none: ${task} needs a budget ${range}; raise the budget or timeLimitMs`;
  return new InputError('undecided', reason, place);
}
