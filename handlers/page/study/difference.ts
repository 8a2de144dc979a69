// What one plan has that another lacks.
import { carryEdges } from './carry.ts';
import type { Answer } from './state.ts';

/** By their indexes in the later plan's network. Only places count as nodes. */
export interface Difference {
  gainedNodes: Set<number>;
  lostNodes: Set<number>;
  gainedEdges: Set<number>;
  lostEdges: Set<number>;
}

let last: { answer: Answer; before: Answer; difference: Difference } | undefined;

export function differenceOf(answer: Answer, before: Answer): Difference | undefined {
  if (last?.answer === answer && last.before === before) return last.difference;
  const [network, earlier] = [answer.network, before.network];
  if (!network || !earlier) return undefined;
  const nodes = answer.nodes.filter((node) => network.isPlace(node));
  const nodesBefore = before.nodes
    .filter((node) => earlier.isPlace(node))
    .map((node) => network.nodeOf(earlier.drawing.ids[node]))
    .filter((node) => node >= 0);
  const edgesBefore = carryEdges(earlier, before.edges, network);
  const difference = {
    gainedNodes: without(nodes, nodesBefore),
    lostNodes: without(nodesBefore, nodes),
    gainedEdges: without(answer.edges, edgesBefore),
    lostEdges: without(edgesBefore, answer.edges),
  };
  last = { answer, before, difference };
  return difference;
}

function without(items: number[], others: number[]): Set<number> {
  const left = new Set(items);
  for (const other of others) left.delete(other);
  return left;
}
