// Which sources are open shapes a whole plan, and no change to one loop can try another set of them.
import { flags, ints } from '../../../arrays.ts';
import { NONE, ROOT } from '../state/graph.ts';
import { Layout } from '../state/layout.ts';
import { spanRest } from './span-rest.ts';

/**
 * The same nodes, each fed from the nearest source, once a source is opened, closed, or opened in place of another.
 * Returns nothing if there is no choice, or if that leaves a node of the plan without a source.
 */
export function switchSource({ graph, arc, taken }: Layout, random: () => number): Layout | undefined {
  const { size, ends, first, around } = graph.links;
  const sources = Array.from(around.subarray(first[ROOT], first[ROOT + 1]), (half) => half ^ 1).filter(
    (a) => !graph.banned[a],
  );
  const isOpen = (source: number): boolean => arc[ends[source]] === source && taken[ends[source]] === 1;
  const choices = sources.filter((source) => !graph.fixed[source >> 1]);
  const anyOf = (list: number[]): number => list[Math.floor(random() * list.length)];
  if (choices.length === 0 || sources.length < 2) return undefined;
  const switched = anyOf(choices);
  const replaced = random() < 0.5 ? anyOf(choices.filter((other) => isOpen(other) !== isOpen(switched))) : NONE;

  const [banned, into] = [graph.banned.slice(), ints(size).fill(NONE)];
  for (const source of sources) {
    if (isOpen(source) === (source === switched || source === replaced)) banned[source] = 1;
    else into[ends[source]] = source;
  }
  const layout = new Layout(graph, spanRest({ ...graph, banned }, into), flags(size));
  return layout.hold(taken) ? layout : undefined;
}
