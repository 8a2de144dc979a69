// The budget curve as a table. Its cells need no quoting, so it needs no library, and the page uses it too.
import type { Frontier } from '../../types.ts';

const FIELDS = ['budget', 'status', 'value', 'cost', 'profit', 'bound'] as const;

export function frontierCsv({ points }: Pick<Frontier, 'points'>): string {
  const fields = FIELDS.filter((field) => field !== 'profit' || points.some((point) => 'profit' in point));
  return [fields, ...points.map((point) => fields.map((field) => point[field])), []].join('\n');
}
