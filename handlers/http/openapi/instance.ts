// The schema of an instance in JSON, made from the tables of options and amounts.
import * as v from 'valibot';
import { MAX_NODES } from '../../../lib/limits.ts';
import { type Amount, optionalAmounts, type Parts } from '../../../lib/options/amounts.ts';
import type { Kind } from '../../../lib/options/kinds/kind.ts';
import { instanceOptions, optionTable } from '../../../lib/options/table.ts';
import type { OptionName } from '../../../lib/options/types.ts';
import type * as types from '../../../lib/types.ts';
import { about, amount, count, NodeId, name } from './common.ts';

/** Most parts of the model are switched on by the option of their name. */
const switchOf = (part: keyof Parts): string => `\`${part === 'edgeValues' ? 'valueAt: "edge"' : part}\``;

function amountsOf(owner: Amount['of']): Record<string, v.OptionalSchema<v.GenericSchema, undefined>> {
  const rows = optionalAmounts.filter(({ of }) => of === owner);
  return Object.fromEntries(
    rows.map(({ field, partOf }) => [
      field,
      v.optional(about(`Counts only with ${partOf.map(switchOf).join(' or ')}.`, amount)),
    ]),
  );
}

export const Node = v.object({
  ...amountsOf('nodes'),
  id: NodeId,
  value: amount,
  x: v.optional(about('With `y`, places the node in drawings.', v.number())),
  y: v.optional(v.number()),
}) satisfies v.GenericSchema<types.Node>;

export const Edge = v.object({
  ...amountsOf('edges'),
  from: NodeId,
  to: NodeId,
  cost: amount,
}) satisfies v.GenericSchema<types.Edge>;

const Ends = about('An edge, as its two ends.', v.pipe(v.array(NodeId), v.length(2)));
const amountOrPercent = v.union([amount, v.pipe(v.string(), v.endsWith('%'))]);
const [anyAmount, label] = [v.optional(amount), v.optional(v.string())];

/** The fields that are not what their text form suggests. */
const shapes: Partial<Record<OptionName, v.GenericSchema>> = {
  root: name,
  sources: v.array(
    v.union([NodeId, v.object({ id: NodeId, cost: anyAmount, capacity: anyAmount, loadCost: anyAmount })]),
  ),
  required: v.array(NodeId),
  excluded: v.array(v.union([NodeId, Ends])),
  built: v.array(Ends),
  target: amountOrPercent,
  interest: amountOrPercent,
  sizes: v.array(v.object({ name, capacity: amount, rate: amount })),
  units: v.object({ value: label, load: label, cost: label, length: label }),
  valueAt: v.literal('edge'),
  junctions: v.boolean(),
  repeats: v.literal('sum'),
};

const byType: Record<Kind<unknown>['type'], v.GenericSchema> = {
  number: amount,
  integer: count,
  boolean: v.boolean(),
  string: v.string(),
};

/** Many programs write an absent field as `null`. */
const fields = optionTable
  .filter(({ name }) => instanceOptions.includes(name) || name in shapes)
  .map(({ name, kind, description }) => [name, v.nullish(about(`${description}.`, shapes[name] ?? byType[kind.type]))]);

export const Instance = v.object({
  id: v.nullish(about('Copied to the result.', name)),
  ...Object.fromEntries(fields),
  nodes: v.pipe(v.array(Node), v.minLength(1), v.maxLength(MAX_NODES)),
  edges: about('Without `loops`, they must form a tree or a forest.', v.array(Edge)),
});
