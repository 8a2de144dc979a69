// A result to text, in each output format.

import { InputError } from '../errors.ts';
import type { Plan } from '../plan/plan.ts';
import { spell } from '../plan/spell.ts';
import type { Reading } from '../reading.ts';
import type { Frontier } from '../types.ts';

/** The forms that a result can take, and their media types. Of two with one type, `Accept` chooses the first. */
export const outputFormats = {
  text: 'text/plain; charset=utf-8',
  json: 'application/json',
  csv: 'text/csv; charset=utf-8',
  geojson: 'application/geo+json',
  svg: 'image/svg+xml',
  buildings: 'text/csv; charset=utf-8',
} as const;

export const frontierFormats = { json: outputFormats.json, csv: outputFormats.csv } as const;

export type OutputFormat = keyof typeof outputFormats;
export type FrontierFormat = keyof typeof frontierFormats;

type Sizes = Record<'nodes' | 'edges' | 'vertices', number>;

/** These two spell out the whole network, and past these sizes would need gigabytes to do it. */
const largest: Partial<Record<OutputFormat, Partial<Sizes>>> = {
  svg: { nodes: 250_000, edges: 500_000, vertices: 4_000_000 },
  geojson: { nodes: 1_000_000, edges: 2_000_000 },
};

/** Refuses a network too large for the format. A door calls this before it solves, so that no search is wasted. */
export function checkWritable(format: OutputFormat, { problem: { network }, trace }: Reading): void {
  const found: Sizes = {
    nodes: network.ids.count,
    edges: network.columns.cost.length,
    vertices: trace?.layers.reduce((sum, { shapes }) => sum + shapes.x.length, 0) ?? 0,
  };
  for (const [name, count] of Object.entries(found)) {
    const most = largest[format]?.[name as keyof Sizes] ?? Infinity;
    if (count <= most) continue;
    const reason = `expected at most ${most} ${name} for ${format}, but found ${count}; use json or csv`;
    throw new InputError('too_large', reason);
  }
}

/** The larger writers are loaded only when asked for, to keep a cold start short. */
export async function write(format: OutputFormat, plan: Plan, reading: Reading): Promise<string> {
  checkWritable(format, reading);
  const result = spell(reading.problem, plan);
  switch (format) {
    case 'text':
      return `${result.value}\n`;
    case 'json':
      return `${JSON.stringify(result)}\n`;
    case 'csv':
      return (await import('./csv.ts')).planCsv(result, reading);
    case 'geojson':
      return (await import('./features/geojson.ts')).planGeoJson(result, reading);
    case 'buildings':
      return (await import('./features/buildings.ts')).buildingsCsv(result, reading);
    case 'svg':
      return (await import('./svg/svg.ts')).planSvg(result, reading);
  }
}

export async function writeFrontier(format: FrontierFormat, frontier: Frontier): Promise<string> {
  return format === 'csv' ? (await import('./csv.ts')).frontierCsv(frontier) : `${JSON.stringify(frontier)}\n`;
}
