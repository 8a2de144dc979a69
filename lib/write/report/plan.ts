// The report of a plan: one HTML file that prints well.
import { planHighlight } from '../../drawing/highlight.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Reading } from '../../reading.ts';
import { textsOf } from '../../warnings.ts';
import { type Fact, factsOf, startsOf } from '../account/facts.ts';
import { unitsOf } from '../account/units.ts';
import { CUT_SHORT, proofOf, questionOf, titleOf } from '../account/words.ts';
import { exact, figure, percent, roughly } from '../numbers.ts';
import { stepsOf } from '../steps.ts';
import { assumptionsSection } from './assumptions.ts';
import { documentOf, mapFigure, verdict, warningsNotice, warningsSection } from './document.ts';
import { type Content, headed, note, section, subheading, table } from './html.ts';
import { billSection, cashFlowSection } from './money.ts';
import { scheduleSection } from './schedule.ts';

const MOST_TILES = 4;
const MOST_SOURCES = 40;

export function planReport(plan: Plan, reading: Reading): string {
  const { problem } = reading;
  const facts = factsOf(plan, reading);
  const warnings = textsOf(plan.warnings);
  const all = Object.values(facts).filter((fact) => !!fact);
  // The headline figures are rounded only where a table gives them in full.
  const hasTable = all.length > MOST_TILES;
  const { value, cost, served, profit, length } = factsOf(plan, reading, roughly);
  const tiles = hasTable ? [value, cost, served, profit ?? length] : all;
  const sources = sourcesTable(plan, reading);
  const outcome = plan.edges.length === 0 ? ' The plan that it finds builds nothing.' : '';
  const lead = `This study looks for ${questionOf(reading)}.${outcome}`;
  return documentOf(
    { kind: 'Network plan', title: titleOf(reading), lead, tiles },
    mapFigure(reading, planHighlight(plan, problem), 'The network, with the plan picked out'),
    verdict(proofOf(plan, reading), plan.isCutShort && ` ${CUT_SHORT}`),
    warningsNotice(warnings),
    (hasTable || sources) && section('The figures', reading.problem.sources.length > 12, factsTable(all), sources),
    billSection(plan, reading),
    cashFlowSection(plan, reading),
    scheduleSection(stepsOf(plan, problem), reading),
    assumptionsSection(reading),
    warningsSection(warnings),
  );
}

function factsTable(facts: Fact[]): Content {
  const rows = facts.map(({ label, text, note = '' }) => [label, text, note]);
  return table({ columns: 'lln', head: ['Figure', 'This plan', 'Note'], rows, look: 'labelled figures' });
}

/** A lone root with no load has nothing to show. */
function sourcesTable(plan: Plan, reading: Reading): Content {
  const { loads, sources } = reading.problem;
  if (!loads && sources.length === 0) return undefined;
  const [starts, units] = [startsOf(plan, reading), unitsOf(reading)];
  const rows = starts.slice(0, MOST_SOURCES).map(({ name, isOpen, load, capacity, cost }) => {
    const isLimited = capacity < Infinity;
    const supply = [
      load === undefined ? '–' : figure(load),
      isLimited ? exact(capacity) : 'no limit',
      isLimited && load !== undefined ? percent(load / capacity || 0) : '–',
    ];
    return [name, isOpen ? 'yes' : 'no', ...(loads ? supply : []), isOpen ? figure(cost) : '–'];
  });
  const supply = loads ? [headed('Load', units.load), headed('Capacity', units.load), 'Used'] : [];
  const rest = starts.slice(MOST_SOURCES);
  return [
    subheading(starts.length > 1 ? 'The sources' : 'The source'),
    table({
      columns: loads ? 'llrrrr' : 'llr',
      head: ['Source', 'In use', ...supply, headed('Cost', units.cost)],
      rows,
    }),
    rest.length > 0 &&
      note(`Of ${figure(rest.length)} more, ${figure(rest.filter(({ isOpen }) => isOpen).length)} are in use.`),
  ];
}
