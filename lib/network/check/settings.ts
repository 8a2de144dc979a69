// Checks the fields of an instance that name no node or edge.

import { InputError, quote } from '../../errors.ts';
import { shareIn } from '../../options/kinds/amounts.ts';
import { instanceOptions } from '../../options/table.ts';
import { type Warning, warning } from '../../warnings.ts';
import { isAmount, notAnAmount } from '../columns.ts';
import { type Fields, flagAt, invalid } from '../fields.ts';
import { isId, notAnId } from '../ids.ts';
import { isCutOffWarning } from './cut-off.ts';

export interface Settings {
  id: string | number | undefined;
  budget: number | undefined;
  target: number | undefined;
  /** Where the target was given as a share of all the value that can be reached. */
  targetShare: number | undefined;
  profit: boolean;
  loops: boolean;
  gap: number | undefined;
  sequence: boolean;
  timeLimitMs: number | undefined;
  warnings: Warning[];
}

const knownFields: string[] = [
  ...instanceOptions,
  'id',
  'warnings',
  'nodes',
  'edges',
  'junctions',
  'repeats',
  'valueAt',
];
const MOST_UNKNOWN_FIELDS = 20;

/** An optional field may be `null`, as many programs write an absent one. */
export function checkSettings(fields: Fields): Settings {
  const id = fields.id ?? undefined;
  const budget = fields.budget ?? undefined;
  const targetShare = shareIn(fields.target, 'target');
  const target = targetShare === undefined ? (fields.target ?? undefined) : 0;
  const gap = fields.gap ?? undefined;
  const timeLimitMs = fields.timeLimitMs ?? undefined;
  const profit = flagAt(fields, 'profit');
  if (id !== undefined && !isId(id)) throw notAnId(id, { path: 'id' });
  if (budget !== undefined && !isAmount(budget)) throw notAnAmount('budget', budget, { path: 'budget' });
  if (target !== undefined && !isAmount(target)) throw notAnAmount('target', target, { path: 'target' });
  if (gap !== undefined && !isAmount(gap)) throw invalid('gap', 'a share, zero or more, such as 0.001 for 0.1%', gap);
  if (timeLimitMs !== undefined && !(typeof timeLimitMs === 'number' && timeLimitMs >= 0))
    throw invalid('timeLimitMs', 'a number of milliseconds, zero or more', timeLimitMs);
  if (profit && target !== undefined)
    throw new InputError('invalid', 'expected a target or profit, but found both; ask one question at a time', {
      path: 'target',
    });
  const loops = flagAt(fields, 'loops');
  const sequence = flagAt(fields, 'sequence');
  return { id, budget, target, targetShare, profit, loops, gap, sequence, timeLimitMs, warnings: warningsOf(fields) };
}

function warningsOf(fields: Fields): Warning[] {
  const carried = fields.warnings ?? [];
  if (!Array.isArray(carried) || !carried.every((text) => typeof text === 'string'))
    throw invalid('warnings', 'a list of strings', carried);
  const warnings = carried.filter((text) => !isCutOffWarning(text)).map((text) => warning('carried', text));
  const unknown = Object.keys(fields).filter((name) => !knownFields.includes(name));
  for (const name of unknown.slice(0, MOST_UNKNOWN_FIELDS)) {
    const meant = knownFields.find((known) => known.toLowerCase() === name.toLowerCase().replace(/[-_ ]/g, ''));
    warnings.push(
      warning('ignored', `ignored the unknown field ${quote(name)}${meant ? `; did you mean "${meant}"?` : ''}`),
    );
  }
  if (unknown.length > MOST_UNKNOWN_FIELDS)
    warnings.push(warning('ignored', `ignored ${unknown.length - MOST_UNKNOWN_FIELDS} more unknown fields`));
  return warnings;
}
