// A study's scenarios on one screen.
import type { Comparison } from '../../comparison.ts';
import type { ComparedScenario } from '../../types.ts';
import { cellOf, measuresOf, ranked, spreadOf } from '../account/measures.ts';
import { agreementText, isSolved, remarksOf } from '../account/scenarios.ts';
import { counted, figure } from '../numbers.ts';
import { aligned, fitted, headingOf, SCREEN_LINES, screenOf, wrapped } from './screen.ts';

/** The least that is kept for errors, and for warnings, if there are any. */
const REMARK_LINES = 5;
/** For a list that is cut: its heading, and the least, the median and the most. */
const SPREAD_LINES = 6;
const MOST_HIGHEST = 12;

export function comparisonSummary(comparison: Comparison): string {
  const { name, scenarios, solved } = comparison;
  const { errors, warnings } = remarksOf(comparison);
  const failed = scenarios.length - solved;
  const count = `${counted(scenarios.length, 'scenario')}${failed > 0 ? `, of which ${figure(failed)} failed` : ''}.`;
  const head = [...headingOf(name), ...wrapped(`${count} ${agreementText(comparison) ?? ''}`).slice(0, 3)];
  const kept = [errors, warnings].map(({ length }) => (length > 0 ? REMARK_LINES : 0));
  const table = solved > 0 ? tableLines(comparison, SCREEN_LINES - head.length - kept[0] - kept[1]) : [];
  const room = SCREEN_LINES - head.length - table.length;
  const failures = fitted('Errors', errors, room - kept[1]);
  return screenOf([...head, ...table, ...failures, ...fitted('Warnings', warnings, room - failures.length)]);
}

/** Every scenario in order, if they fit. If not, the highest, and the spread of all. */
function tableLines(comparison: Comparison, room: number): string[] {
  const { scenarios } = comparison;
  const measures = measuresOf(comparison);
  const columns = [measures.value, measures.cost, measures.served, measures.profit, measures.gap].filter(
    (one) => !!one,
  );
  const units = columns.some(({ unit }) => unit) ? [['', ...columns.map(({ unit = '' }) => unit)]] : [];
  const header = [['Scenario', ...columns.map(({ short }) => short)], ...units];
  const rowOf = (scenario: ComparedScenario): string[] =>
    isSolved(scenario)
      ? [scenario.name, ...columns.map((column) => cellOf(column, scenario))]
      : [scenario.name, 'failed'];
  const linesOf = (rows: string[][]): string[] => aligned([...header, ...rows], `l${'r'.repeat(columns.length)}`, '');
  const free = room - 1 - header.length;
  if (scenarios.length <= free) return ['', ...linesOf(scenarios.map(rowOf))];

  const solved = scenarios.filter(isSolved);
  const [by, highest] = ranked(measures, solved);
  const shown = highest.slice(0, Math.min(MOST_HIGHEST, free - SPREAD_LINES));
  const spreads = columns.map((column) => spreadOf(column, solved).map(column.write));
  const spread = ['Least of all', 'Median', 'Most'].map((label, i) => [
    label,
    ...spreads.map((three) => three[i] ?? '–'),
  ]);
  const heading = `Those of the highest ${by.label.toLowerCase()}, less repeats; the format csv has them all.`;
  return ['', heading, ...linesOf([...shown.map(rowOf), [], ...spread])];
}
