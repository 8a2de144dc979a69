// No plan is worth more than the bound, so none holds more load than the nodes of least value for load would give.
import { floats } from '../../../arrays.ts';
import type { Goal } from '../../goal.ts';
import type { Graph } from '../state/graph.ts';
import type { Scope } from '../state/scope.ts';

export class LoadLimit {
  /** The sums over the first nodes, in rising order of value for load. */
  private readonly value: Float64Array;
  private readonly load: Float64Array;

  /** It only matters where it rules out sizes, and it only holds where the score is the value. */
  constructor({ value, load, sizes }: Graph, goal: Goal) {
    const applies = goal.kind === 'value' && sizes.rate.length > 1;
    const nodes = applies ? [...load.keys()].filter((v) => load[v] > 0) : [];
    nodes.sort((u, v) => value[u] / load[u] - value[v] / load[v]);
    [this.value, this.load] = [floats(nodes.length + 1), floats(nodes.length + 1)];
    for (const [i, v] of nodes.entries()) {
      this.value[i + 1] = this.value[i] + value[v];
      this.load[i + 1] = this.load[i] + load[v];
    }
  }

  /** Lowers what each arc of the scope may carry. */
  apply({ most }: Scope, bound: number): void {
    const past = this.value.findIndex((sum) => sum > bound);
    if (past < 1) return;
    for (let a = 0; a < most.length; a++) most[a] = Math.min(most[a], this.load[past]);
  }
}
