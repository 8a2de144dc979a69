// The one definition of every output format. The doors, the OpenAPI document and the page loop over it.
// Every request loads this file, so all but the smallest writers are loaded only when asked for.

import { type Comparison, comparedOf } from '../comparison.ts';
import { InputError } from '../errors.ts';
import type { Plan } from '../plan/plan.ts';
import { spell } from '../plan/spell.ts';
import type { Reading } from '../reading.ts';
import type { Frontier } from '../types.ts';
import { checkSize, geoJsonBytes, type Limits, PICTURE_LIMITS, stepBytes } from './size.ts';
import { printableJson } from './text.ts';

export type Output = string | Uint8Array;

/** What can be written. */
export type Answer = 'plan' | 'frontier' | 'comparison';

interface Row {
  type: string;
  description: string;
  /** A file of this format is saved with the first. Of formats that share an ending, the first is chosen by it. */
  endings: readonly string[];
  /** Whether `Accept` may choose it. Browsers and some clients ask for HTML by default, and must still get JSON. */
  byAccept?: true;
  /** Whether it states the warnings itself. If not, a door must pass them on. */
  hasWarnings?: true;
  /** The largest network that it takes. */
  largest?: Limits;
  /** The fewest bytes that it can take for this network, whatever the plan. */
  networkBytes?(reading: Reading): number;
  /** The fewest bytes that it can take for this plan. */
  planBytes?(plan: Plan, reading: Reading): number;
  plan(plan: Plan, reading: Reading): Promise<Output>;
  frontier?(frontier: Frontier): Promise<string>;
  comparison?(comparison: Comparison): Promise<Output>;
}

const TEXT = 'text/plain; charset=utf-8';
const CSV = 'text/csv; charset=utf-8';

const jsonLine = async (answer: unknown): Promise<string> => `${printableJson(JSON.stringify(answer))}\n`;

/** For the formats that mark a network's features. If no scenario could be read, the first one says why. */
function networkOf({ reading, scenarios: [first] }: Comparison): Reading {
  if (reading) return reading;
  const why = first?.status === 'error' ? `: ${first.error.message}` : '';
  throw new InputError('invalid', `no scenario could be read, so there are no features to mark${why}`);
}

