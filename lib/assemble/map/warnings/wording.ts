import { quote } from '../../../errors.ts';
import type { Sites } from '../features/read-sites.ts';

const MOST_NAMED = 3;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Without the noise that adding binary fractions leaves in the last digits. */
export const sumOf = (amounts: number[]): number =>
  Number(amounts.reduce((sum, amount) => sum + amount, 0).toPrecision(12));

/** Such as `4 buildings worth 77 ("a", "b", "c" and 1 more)`. The most valuable are named. */
export function described(lost: number[], { nodes, amounts }: Sites): string {
  const worthOf = (node: number): number => amounts.value[node] ?? 0;
  const named = lost.toSorted((a, b) => worthOf(b) - worthOf(a)).slice(0, MOST_NAMED);
  const more = lost.length > named.length ? ` and ${lost.length - named.length} more` : '';
  const names = named.map((node) => quote(nodes.at(node))).join(', ');
  return `${counted(lost.length, 'building')} worth ${sumOf(lost.map(worthOf))} (${names}${more})`;
}
