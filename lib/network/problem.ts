import { InputError } from '../errors.ts';
import type { Marks, Rooted } from './check/marks.ts';
import type { Scales } from './check/scales.ts';
import type { Settings } from './check/settings.ts';
import type { Columns, Locator } from './columns.ts';
import type { Forest } from './forest.ts';
import type { NodeIds } from './ids.ts';
import type { Model } from './model.ts';

export type { Columns, Locator, Marks };

export interface Network extends Scales {
  ids: NodeIds;
  /** Every node and edge, as given. */
  columns: Columns;
  /** Absent if the network has loops. Hung from `topOf` the problem. */
  forest: Forest | undefined;
  /** Whether the forest leaves out edges that are repeated or lead to their own node. */
  hasSpares: boolean;
}

/** An instance that has passed every check that does not need a budget. */
export interface Problem extends Settings, Rooted, Model {
  network: Network;
}

/** The root, or else the first source, the first required node or the first node. */
export function topOf({ root, sources, required }: Rooted): number {
  return root ?? sources[0]?.node ?? required[0] ?? 0;
}

/** Whether a solver may be shown the repeated edges that the forest leaves out. */
export function mayNeedSpares({ sources, excludedEdges, built }: Marks): boolean {
  return sources.length + excludedEdges.length + built.length > 0;
}

/** Only a question of target or profit can do without a budget. */
export function checkBudget({ budget, target, profit }: Problem): void {
  if (budget !== undefined || target !== undefined || profit) return;
  const reason = 'expected a budget, but found none; give it in the instance or as the budget option';
  throw new InputError('invalid', reason, { path: 'budget' });
}
