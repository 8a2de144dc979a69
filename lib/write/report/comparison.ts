// The report of a study's scenarios: what they agree on, and their figures side by side.
import type { Comparison } from '../../comparison.ts';
import { agreementHighlight } from '../../drawing/highlight.ts';
import type { SolvedScenario } from '../../types.ts';
import type { Fact } from '../account/facts.ts';
import { type Measure, type Measures, measuresOf, spreadOf } from '../account/measures.ts';
import { agreementOf, agreementText, changedOptions, isSolved, remarksOf } from '../account/scenarios.ts';
import { capital, nounOf } from '../account/words.ts';
import { brief, counted, figure, listed } from '../numbers.ts';
import { assumptionsSection } from './assumptions.ts';
import { scatterChart } from './charts.ts';
import { documentOf, mapFigure, verdict, warningsNotice, warningsSection } from './document.ts';
import { type Content, list, paragraph, section } from './html.ts';
import { withComma } from './money.ts';
import { MOST_COLUMNS, MOST_NUMBERED, scenarioSections } from './scenarios.ts';

/** Scenarios may each have warnings of their own, by the thousand. */
const MOST_REMARKS = 200;

export function comparisonReport(comparison: Comparison): string {
  const { name, scenarios, reading, solved } = comparison;
  const { errors, warnings } = remarksOf(comparison);
  const measures = measuresOf(comparison);
  const varied = changedOptions(comparison);
  const names = varied.map((option) => `“${option.name}”`);
  const failed = scenarios.length - solved;
  const lead = [
    `This study compares ${counted(scenarios.length, 'scenario')}`,
    varied.length > 0
      ? `, which differ in ${names.length > 1 ? 'the options' : 'the option'} ${listed(names, 6)}.`
      : '.',
    failed > 0 ? ` For ${solved > 0 ? figure(failed) : 'all'} of them there is no plan.` : '',
  ].join('');
  const agreement = agreementText(comparison);
  return documentOf(
    { kind: 'Comparison of scenarios', title: name, lead, tiles: solved > 0 ? tilesOf(comparison, measures) : [] },
    reading &&
      solved > 0 &&
      mapFigure(reading, agreementHighlight(comparison, reading), 'The network, by how many plans choose each part'),
    agreement &&
      verdict(
        agreement,
        agreementOf(comparison).all > 0 &&
          ' What is in every plan is worth building whichever of these scenarios comes true.',
      ),
    warningsNotice(warnings),
    solved > 0 && scenarioSections(comparison, measures),
    chartSection(comparison, measures),
    errors.length > 0 && section('Scenarios with no plan', errors.length > 8, list(capped(errors), 'caution')),
    reading && assumptionsSection(reading, { varied, hasLoads: !!measures.load, hasMoney: !!measures.payback }),
    warningsSection(capped(warnings)),
  );
}

const capped = (remarks: string[]): string[] =>
  remarks.length > MOST_REMARKS
    ? [
        ...remarks.slice(0, MOST_REMARKS),
        `And ${figure(remarks.length - MOST_REMARKS)} more, which the format json lists.`,
      ]
    : remarks;

function tilesOf(comparison: Comparison, measures: Measures): (Fact | undefined)[] {
  const solved = comparison.scenarios.filter(isSolved);
  const range = (measure: Measure | undefined): Fact | undefined => {
    if (!measure) return undefined;
    const spread = spreadOf(measure, solved);
    const [least, median, most] = spread.map(spread.some((amount) => Math.abs(amount) >= 1e5) ? brief : figure);
    const text = least === most ? least : `${least}\u00a0to\u00a0${most}`;
    return {
      label: withComma(measure.label, measure.unit),
      text,
      note: least === most ? 'in every plan' : solved.length > 2 ? `with a median of ${median}` : undefined,
    };
  };
  const { reading } = comparison;
  const { all, some } = agreementOf(comparison);
  const agreed = reading &&
    all + some > 0 && {
      label: `${capital(nounOf(reading))}s in every plan`,
      text: figure(all),
      note: `of the ${figure(all + some)} in any plan`,
    };
  return [range(measures.value), range(measures.cost), range(measures.profit), agreed || undefined];
}

function chartSection({ scenarios, solved }: Comparison, { cost, value, profit }: Measures): Content {
  if (solved <= MOST_COLUMNS) return undefined;
  const isNumbered = scenarios.length <= MOST_NUMBERED;
  const chart = (measure: Measure): Content => {
    const spotOf = (scenario: SolvedScenario, i: number, y = measure.of(scenario)) =>
      typeof y === 'number' ? [{ x: scenario.cost, y, mark: isNumbered ? `${i + 1}` : undefined }] : [];
    const spots = scenarios.flatMap((scenario, i) => (isSolved(scenario) ? spotOf(scenario, i) : []));
    return scatterChart(spots, withComma(cost.label, cost.unit), withComma(measure.label, measure.unit));
  };
  const key = `Each dot is a scenario${isNumbered ? ', with its number' : ''}.`;
  return section('What the money buys', true, paragraph(key), chart(value), profit && chart(profit));
}
