// The tables of a comparison's report. A few scenarios have a column each, more have a row each, and very many are summed up.
import type { Comparison } from '../../comparison.ts';
import type { ComparedScenario } from '../../types.ts';
import { cellOf, type Measure, type Measures, ranked, spreadOf } from '../account/measures.ts';
import { type ChangedOption, changedOptions, isSolved } from '../account/scenarios.ts';
import { figure } from '../numbers.ts';
import { shortened } from '../text.ts';
import { type Content, headed, html, note, paragraph, section, table } from './html.ts';
import { withComma } from './money.ts';

/** Up to this many, each scenario has a column. */
export const MOST_COLUMNS = 5;
/** Up to this many, each scenario's dot in a chart has its number. */
export const MOST_NUMBERED = 30;
const MOST_ROWS = 120;
/** Of more than `MOST_ROWS`, this many of the highest and of the lowest are listed. */
const ENDS = 15;
/** An option with more settings than this has them gathered into this many runs. */
const MOST_SETTINGS = 8;

const GAP_NOTE = 'A proven plan is the best that its scenario allows. Any other could be bettered by at most its gap.';

const settingText = (text: string): string =>
  text === '' ? 'not set' : /^\d{4,15}$/.test(text) ? figure(Number(text)) : shortened(text, 80);

export function scenarioSections(comparison: Comparison, measures: Measures): Content {
  const { scenarios } = comparison;
  const options = changedOptions(comparison);
  if (scenarios.length <= MOST_COLUMNS) return inColumns(scenarios, options, measures);
  const { value, cost, served, length, profit, payback, gap } = measures;
  const columns = [value, cost, served, length, profit, payback, gap].filter((measure) => !!measure);
  return [
    scenarios.length > MOST_NUMBERED && [
      spreadSection(scenarios, measures),
      effectsSection(scenarios, options, measures),
    ],
    scenarios.length > MOST_ROWS
      ? endsSection(comparison, measures, columns)
      : section('The scenarios', true, inRows(comparison, [...scenarios.keys()], columns), note(GAP_NOTE)),
  ];
}

const allOf = (measures: Measures): Measure[] => Object.values(measures).filter((measure) => !!measure);

function inColumns(scenarios: ComparedScenario[], options: ChangedOption[], measures: Measures): Content {
  const head = ['Scenario', ...scenarios.map(({ name }, i) => `${i + 1}. ${shortened(name, 100)}`)];
  const settings = options.map(({ name, texts }) => [html`<code>${name}</code>`, ...texts.map(settingText)]);
  const figures = allOf(measures).map((measure, row) => [
    withComma(measure.label, measure.unit),
    ...scenarios.map((scenario) => (row === 0 && !isSolved(scenario) ? 'no plan' : cellOf(measure, scenario))),
  ]);
  const columns = `l${'r'.repeat(scenarios.length)}`;
  return section(
    'Side by side',
    false,
    table({ columns, head, rows: [...settings, ...figures], look: 'sides' }),
    note(GAP_NOTE),
  );
}

/** Below its name, a scenario has those of its changes that the name does not spell out. */
function inRows({ scenarios, changes }: Comparison, indexes: number[], columns: Measure[]): Content {
  const rows = indexes.map((i) => {
    const scenario = scenarios[i];
    const untold = Object.entries(changes[i]).filter(([option]) => !scenario.name.includes(`${option}=`));
    const told = untold.map(([option, text]) => `${option}: ${settingText(text)}`).join('; ');
    const name = headed(`${i + 1}. ${shortened(scenario.name, 200)}`, told);
    return isSolved(scenario) ? [name, ...columns.map((column) => cellOf(column, scenario))] : [name, 'no plan'];
  });
  const head = ['Scenario', ...columns.map(({ short, unit }) => headed(short, unit))];
  return table({ columns: `l${'r'.repeat(columns.length)}`, head, rows, look: 'wide' });
}

function endsSection(comparison: Comparison, measures: Measures, columns: Measure[]): Content {
  const { scenarios } = comparison;
  const [by, highest] = ranked(measures, scenarios.filter(isSolved));
  const ends = [...new Set([...highest.slice(0, ENDS), ...highest.slice(-ENDS)])];
  return section(
    'The highest and the lowest',
    true,
    paragraph(
      `By ${by.label.toLowerCase()}, up to ${ENDS} from each end. Of scenarios with the same figures, only the first is listed. The comparison's table, in the format csv, has them all.`,
    ),
    inRows(
      comparison,
      ends.map((scenario) => scenarios.indexOf(scenario)),
      columns,
    ),
    note(GAP_NOTE),
  );
}

function spreadSection(scenarios: ComparedScenario[], measures: Measures): Content {
  const solved = scenarios.filter(isSolved);
  const rows = allOf(measures).flatMap((measure) => {
    const spread = spreadOf(measure, solved);
    return spread.length > 0 ? [[withComma(measure.label, measure.unit), ...spread.map(measure.write)]] : [];
  });
  const remark = measures.payback && note('Payback and the rate of return are of the plans that pay.');
  return section(
    'The range',
    false,
    table({ columns: 'lrrr', head: ['Figure', 'Least', 'Median', 'Most'], rows }),
    remark,
  );
}

function effectsSection(
  scenarios: ComparedScenario[],
  options: ChangedOption[],
  { value, cost, served, profit }: Measures,
): Content {
  const columns = [value, cost, served, profit].filter((measure) => !!measure);
  const rows = options.flatMap(({ name, texts }) =>
    runsOfSettings(texts).map(({ label, members }) => {
      const solved = members.map((i) => scenarios[i]).filter(isSolved);
      const medians = columns.map((column) => spreadOf(column, solved).map(column.write)[1] ?? '–');
      return [html`<code>${name}</code> ${label}`, figure(solved.length), ...medians];
    }),
  );
  const head = ['Setting', 'Plans', ...columns.map(({ short, unit }) => headed(short, unit))];
  return (
    rows.length > 0 &&
    section(
      'What each option changes',
      rows.length > 24,
      paragraph('The median of the plans that have each setting.'),
      table({ columns: `lr${'r'.repeat(columns.length)}`, head, rows }),
    )
  );
}

/** The scenarios of each setting, in the order that the settings first come. */
function runsOfSettings(texts: string[]): { label: string; members: number[] }[] {
  const bySetting = new Map<string, number[]>();
  for (const [i, text] of texts.entries()) if (!bySetting.get(text)?.push(i)) bySetting.set(text, [i]);
  const settings = [...bySetting.keys()];
  const each = Math.ceil(settings.length / MOST_SETTINGS);
  return Array.from({ length: Math.ceil(settings.length / each) }, (_, run) => {
    const own = settings.slice(run * each, (run + 1) * each);
    const label = [...new Set([own[0], own[own.length - 1]])].map(settingText).join(' to ');
    return { label, members: own.flatMap((setting) => bySetting.get(setting) ?? []) };
  });
}
