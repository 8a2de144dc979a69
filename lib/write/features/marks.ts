// The properties that say what a plan does with a feature, under names that the user's own do not have.
import { quote } from '../../errors.ts';
import type { Layer } from '../../geometry/layer.ts';
import { isObject } from '../../network/fields.ts';
import { type Member, membersOf, propertiesIn } from './splice.ts';

/** docs/reference/outputs.md says what each holds. One that is undefined is not written. */
export interface Marks {
  chosen?: boolean;
  step?: number | null;
  scenarios?: number;
  role?: 'street' | 'building' | 'plant' | 'service' | 'link' | 'part' | 'start' | null;
  of?: string | number;
  metres?: number;
  cost?: number;
  share?: number;
  load?: number;
  length?: number;
  size?: string | number;
}

type Mark = keyof Marks;

const PLAN_MARKS = ['chosen', 'step', 'role', 'of', 'metres', 'cost', 'share'] as const;

/** The marks of each kind of output, in the order that they are written. */
export const markSets = {
  plan: PLAN_MARKS,
  loads: [...PLAN_MARKS, 'load', 'length', 'size'],
  comparison: ['scenarios', 'role', 'share'],
} satisfies Record<string, readonly Mark[]>;

const usualName = (mark: Mark): string => (['chosen', 'step', 'scenarios'].includes(mark) ? mark : `plan_${mark}`);
const MAY_CLASH = /"(chosen|step|scenarios|plan_\w+)"|\\u/i;

export class Marker {
  /** The marks that had to take another name, by their usual one. */
  readonly renamed: Record<string, string> = {};
  private readonly names: [Mark, string][];
  /** By layer: the marks of an earlier output, if the layer is one of our own. */
  private readonly stale = new Map<Layer, string[]>();

  constructor(layers: readonly Layer[], marks: readonly Mark[]) {
    // A GIS takes names that differ only in case for the same.
    const taken = new Set<string>();
    for (const layer of layers) {
      this.stale.set(layer, earlierMarks(layer));
      for (let feature = 0; feature < layer.count; feature++) {
        const json = layer.json(feature);
        if (MAY_CLASH.test(json)) for (const [name] of this.own(layer, membersOf(json))) taken.add(name.toLowerCase());
      }
    }
    this.names = marks.map((mark) => {
      const usual = usualName(mark);
      let name = usual;
      while (taken.has(name)) name = `plan_${name}`;
      if (name !== usual) this.renamed[usual] = name;
      return [mark, name];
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

  members(marks: Marks): Member[] {
    return this.names.flatMap(([mark, name]): Member[] =>
      marks[mark] === undefined ? [] : [[name, JSON.stringify(marks[mark])]],
    );
  }
}

/** The marks that go with this member of a collection, if we wrote it for an earlier plan or comparison. */
export function marksWith(member: unknown): string[] | undefined {
  if (!isObject(member)) return undefined;
  const isPlan = 'status' in member && 'bound' in member;
  if (!isPlan && !('scenarios' in member && 'solved' in member)) return undefined;
  const renamed = Object(member.marks);
  const marks: readonly Mark[] = markSets[isPlan ? ('supply' in member ? 'loads' : 'plan') : 'comparison'];
  return marks.map(usualName).map((usual) => renamed[usual] ?? usual);
}

export const earlierMarks = ({ members }: Layer): string[] => Object.values(members).map(marksWith).find(Boolean) ?? [];
