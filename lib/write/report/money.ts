// The report's bill of quantities and cash flow.
import { addDecimals } from '../../network/decimals.ts';
import { billGroups } from '../../plan/bill.ts';
import { cashFlowOf, type Period } from '../../plan/cash-flow.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Reading } from '../../reading.ts';
import { billFor, roundedCosts } from '../account/bill.ts';
import { totalsOf } from '../account/facts.ts';
import { unitsOf } from '../account/units.ts';
import { counted, exact, figure, figurePlaces, withUnit } from '../numbers.ts';
import { roundNumber } from '../svg/pen.ts';
import { balanceChart } from './charts.ts';
import { type Content, headed, note, paragraph, section, table } from './html.ts';

/** The first years have a row each, and the others share about this many. */
const [SINGLE_YEARS, LATER_ROWS] = [5, 10];
const MOST_BARS = 60;

export function billSection(plan: Plan, reading: Reading): Content {
  const bill = billFor(plan, reading);
  if (bill.length === 0) return undefined;
  const { cost: total } = plan.figures;
  const [costs, unit] = [roundedCosts(bill, total), unitsOf(reading).cost];
  const shareOf = (cost: number): string => (total > 0 ? `${((100 * cost) / total).toFixed(1)}%` : '–');
  const groups = new Set(bill.map(({ group }) => group));
  const hasSubtotals = groups.size > 1 && groups.size < bill.length;
  const subtotals = new Set<Content[]>();
  const rows = billGroups.flatMap((group): Content[][] => {
    const own = bill.flatMap((row, i) => (row.group === group ? { ...row, cost: costs[i] } : []));
    const cells = own.map(({ item, quantity, unit, rate, cost }) => [
      item,
      figure(quantity < 10 ? quantity : Math.round(quantity)),
      unit.replace(' x ', ' × '),
      rate === undefined ? 'varies' : exact(rate),
      exact(cost),
      shareOf(cost),
    ]);
    if (!hasSubtotals || own.length === 0) return cells;
    if (own.length === 1) {
      subtotals.add(cells[0]);
      return cells;
    }
    const sum = own.reduce((all, { cost }) => addDecimals(all, cost), 0);
    const subtotal = [`${group}, in all`, '', '', '', exact(sum), shareOf(sum)];
    subtotals.add(subtotal);
    return [...cells, subtotal];
  });
  const head = ['Item', 'Quantity', 'Unit', headed('Rate', unit), headed('Cost', unit), 'Share'];
  const hasSizes = !!reading.problem.loads?.sizes.length;
  const remarks = [
    bill.some(({ quantity }) => !Number.isInteger(quantity)) &&
      'Costs were worked out before the quantities were rounded. ',
    hasSizes && 'Any other cost of a stretch, such as digging, comes on top of the price of its size.',
  ].filter(Boolean);
  return section(
    'Bill of quantities',
    rows.length > 12,
    table({ columns: 'lrlrrr', head, rows, subtotals, total: ['Total', '', '', '', figure(total), shareOf(total)] }),
    remarks.length > 0 && note(remarks),
  );
}

export function cashFlowSection(plan: Plan, reading: Reading): Content {
  const { money } = reading.problem;
  if (!money || plan.nodes.length === 0) return undefined;
  const { years = 1, interest, upkeep } = money;
  const [totals, unit] = [totalsOf(plan, reading.problem), unitsOf(reading).cost];
  const endsAt = (step: number, singles = 0): number[] =>
    Array.from({ length: years }, (_, i) => i + 1).filter(
      (year) => year <= singles || year % step === 0 || year === years,
    );
  const step = years <= SINGLE_YEARS + LATER_ROWS ? 1 : Math.max(SINGLE_YEARS, roundNumber(years / LATER_ROWS, 1));
  const periods = cashFlowOf(money, totals, endsAt(step, SINGLE_YEARS));

  // One number of decimal places for the whole table, so that its columns line up.
  const places = figurePlaces(Math.max(totals.cost, periods[1].income));
  const write = (amount: number): string => (amount === 0 ? '–' : exact(Number(amount.toFixed(Math.min(20, places)))));
  const columns = [
    ['Cost', ({ cost }) => -cost],
    ['Income', ({ income }) => income],
    ...(upkeep > 0 ? [['Upkeep', (period) => -period.upkeep] satisfies Flow] : []),
    ['Net', ({ net }) => net],
    ...(interest > 0 ? [['Worth today', ({ discounted }) => discounted] satisfies Flow] : []),
  ] satisfies Flow[];
  const yearsOf = ({ first, last }: Period): string => (first === last ? `${last}` : `${first}–${last}`);
  const balance = interest > 0 ? 'Balance, worth today' : 'Balance';
  return section(
    'Cash flow',
    true,
    paragraph(breakEvenText(cashFlowOf(money, totals, endsAt(1)), interest, unit)),
    years > 1 &&
      balanceChart(cashFlowOf(money, totals, endsAt(Math.ceil(years / MOST_BARS))), withComma(balance, unit)),
    table({
      columns: `l${'r'.repeat(columns.length + 1)}`,
      head: ['Year', ...columns.map(([label]) => headed(label, unit)), headed('Balance', unit)],
      rows: periods.map((period) => [
        yearsOf(period),
        ...columns.map(([, of]) => write(of(period))),
        write(period.balance),
      ]),
      total: ['Total', ...columns.map(([, of]) => write(periods.reduce((sum, period) => sum + of(period), 0))), ''],
    }),
  );
}

type Flow = [label: string, amountOf: (period: Period) => number];

export const withComma = (label: string, unit: string | undefined): string => (unit ? `${label}, ${unit}` : label);

function breakEvenText(years: Period[], interest: number, unit: string | undefined): string {
  const { last, balance } = years[years.length - 1];
  const terms = interest > 0 ? `With each year's money discounted at ${exact(100 * interest)}%` : 'With no interest';
  const end = `after ${counted(last, 'year')} it is ${withUnit(Math.abs(balance), unit)}`;
  if (balance < 0) return `${terms}, the plan does not earn back its cost: ${end} short.`;
  const even = years.find((year) => year.balance >= 0)?.last;
  return `${terms}, the plan ${even ? `has earned back its cost in year ${even}` : 'costs nothing'}, and ${end} ahead.`;
}