const rows = {
  summary: {
    type: TEXT,
    description: 'A screen of text: the figures, the sources, the bill in brief and the warnings',
    endings: ['.txt'],
    hasWarnings: true,
    plan: async (plan, reading) => (await import('./summary/plan.ts')).planSummary(plan, reading),
    comparison: async (comparison) => (await import('./summary/comparison.ts')).comparisonSummary(comparison),
  },
  text: {
    type: TEXT,
    description: "The plan's value alone",
    endings: ['.txt'],
    byAccept: true,
    plan: async ({ figures }) => `${figures.value}\n`,
  },
  json: {
    type: 'application/json',
    description: 'The whole result, for a program',
    endings: ['.json'],
    byAccept: true,
    hasWarnings: true,
    planBytes: stepBytes(27),
    plan: (plan, { problem }) => jsonLine(spell(problem, plan)),
    frontier: jsonLine,
    comparison: (comparison) => jsonLine(comparedOf(comparison)),
  },
  csv: {
    type: CSV,
    description: 'A table of the steps in build order, or of the budgets or scenarios',
    endings: ['.csv'],
    byAccept: true,
    planBytes: stepBytes(12),
    plan: async (plan, { problem }) => (await import('./tables/plan.ts')).planCsv(plan, problem),
    frontier: async (frontier) => (await import('./tables/frontier.ts')).frontierCsv(frontier),
    comparison: async (comparison) => (await import('./tables/comparison.ts')).comparisonCsv(comparison),
  },
  geojson: {
    type: 'application/geo+json',
    description: 'Every feature, marked with what the plan does with it, for a GIS',
    endings: ['.geojson'],
    byAccept: true,
    largest: { nodes: 1_000_000, edges: 2_000_000 },
    networkBytes: geoJsonBytes,
    plan: async (plan, reading) => (await import('./features/plan.ts')).planGeoJson(plan, reading),
    comparison: async (comparison) =>
      (await import('./features/comparison.ts')).comparisonGeoJson(comparison, networkOf(comparison)),
  },
  svg: {
    type: 'image/svg+xml',
    description: 'A picture of the network, with the plan picked out',
    endings: ['.svg'],
    byAccept: true,
    largest: PICTURE_LIMITS,
    plan: async (plan, reading) => (await import('./svg/picture.ts')).planSvg(plan, reading),
  },
  buildings: {
    type: CSV,
    description: 'A table of the buildings that are joined, with their own columns',
    endings: ['.csv'],
    plan: async (plan, reading) => (await import('./tables/buildings.ts')).buildingsCsv(plan, reading),
    comparison: async (comparison) =>
      (await import('./tables/buildings.ts')).comparedBuildingsCsv(comparison, networkOf(comparison)),
  },
  bill: {
    type: CSV,
    description: 'The bill of quantities, as a table that adds up to the cost',
    endings: ['.csv'],
    plan: async (plan, reading) => (await import('./tables/bill.ts')).billCsv(plan, reading),
  },
  report: {
    type: 'text/html; charset=utf-8',
    description: 'A report to print: the map, the figures, the bill, the cash flow, the assumptions and the warnings',
    endings: ['.html', '.htm'],
    hasWarnings: true,
    plan: async (plan, reading) => (await import('./report/plan.ts')).planReport(plan, reading),
    comparison: async (comparison) => (await import('./report/comparison.ts')).comparisonReport(comparison),
  },
  study: {
    type: 'application/zip',
    description: 'The packed study that gives this result: its files and its options',
    endings: ['.zip'],
    async plan(_plan, { study }) {
      if (!study)
        throw new InputError('invalid', 'expected a file or a study to pack, but found an instance that has none');
      return (await import('./study.ts')).packStudy(study);
    },
  },
} satisfies Record<string, Row>;

export type OutputFormat = keyof typeof rows;
type Writing<What extends Answer> = { [Name in OutputFormat]: What extends keyof (typeof rows)[Name] ? Name : never };
export type FrontierFormat = Writing<'frontier'>[OutputFormat];
export type ComparisonFormat = Writing<'comparison'>[OutputFormat];

export type Format = Row & { name: OutputFormat };

export const formatNamed = (name: OutputFormat): Format => ({ ...rows[name], name });

export const formatTable: readonly Format[] = (Object.keys(rows) as OutputFormat[]).map(formatNamed);

export const formatsFor = (answer: Answer): Format[] => formatTable.filter((format) => format[answer]);

const typesFor = <Name extends OutputFormat>(answer: Answer): Record<Name, string> =>
  Object.fromEntries(formatsFor(answer).map(({ name, type }) => [name, type])) as Record<Name, string>;

/** Media types, by the name of each format that the answer can take. */
export const outputFormats = typesFor<OutputFormat>('plan');
export const frontierFormats = typesFor<FrontierFormat>('frontier');
export const comparisonFormats = typesFor<ComparisonFormat>('comparison');

/** The format that a file's ending stands for. */
export function formatOfFile(path: string, answer: Answer): OutputFormat | undefined {
  return formatsFor(answer).find(({ endings }) => endings.some((ending) => path.toLowerCase().endsWith(ending)))?.name;
}

/** Refuses a network too large for the format. A door calls this before it solves, so that no search is wasted. */
export function checkWritable(format: OutputFormat, reading: Reading): void {
  checkSize(reading, formatNamed(format).largest ?? {}, format);
}

export async function writePlan(format: OutputFormat, plan: Plan, reading: Reading): Promise<Output> {
  checkWritable(format, reading);
  return formatNamed(format).plan(plan, reading);
}

export const writeFrontier = (format: FrontierFormat, frontier: Frontier): Promise<string> =>
  rows[format].frontier(frontier);

export async function writeComparison(format: ComparisonFormat, comparison: Comparison): Promise<Output> {
  if (comparison.reading) checkWritable(format, comparison.reading);
  return rows[format].comparison(comparison);
}
