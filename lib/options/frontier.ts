// The options that choose a frontier's budgets.

import { InputError, quote } from '../errors.ts';
import { DEFAULT_FRONTIER_STEPS, MAX_FRONTIER_POINTS } from '../limits.ts';
import type { FrontierRequest } from '../types.ts';
import type { Warning } from '../warnings.ts';
import { amounts, count } from './kinds/amounts.ts';
import { define } from './table.ts';
import { readFields, type TextFields } from './text.ts';

export const frontierOptions = [
  define('steps', [count, '10', `How many evenly spaced budgets to solve (default ${DEFAULT_FRONTIER_STEPS})`]),
  define('budgets', [amounts, '250k,500k,1M', 'The budgets to solve, in place of steps']),
];

export function frontierRequestFromText(fields: TextFields, warnings: Warning[] = []): FrontierRequest {
  const { steps, budgets }: { steps?: number; budgets?: number[] } = readFields(fields, frontierOptions, warnings);
  if (!budgets) return { steps: checkPoints(steps ?? DEFAULT_FRONTIER_STEPS, 'steps') };
  if (steps) throw new InputError('invalid', 'expected "steps" or "budgets", but found both');
  checkPoints(budgets.length, 'budgets');
  return { budgets };
}

export function checkPoints(count: unknown, path: string): number {
  const whole = typeof count === 'number' && Number.isInteger(count) && count >= 1;
  if (whole && count <= MAX_FRONTIER_POINTS) return count;
  const reason = `expected from 1 to ${MAX_FRONTIER_POINTS} ${path}, but found ${quote(count)}`;
  throw new InputError(whole ? 'too_large' : 'invalid', reason, { path });
}
