// Chooses the units in which the solver adds values and costs.
import type { Warning } from '../../warnings.ts';
import type { Columns } from '../columns.ts';
import { FRACTIONS, type Scale, scaleOf } from '../decimals.ts';
import { type Model, type Money, worthOf } from '../model.ts';

export interface Scales {
  values: Scale;
  /** A profit is counted in this too. */
  costs: Scale;
}

/** The bound on a graph is exact for totals up to this. */
const MOST_UNITS = 2 ** 51;

/** What each node and edge adds to the profit over the network's life, before the cost of building it. */
export function earningsOf(
  { value, from, edgeValue, length }: Columns,
  money: Money,
): Pick<Columns, 'value' | 'edgeValue'> {
  const { price = 1, upkeep } = money;
  const worth = worthOf(money);
  const onEdge = (_: number, edge: number): number =>
    worth * (price * (edgeValue?.[edge] ?? 0) - upkeep * (length?.[edge] ?? 0));
  return {
    value: value.map((amount) => worth * price * amount),
    edgeValue: edgeValue || (upkeep > 0 && length) ? new Float64Array(from.length).map(onEdge) : undefined,
  };
}

/** `prices` are all the costs that a plan could add up. */
export function scalesOf(
  columns: Columns,
  prices: Float64Array[],
  { profit, loads, money }: Model & { profit: boolean },
  warnings: Warning[],
): Scales {
  const worths = ({ value, edgeValue }: Pick<Columns, 'value' | 'edgeValue'>): Float64Array[] =>
    edgeValue ? [value, edgeValue] : [value];
  if (profit && !loads && !money) {
    const both = scaleOf([...worths(columns), ...prices], 'values and costs', warnings);
    return { values: both, costs: both };
  }
  const values = scaleOf(worths(columns), 'values', warnings);
  if (loads) return { values, costs: FRACTIONS };
  const costs = scaleOf(prices, 'costs', warnings);
  if (!profit || !money) return { values, costs };
  const earnings = worths(earningsOf(columns, money)).map((amounts) => amounts.map(Math.abs));
  // Present values have endless digits, which is no fault of the input. Costs keep theirs, as far as the total allows.
  const all = [...earnings, ...prices];
  const places = Math.max(costs.places, scaleOf(all, 'earnings and costs', []).places);
  const total = all.reduce((sum, amounts) => amounts.reduce((a, b) => a + b, sum), 0);
  const fits = total * 10 ** places <= MOST_UNITS;
  return { values, costs: fits ? { ...costs, places } : scaleOf(all, 'earnings and costs', warnings) };
}
