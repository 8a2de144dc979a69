// One frontier against a separate solve for each of its points.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { frontier, type Instance, parse, solve } from '../../../lib/index.ts';
import { generate } from '../../lib/support/families.ts';
import { figure, printSummary, printTable, timed } from './measure.ts';

const STEPS = 50;

/** As in a power feeder, nodes have names, and most are poles with no load. */
function feeder(): Instance {
  const { nodes, edges, budget } = generate({ shape: 'trunk', correlation: 'uncorrelated', size: 5000, budget: 1e6 });
  return {
    budget,
    nodes: nodes.map(({ id, value }, i) => ({ id: `bus ${id}`, value: i % 4 === 0 ? value : 0 })),
    edges: edges.map(({ from, to, cost }) => ({ from: `bus ${from}`, to: `bus ${to}`, cost })),
  };
}

/** `file` is a network in any format. Its first node serves as the root, if it names none. */
export function curve(file: string | undefined): void {
  const network = file ? parse(readFileSync(file), { budget: 0 }) : feeder();
  const budget = network.edges.reduce((sum, edge) => sum + edge.cost, 0);
  const runs = [network.root ?? network.nodes[0].id, undefined].map((root) => {
    const instance = { ...network, budget, root };
    const whole = timed(() => frontier(instance, { steps: STEPS }).points, 15);
    const apart = timed(() => whole.result.map((point) => solve({ ...instance, budget: point.budget })), 15);
    const figures = ({ status, value, cost }: (typeof apart.result | typeof whole.result)[number]) => [
      status,
      value,
      cost,
    ];
    assert.deepEqual(whole.result.map(figures), apart.result.map(figures));
    return { root, whole: whole.ms, apart: apart.ms, ratio: whole.ms / apart.ms };
  });
  printTable(
    `A frontier of ${STEPS} points: ${file ? basename(file) : 'a generated feeder'}, ${network.nodes.length.toLocaleString('en')} nodes`,
    ['root', 'frontier, ms', `${STEPS} solves, ms`, 'ratio'],
    runs.map(({ root, whole, apart, ratio }) => [
      root === undefined ? 'free' : 'fixed',
      ...[whole, apart, ratio].map(figure),
    ]),
  );
  printSummary(
    `The highest ratio is ${figure(Math.max(...runs.map(({ ratio }) => ratio)))}`,
    runs.every(({ ratio }) => ratio <= 1.5),
  );
}
