// A plan on one screen.
import { billGroups } from '../../plan/bill.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Reading } from '../../reading.ts';
import type { Units } from '../../types.ts';
import { textsOf } from '../../warnings.ts';
import { billFor, roundedCosts } from '../account/bill.ts';
import { factsOf, type Start, startsOf } from '../account/facts.ts';
import { unitsOf } from '../account/units.ts';
import { CUT_SHORT, capital, proofOf, questionOf, titleOf } from '../account/words.ts';
import { exact, figure, percent, withUnit } from '../numbers.ts';
import { aligned, fitted, headingOf, SCREEN_LINES, screenOf, wrapped } from './screen.ts';

/** The least that is kept for warnings, if there are any: a blank line, a heading, two lines and a count. */
const WARNING_LINES = 5;
const MOST_STARTS = 6;

/** The value is what a script or a reader checks against the other formats, so it keeps the digits that were typed. */
const writeValue = (value: number): string => (Number(value.toFixed(3)) === value ? exact(value) : figure(value));

export function planSummary(plan: Plan, reading: Reading): string {
  const warnings = textsOf(plan.warnings);
  const { value, ...others } = factsOf(plan, reading);
  const text = withUnit(plan.figures.value, unitsOf(reading).value, writeValue);
  const facts = [{ ...value, text }, ...Object.values(others)].filter((fact) => !!fact);
  const head = [
    ...headingOf(titleOf(reading)),
    ...wrapped(`${capital(questionOf(reading))}:`).slice(0, 2),
    '',
    ...aligned(
      facts.map(({ label, text, note = '' }) => [label, text, note]),
      'lll',
    ),
    '',
    ...wrapped(`${proofOf(plan, reading)} ${plan.isCutShort ? CUT_SHORT : ''}`).slice(0, 4),
  ];
  const bill = billLines(plan, reading);
  const room = SCREEN_LINES - head.length - bill.length;
  const starts = startLines(
    startsOf(plan, reading),
    unitsOf(reading),
    room - (warnings.length > 0 ? WARNING_LINES : 0),
  );
  return screenOf([...head, ...starts, ...bill, ...fitted('Warnings', warnings, room - starts.length)]);
}

function startLines(starts: Start[], units: Units, room: number): string[] {
  const most = Math.min(MOST_STARTS, room - 2);
  if (starts.length === 0 || most < 1) return [];
  const shown = starts.length > most ? starts.slice(0, most - 1) : starts;
  const rows = shown.map(({ name, isOpen, load, capacity }) => {
    if (load === undefined) return [name, isOpen ? 'in use' : 'not opened'];
    const limit =
      capacity < Infinity ? `${percent(load / capacity || 0)} of its ${withUnit(capacity, units.load, exact)}` : '';
    return [name, withUnit(load, units.load), limit];
  });
  const rest = starts.slice(shown.length);
  const more = `  and ${figure(rest.length)} more, of which ${figure(rest.filter(({ isOpen }) => isOpen).length)} in use`;
  return ['', starts.length > 1 ? 'Sources' : 'Source', ...aligned(rows, 'lrl'), ...(rest.length > 0 ? [more] : [])];
}

/** A line for each group of the bill. With one group alone, it would only repeat the cost. */
function billLines(plan: Plan, reading: Reading): string[] {
  const bill = billFor(plan, reading);
  const { cost: total } = plan.figures;
  const groups = billGroups
    .map((name) => ({ name, cost: bill.reduce((sum, { group, cost }) => sum + (group === name ? cost : 0), 0) }))
    .filter(({ cost }) => cost > 0);
  if (groups.length < 2) return [];
  const costs = roundedCosts(groups, total);
  const unit = unitsOf(reading).cost;
  const rows = groups.map(({ name, cost }, i) => [name, withUnit(costs[i], unit, exact), percent(cost / total)]);
  return ['', 'Bill', ...aligned(rows, 'lrr')];
}
