// The door of the solver for loads: an exhaustive search, which grows each plan from the root.
import { floats, ints } from '../../arrays.ts';
import { type Finding, type Solver, scoreOf, type Terms } from '../goal.ts';
import { Exhausted, Meter } from '../meter.ts';
import type { Route } from '../route.ts';
import { costAt, type LoadNetwork } from './load-network.ts';

const CLOCK_INTERVAL = 20_000;
const MOST_STEPS_WITHOUT_GAP = 5_000_000;

export class LoadSolver implements Solver {
  private readonly network: LoadNetwork;
  private readonly clockInterval: number;

  constructor(network: LoadNetwork, clockInterval: number = CLOCK_INTERVAL) {
    this.network = network;
    this.clockInterval = clockInterval;
  }

  solve({ goal, limits }: Terms, endsWhenStalled = false): Finding {
    const { network } = this;
    const { from, to, root, fixedEdges, required, edgeValue } = network;
    const meter = new Meter(limits, this.clockInterval);
    const lenient = { ...goal, budget: goal.budget * (1 + 1e-12) };
    const around = Array.from(network.value, (): number[] => []);
    for (let e = 0; e < from.length; e++) if (from[e] !== to[e]) for (const v of [from[e], to[e]]) around[v].push(e);
    const nodes = [root, ...fixedEdges.map((e) => from[e] + to[e] - root)];
    const edges = [...fixedEdges];
    const held = new Set(nodes);
    let plan: Route | undefined;
    let score = -Infinity;

    const price = (): { value: number; cost: number } => {
      const flow = floats(around.length);
      let [value, cost] = [0, 0];
      for (let i = edges.length; i > 0; i--) {
        const [v, e] = [nodes[i], edges[i - 1]];
        flow[v] += network.load[v];
        flow[from[e] + to[e] - v] += flow[v];
        value += network.value[v] + (edgeValue?.[e] ?? 0);
        cost += flow[v] > network.capacity[e] ? Infinity : network.nodeCost[v] + costAt(network, e, flow[v]);
      }
      return { value, cost };
    };
    const grow = (frontier: number[]): void => {
      const amounts = price();
      if (amounts.cost > lenient.budget || amounts.cost === Infinity) return;
      const isNeeded = (e: number, i: number): boolean =>
        fixedEdges.includes(e) ||
        required.includes(nodes[i + 1]) ||
        network.value[nodes[i + 1]] + (edgeValue?.[e] ?? 0) > 0 ||
        edges.some((other) => other !== e && (from[other] === nodes[i + 1] || to[other] === nodes[i + 1]));
      const found = required.every((v) => held.has(v)) && edges.every(isNeeded) ? scoreOf(lenient, amounts) : -Infinity;
      if (found > score || (plan && found === score && edges.length < plan.edges.length)) {
        score = found;
        plan = { ...amounts, nodes: ints(nodes.length), edges: Int32Array.from(edges) };
        plan.nodes.set(nodes);
      }
      meter.spend(nodes.length);
      if (endsWhenStalled && meter.work > MOST_STEPS_WITHOUT_GAP) throw new Exhausted();
      for (const [i, e] of frontier.entries()) {
        const v = held.has(from[e]) ? to[e] : from[e];
        if (held.has(v)) continue;
        held.add(v);
        nodes.push(v);
        edges.push(e);
        grow([...frontier.slice(i + 1), ...around[v]]);
        held.delete(v);
        nodes.pop();
        edges.pop();
      }
    };

    try {
      grow(nodes.flatMap((v) => around[v]));
      return { plan, bound: score, proven: true, least: plan ? undefined : [goal.budget, Infinity] };
    } catch (error) {
      if (!(error instanceof Exhausted)) throw error;
      const total = [...network.value, ...(edgeValue ?? [])].reduce((sum, value) => sum + Math.max(0, value), 0);
      return {
        plan,
        bound: goal.kind === 'target' ? 0 : total,
        proven: false,
        least: plan ? undefined : [0, Infinity],
      };
    }
  }
}
