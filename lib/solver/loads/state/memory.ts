// What earlier questions on the same network have shown.
import type { Amounts, Finding, Goal } from '../../goal.ts';
import type { Aim } from './aim.ts';
import type { Graph } from './graph.ts';
import { Layout } from './layout.ts';

export interface Answered {
  goal: Goal;
  finding: Finding;
  /** Whether the search ended because more work no longer helped. */
  hasStalled: boolean;
}

interface Entry extends Answered {
  plan: (Amounts & Pick<Layout, 'arc' | 'taken'>) | undefined;
}

/** Older answers are forgotten, since each holds a few bytes for every node. */
const MOST_ENTRIES = 32;

const targetOf = (goal: Goal): number | undefined => (goal.kind === 'target' ? goal.target : undefined);

export class Memory {
  private entries: Entry[] = [];

  of(goal: Goal): Answered | undefined {
    return this.entries.find(
      ({ goal: other }) =>
        other.kind === goal.kind && other.budget === goal.budget && targetOf(other) === targetOf(goal),
    );
  }

  add(answered: Answered, best: Layout | undefined): void {
    const replaced = this.of(answered.goal);
    const plan = best && { arc: best.arc, taken: best.taken, value: best.value, cost: best.cost };
    this.entries = [{ ...answered, plan }, ...this.entries.filter((entry) => entry !== replaced)].slice(
      0,
      MOST_ENTRIES,
    );
  }

  /** The plans that come nearest to the goal from below and from above. They hold all that the aim requires. */
  nearest(graph: Graph, aim: Aim): Layout[] {
    const plans = this.entries.flatMap(({ plan }) => plan ?? []).sort((a, b) => aim.excess(a) - aim.excess(b));
    return [plans.findLast((plan) => aim.excess(plan) <= 0), plans.find((plan) => aim.excess(plan) > 0)]
      .flatMap((plan) => (plan && aim.required.every((isRequired, v) => isRequired <= plan.taken[v]) ? plan : []))
      .map(({ arc, taken }) => new Layout(graph, arc.slice(), taken.slice()));
  }
}
