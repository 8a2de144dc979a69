// The one definition of every output format. The doors, the OpenAPI document and the page loop over it.
// Every request loads this file, so all but the smallest writers are loaded only when asked for.

import type { Comparison } from '../comparison.ts';
import type { Plan } from '../plan/plan.ts';
import { spell } from '../plan/spell.ts';
import type { Reading } from '../reading.ts';
import type { Compared, Frontier } from '../types.ts';
import { textsOf } from '../warnings.ts';
import { checkSize, geoJsonBytes, type Limits, stepBytes } from './size.ts';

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
  comparison?(comparison: Comparison): Promise<string>;
}

const TEXT = 'text/plain; charset=utf-8';
const CSV = 'text/csv; charset=utf-8';

const jsonLine = async (answer: unknown): Promise<string> => `${JSON.stringify(answer)}\n`;

const rows = {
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
    comparison: ({ name, scenarios, warnings }) =>
      jsonLine({ name, scenarios, warnings: textsOf(warnings) } satisfies Compared),
  },
  csv: {
    type: CSV,
    description: 'A table of the steps in build order, or of the budgets or scenarios',
    endings: ['.csv'],
    byAccept: true,
    planBytes: stepBytes(12),
    plan: async (plan, reading) => (await import('./csv.ts')).planCsv(spell(reading.problem, plan), reading),
    frontier: async (frontier) => (await import('./csv.ts')).frontierCsv(frontier),
  },
  geojson: {
    type: 'application/geo+json',
    description: 'Every feature, marked with what the plan does with it, for a GIS',
    endings: ['.geojson'],
    byAccept: true,
    largest: { nodes: 1_000_000, edges: 2_000_000 },
    networkBytes: geoJsonBytes,
    plan: async (plan, reading) =>
      (await import('./features/geojson.ts')).planGeoJson(spell(reading.problem, plan), reading),
  },
  svg: {
    type: 'image/svg+xml',
    description: 'A picture of the network, with the plan picked out',
    endings: ['.svg'],
    byAccept: true,
    largest: { nodes: 250_000, edges: 500_000, vertices: 4_000_000 },
    plan: async (plan, reading) => (await import('./svg/svg.ts')).planSvg(spell(reading.problem, plan), reading),
  },
  buildings: {
    type: CSV,
    description: 'A table of the buildings that are joined, with their own columns',
    endings: ['.csv'],
    plan: async (plan, reading) =>
      (await import('./features/buildings.ts')).buildingsCsv(spell(reading.problem, plan), reading),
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

/** @deprecated Use `writePlan`, which may give bytes. */
export const write = (format: OutputFormat, plan: Plan, reading: Reading): Promise<string> =>
  writePlan(format, plan, reading) as Promise<string>;

export const writeFrontier = (format: FrontierFormat, frontier: Frontier): Promise<string> =>
  rows[format].frontier(frontier);

export async function writeComparison(format: ComparisonFormat, comparison: Comparison): Promise<string> {
  if (comparison.reading) checkWritable(format, comparison.reading);
  return rows[format].comparison(comparison);
}
