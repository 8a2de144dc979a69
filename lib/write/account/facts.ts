// The figures of a plan in words, which the summary and the report share.
import { sumAt } from '../../arrays.ts';
import { placeName } from '../../drawing/names.ts';
import type { Problem } from '../../network/problem.ts';
import { reachableValue } from '../../network/reach.ts';
import { suppliesOf } from '../../network/supply.ts';
import { returnsOf, type Totals } from '../../plan/money.ts';
import type { Plan } from '../../plan/plan.ts';
import { startCosts, totalLength } from '../../plan/totals.ts';
import type { Reading } from '../../reading.ts';
import type { Returns, Units } from '../../types.ts';
import { counted, distance, exact, figure, percent, withUnit } from '../numbers.ts';
import { densityOf, unitsOf } from './units.ts';
import { capital, nounOf, profitName } from './words.ts';

export interface Fact {
  label: string;
  text: string;
  /** What the figure is a part of, or how it was worked out. */
  note?: string;
}

type FactName = 'served' | 'length' | 'density' | 'load' | 'profit' | 'income' | 'upkeep' | 'payback' | 'irr';

/** In the order in which they are shown. Those that do not apply are undefined. */
export type Facts = Record<'value' | 'cost', Fact> & Partial<Record<FactName, Fact>>;

/** `write` is for the three main amounts: the value, the cost and the profit. */
export function factsOf(plan: Plan, reading: Reading, write: typeof figure = figure): Facts {
  const { problem } = reading;
  const { value, cost } = plan.figures;
  const { budget } = problem;
  const units = unitsOf(reading);
  const reachable = reachableValue(problem);
  const [served, all] = servedOf(plan, problem);
  const length = lengthOf(plan.edges, reading);
  const load = plan.carried?.load.subarray(0, plan.starts).reduce((sum, supplied) => sum + supplied, 0);
  return {
    value: {
      label: 'Value',
      text: withUnit(value, units.value, write),
      note: reachable > 0 ? `${percent(value / reachable)} of ${write(reachable)} within reach` : undefined,
    },
    cost: {
      label: 'Cost',
      text: withUnit(cost, units.cost, write),
      note: budget ? `${percent(cost / budget)} of the budget` : undefined,
    },
    served:
      all > 0
        ? {
            label: `${capital(nounOf(reading))}s served`,
            text: figure(served),
            note: `of the ${figure(all)} that have a value`,
          }
        : undefined,
    length:
      length === undefined
        ? undefined
        : { label: 'Length', text: lengthText(length, units), note: lengthNote(plan, reading) },
    density: yieldOf(value, length, cost, units),
    load:
      load === undefined
        ? undefined
        : { label: 'Load', text: withUnit(load, units.load), note: 'all the loads served, added up' },
    ...moneyFacts(plan, problem, units, write),
  };
}

/** How many of the nodes that have a value the plan holds, and how many there are. */
export function servedOf({ nodes }: Plan, { network: { columns } }: Problem): [served: number, all: number] {
  return [nodes.filter((node) => columns.value[node] > 0).length, columns.value.filter(Boolean).length];
}

/** Nothing if edges have no length. A network that supplies the plan is no part of it. */
export function lengthOf(edges: Int32Array, { problem, trace }: Reading): number | undefined {
  const lengths = problem.network.columns.length ?? trace?.metres;
  const own = edges.filter((edge) => trace?.kindOf(edge) !== 'grid');
  return lengths && sumAt(lengths, own);
}

export const lengthText = (length: number, units: Units): string =>
  units.length === 'm' ? distance(length) : withUnit(length, units.length);

function lengthNote({ edges }: Plan, reading: Reading): string | undefined {
  const { problem, trace } = reading;
  const isBuilt = new Set(problem.built);
  const parts: [string, Int32Array][] = [
    ['of service lines', edges.filter((edge) => trace?.kindOf(edge) === 'service')],
    ['built', edges.filter((edge) => isBuilt.has(edge))],
  ];
  const texts = parts.flatMap(([what, some]) => {
    const length = lengthOf(some, reading);
    return length ? `${lengthText(length, unitsOf(reading))} ${what}` : [];
  });
  return texts.length > 0 ? texts.join(', ') : undefined;
}

/** With no lengths, the cost stands in. */
function yieldOf(value: number, length: number | undefined, cost: number, units: Units): Fact | undefined {
  const [label, unit] = densityOf(units);
  if (length) return { label, text: withUnit(value / length, unit) };
  if (!(value > 0 && cost > 0)) return undefined;
  return { label: `Cost for each ${units.value ?? 'unit of value'}`, text: withUnit(cost / value, units.cost) };
}

export const totalsOf = (plan: Plan, problem: Problem): Totals => ({
  ...plan.figures,
  length: totalLength(problem, plan),
});

function moneyFacts(plan: Plan, problem: Problem, units: Units, write: typeof figure): Partial<Facts> {
  const { money } = problem;
  const returns = money && returnsOf(money, totalsOf(plan, problem));
  const profit = plan.figures.profit ?? returns?.npv;
  if (profit === undefined) return {};
  const [label, text] = [capital(profitName(problem)), withUnit(profit, units.cost, write)];
  if (!money || !returns) return { profit: { label, text, note: 'the value less the cost' } };
  const life = counted(money.years ?? 1, 'year');
  const yearly = (label: string, amount: number): Fact => ({
    label,
    text: withUnit(amount, units.cost),
    note: 'a year',
  });
  return {
    profit: {
      label,
      text,
      note: `over ${life}${money.interest > 0 ? `, at ${exact(100 * money.interest)}% interest` : ''}`,
    },
    income: yearly('Income', returns.income),
    upkeep: money.upkeep > 0 ? yearly('Upkeep', returns.upkeep) : undefined,
    ...(plan.figures.cost > 0 && {
      payback: {
        label: 'Payback',
        text: paybackText(returns),
        note: returns.payback !== null ? 'with no interest' : money.years ? `in the ${life} of its life` : undefined,
      },
      irr: returns.irr === null ? undefined : { label: 'Internal rate of return', text: percent(returns.irr) },
    }),
  };
}

export const paybackText = ({ payback }: Returns): string =>
  payback === null ? 'never' : counted(Number(payback.toFixed(payback < 0.1 ? 2 : 1)), 'year');

/** The root, or a source. */
export interface Start {
  name: string;
  isOpen: boolean;
  /** With loads, if it is open. */
  load: number | undefined;
  capacity: number;
  cost: number;
}

/** Those that the plan opens come first. */
export function startsOf(plan: Plan, reading: Reading): Start[] {
  const { problem } = reading;
  const costs = startCosts(problem, plan);
  const places = new Map(Array.from(plan.nodes.subarray(0, plan.starts), (node, i) => [node, i]));
  const starts = suppliesOf(problem).map(({ node, capacity }): Start => {
    const i = places.get(node) ?? -1;
    return {
      name: placeName(reading, node),
      isOpen: i >= 0,
      load: plan.carried?.load[i],
      capacity,
      cost: costs[i] ?? 0,
    };
  });
  return starts.sort((a, b) => +b.isOpen - +a.isOpen);
}
