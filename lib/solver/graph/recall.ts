// What earlier questions on the same graph leave for later ones: plans, prices and bounds.
import { flags } from '../../arrays.ts';
import type { Goal } from '../goal.ts';
import type { Route } from '../route.ts';
import { fitBetween } from './plan/fit-budget.ts';
import type { Aim } from './state/aim.ts';
import type { Part } from './state/part.ts';
import type { Search } from './state/search.ts';

interface Solved {
  goal: Goal;
  price: number;
  plan: Route;
  /** Whether there was time to try a price. If not, the plan may be poor. */
  isPriced: boolean;
}

/** No plan that costs at most `room` gains more at this price. */
interface GainBound {
  price: number;
  gain: number;
  room: number;
}

/** A plan is as good a start as any if its budget is at least this share of the new one, or at most this multiple. */
const NEAR = { below: 0.8, above: 2.5 };

export class Memory {
  readonly solved: Solved[] = [];
  readonly gainBounds: GainBound[] = [];
  private readonly network: Part;

  constructor(network: Part) {
    this.network = network;
  }

  /** The lowest bound on scores that the earlier prices give. */
  boundFor(aim: Aim): number {
    let bound = Infinity;
    for (const { price, gain, room } of this.gainBounds)
      if (room >= aim.room && price >= aim.lowestPrice) bound = Math.min(bound, aim.boundAt(price, gain));
    return bound;
  }

  /**
   * Offers the most valuable plan that fits, and the best part of the nearest plan above. Returns a guess at the
   * price, if one of them is near enough to start from.
   */
  offerPlans(search: Omit<Search, 'meter'>): number | undefined {
    const { aim } = search;
    const { goal } = aim;
    const rising = this.solved.toSorted((a, b) => a.plan.cost - b.plan.cost);
    const fitting = rising.filter(({ plan }) => plan.cost <= goal.budget);
    const below = fitting.reduce<Solved | undefined>(
      (best, next) => (best && best.plan.value > next.plan.value ? best : next),
      undefined,
    );
    const dearer = rising.slice(fitting.length);
    const above = dearer.find(({ isPriced }) => isPriced) ?? dearer[0];
    if (below) {
      const { value, cost, nodes } = below.plan;
      aim.consider({ value, cost, start: nodes[0], built: this.edgesOf(below.plan), origin: undefined });
    }
    if (above) fitBetween(search, this.network, below?.plan, above.plan);
    if (below?.goal.kind !== goal.kind || !aim.best) return undefined;
    if (below.goal.budget === goal.budget) return below.price;
    const isNear =
      below.goal.budget >= NEAR.below * goal.budget || (above?.plan.cost ?? Infinity) <= NEAR.above * goal.budget;
    if (!isNear) return undefined;
    // The best price is the slope of the curve of value against budget.
    const slope = above && (above.plan.value - below.plan.value) / (above.plan.cost - below.plan.cost);
    return slope && slope > 0 ? slope : below.price;
  }

  private edgesOf({ edges }: Route): Uint8Array {
    const built = flags(this.network.links.edges);
    for (let i = 0; i < edges.length; i++) built[edges[i]] = 1;
    return built;
  }
}
