// The bill of a plan, with what a map knows of how its edges were priced.
import { apportion, type BillRow, billOf, type Pricing } from '../../plan/bill.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Reading } from '../../reading.ts';
import { figurePlaces } from '../numbers.ts';
import { unitsOf } from './units.ts';

/** By the kind of an edge. A network that supplies the plan is no part of it. */
const GROUPS = {
  main: 'Mains',
  link: 'Links',
  plant: 'Links to plants',
  service: 'Service lines',
  grid: undefined,
} as const;

export const billFor = (plan: Plan, reading: Reading): BillRow[] => billOf(reading.problem, plan, pricingOf(reading));

function pricingOf(reading: Reading): Pricing {
  const { problem, trace } = reading;
  const units = unitsOf(reading);
  const { length } = problem.network.columns;
  if (!trace) return { units, ofEdge: (edge) => ({ group: 'Mains', length: length?.[edge] }), connectionAt: () => 0 };

  const { priceOf, roleOf, nodeConnectionCost } = trace;
  const sites = new Set(
    nodeConnectionCost ? trace.nodeOfFeature.filter((_, feature) => roleOf(feature) === 'site') : [],
  );
  return {
    units,
    ofEdge(edge) {
      const { kind, metres, rate, rateName, fixed } = priceOf(edge);
      return {
        group: GROUPS[kind],
        length: Number.isNaN(metres) ? undefined : metres,
        rate,
        rateName,
        connection: fixed,
      };
    },
    connectionAt: (node) => (sites.has(node) ? nodeConnectionCost : 0),
  };
}

/** Rounded as the total is for a person, so that they still add up to it. */
export const roundedCosts = (rows: { cost: number }[], total: number): number[] =>
  apportion(
    rows.map(({ cost }) => cost),
    total,
    figurePlaces(total),
  );
