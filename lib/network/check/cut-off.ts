// Warns of value that the edges leave out of reach, which is more often a gap in the data than the user's wish.

import { flags } from '../../arrays.ts';
import { quote } from '../../errors.ts';
import { type Warning, warning } from '../../warnings.ts';
import type { Columns } from '../columns.ts';
import type { Forest } from '../forest.ts';
import type { NodeIds } from '../ids.ts';
import type { Rooted } from './marks.ts';

const MOST_NAMES = 5;
const LONE = 'no edge reaches ';
const APART = 'no edges lead from ';
export const OVERLOADED = ', so no plan holds it';

/** Such a warning depends on the question, so one that a parsed instance carries is found anew. */
export const isCutOffWarning = (text: string): boolean =>
  ((text.startsWith(LONE) || text.startsWith(APART)) && / worth [^ ]+: /.test(text)) || text.includes(OVERLOADED);

/** `forest` spans the network. */
export function cutOffWarnings(forest: Forest, columns: Columns, ids: NodeIds, marks: Rooted): Warning[] {
  const { parent, edge, position } = forest;
  if (parent.indexOf(-1, 1) < 0 || columns.from.length === 0) return [];
  const { root, sources, excludedNodes } = marks;
  const starts = root === undefined ? sources.map(({ node }) => node) : [root];
  const served = flags(parent.length);
  for (const node of starts) for (let v = position[node]; v >= 0 && !served[v]; v = parent[v]) served[v] = 1;
  for (let v = 1; v < parent.length; v++) if (parent[v] >= 0) served[v] = served[parent[v]];
  const excluded = new Set(excludedNodes);

  const [lone, apart] = [new Loss(), new Loss()];
  for (let node = 0; node < position.length; node++) {
    const v = position[node];
    const isLone = parent[v] < 0 && parent[v + 1] !== v;
    if (served[v] || !(isLone || starts.length > 0) || excluded.has(node)) continue;
    const value = columns.value[node] + (parent[v] < 0 ? 0 : (columns.edgeValue?.[edge[v]] ?? 0));
    (isLone ? lone : apart).add(node, value);
  }
  const from = root === undefined ? 'a source' : 'the root';
  return [...lone.told(LONE, ids), ...apart.told(`${APART}${from} to `, ids)];
}

class Loss {
  private count = 0;
  private value = 0;
  private readonly first: number[] = [];

  add(node: number, value: number): void {
    if (value === 0) return;
    this.value += value;
    if (this.count++ < MOST_NAMES) this.first.push(node);
  }

  told(lead: string, ids: NodeIds): Warning[] {
    const { count, first } = this;
    if (count === 0) return [];
    const names = first.map((node) => quote(ids.at(node))).join(', ');
    const more = count > first.length ? ` and ${count - first.length} more` : '';
    return [
      warning(
        'cut_off',
        `${lead}${count} ${count === 1 ? 'node' : 'nodes'} worth ${Number(this.value.toPrecision(12))}: ${names}${more}`,
      ),
    ];
  }
}
