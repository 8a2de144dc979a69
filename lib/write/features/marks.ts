// The properties that say what the plan does with a feature, under names that the user's own do not have.
import { quote } from '../../errors.ts';
import type { Layer } from '../../geometry/layer.ts';
import { isObject } from '../../network/fields.ts';
import { type Member, membersOf, propertiesIn } from './splice.ts';

export interface Marks {
  /** -1 for a feature that is not chosen. */
  step: number;
  /** The rest are only for a network that was built from a map. */
  role?: 'street' | 'building' | 'service' | 'part' | 'start' | null;
  /** The name of the building that a service line joins, or of the street that a part is of. */
  of?: string | number;
  metres?: number;
  cost?: number;
  /** How much of a street's length is built. */
  share?: number;
}

const usualNames = ['chosen', 'step', 'plan_role', 'plan_of', 'plan_metres', 'plan_cost', 'plan_share'];
const MAY_CLASH = /"(chosen|step|plan_\w+)"|\\u/i;

export class Marker {
  /** The marks that had to take another name, by their usual one. */
  readonly renamed: Record<string, string> = {};
  private readonly names: string[];
  /** By layer: the marks of an earlier plan, if the layer is one of our own results. */
  private readonly stale = new Map<Layer, string[]>();

  constructor(layers: readonly Layer[]) {
    // A GIS takes names that differ only in case for the same.
    const taken = new Set<string>();
    for (const layer of layers) {
      this.stale.set(layer, earlierMarks(layer));
      for (let feature = 0; feature < layer.count; feature++) {
        const json = layer.json(feature);
        if (MAY_CLASH.test(json)) for (const [name] of this.own(layer, membersOf(json))) taken.add(name.toLowerCase());
      }
    }
    this.names = usualNames.map((usual) => {
      let name = usual;
      while (taken.has(name)) name = `plan_${name}`;
      if (name !== usual) this.renamed[usual] = name;
      return name;
    });
  }

  get warnings(): string[] {
    return Object.entries(this.renamed).map(
      ([usual, name]) => `the features have a property ${quote(usual)} of their own, so the plan's is ${quote(name)}`,
    );
  }

  /** The feature's own properties. */
  own(layer: Layer, feature: Member[]): Member[] {
    const stale = this.stale.get(layer) ?? [];
    return propertiesIn(feature).filter(([name]) => !stale.includes(name));
  }

  members({ step, role, of, metres, cost, share }: Marks): Member[] {
    return [step >= 0, step >= 0 ? step : null, role, of, metres, cost, share].flatMap((mark, index): Member[] =>
      mark === undefined ? [] : [[this.names[index], JSON.stringify(mark)]],
    );
  }
}

export function isEarlierPlan(member: unknown): member is { marks?: Record<string, string> } {
  return isObject(member) && 'status' in member && 'bound' in member;
}

export function earlierMarks({ members }: Layer): string[] {
  const plan = Object.values(members).find(isEarlierPlan);
  return plan ? usualNames.map((usual) => plan.marks?.[usual] ?? usual) : [];
}
