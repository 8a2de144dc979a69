// Graphs on which the bound will not close, so that what counts is the plan at the time limit.
import assert from 'node:assert/strict';
import { solve } from '../../../lib/index.ts';
import { printSummary, printTable } from '../solver/measure.ts';
import { bipartite, codeCovering, hypercube, type Puzzle } from './puzzles.ts';
import { percent } from './towns.ts';

const TIME_LIMIT_MS = 5000;

/** The hypercubes with unit costs are SteinLib's hc9u and hc10u, and come with the best costs known for those. */
const puzzles: [name: string, make: () => Puzzle, known?: number][] = [
  ['hypercube, 9 dimensions', () => hypercube(9, false), 292],
  ['hypercube, 10 dimensions', () => hypercube(10, false), 575],
  ['hypercube, 10 dimensions, perturbed', () => hypercube(10, true)],
  ['code covering, 6 digits in base 3, perturbed', () => codeCovering(6, 3, true)],
  ['bipartite, 1,000 by 200, perturbed', () => bipartite(1000, 200, true)],
];

export function hard(): void {
  const excesses: number[] = [];
  const rows = puzzles.map(([name, make, known]) => {
    const puzzle = make();
    const { cost, bound, nodes, edges } = solve({
      ...puzzle,
      loops: true,
      target: 0,
      gap: 0,
      timeLimitMs: TIME_LIMIT_MS,
    });
    const joined = new Set([nodes[0]]);
    for (const { from, to } of edges) if (joined.has(from)) joined.add(to);
    assert.ok(puzzle.required.every((node) => joined.has(node)) && bound <= (known ?? cost), name);
    if (known) excesses.push(cost / known - 1);
    const counts = [puzzle.nodes.length, puzzle.edges.length, cost, bound];
    return [name, ...counts.map((count) => count.toLocaleString('en')), String(known ?? '')];
  });
  printTable(
    `The cheapest way found in ${TIME_LIMIT_MS / 1000} s to join the required nodes`,
    ['graph', 'nodes', 'edges', 'cost', 'bound', 'best known'],
    rows,
  );
  const worst = Math.max(...excesses);
  printSummary(`At most ${percent(worst)} over the best known`, worst <= 0.04);
}
