// A plan as a table of its steps.
import type { Problem } from '../../network/problem.ts';
import type { Plan } from '../../plan/plan.ts';
import { type Step, stepsOf } from '../steps.ts';
import { csv } from './csv.ts';

/** The plan in build order: its starts, then its edges. It is an edge table too, so it can be read back. */
export function planCsv(plan: Plan, problem: Problem): string {
  const { loads, network } = problem;
  const { length, nodeCost } = network.columns;
  return csv<Step>(
    [
      ['step', ({ number }) => number],
      ['from', ({ from }) => (from < 0 ? '' : network.ids.at(from))],
      ['to', ({ node }) => network.ids.at(node)],
      ['cost', ({ cost }) => cost],
      ['value', ({ value }) => value],
      ['total_cost', ({ totalCost }) => totalCost],
      ['total_value', ({ totalValue }) => totalValue],
      loads && ['load', ({ load }) => load],
      (loads ?? length) && ['length', (step) => step.length],
      !!loads?.sizes.length && ['size', ({ size }) => size?.name],
      nodeCost && ['node_cost', ({ node }) => nodeCost[node]],
    ],
    stepsOf(plan, problem),
  );
}
