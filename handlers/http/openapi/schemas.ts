// The bodies of requests and responses. The compiler holds each schema to its type in the code.
import * as v from 'valibot';
import { MAX_NODES } from '../../../lib/limits.ts';
import { optionTable } from '../../../lib/options/table.ts';
import type { OptionName } from '../../../lib/options/types.ts';
import type { Inspection as Report } from '../../../lib/read/inspect.ts';
import type * as types from '../../../lib/types.ts';
import type { JobStatus } from '../../bulk/intake/jobs.ts';
import { type ProblemCode, type ProblemDetails, statusOf } from '../response/problem.ts';

function about<Schema extends v.GenericSchema>(description: string, schema: Schema) {
  return v.pipe(schema, v.description(description));
}

const amount = v.pipe(v.number(), v.minValue(0));
const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const url = v.pipe(v.string(), v.url());
const name = v.union([v.string(), v.number()]);
const warnings = about('What had to be assumed or repaired.', v.array(v.string()));
const fault = {
  line: v.optional(about('Where the fault lies in text, counted from 1.', count)),
  path: v.optional(about('Where the fault lies in JSON, such as `edges[3].cost`.', v.string())),
  fix: v.optional(
    about('The options that get past this error, where one way is likeliest.', v.record(v.string(), v.unknown())),
  ),
};

const inputError = v.object({ code: v.string(), message: v.string(), ...fault });

const NodeId = about('Compared as text, so `1` and `"1"` name the same node.', name);
const Ends = about('An edge, as its two ends.', v.pipe(v.array(NodeId), v.length(2)));
const Edge = v.object({
  from: NodeId,
  to: NodeId,
  cost: amount,
  value: v.optional(about('Counts only with `valueAt: "edge"`, and is then earned by building the edge.', amount)),
}) satisfies v.GenericSchema<types.Edge>;
const Node = v.object({
  id: NodeId,
  value: amount,
  x: v.optional(about('With `y`, places the node in drawings.', v.number())),
  y: v.optional(v.number()),
}) satisfies v.GenericSchema<types.Node>;

/** Many programs write an absent field as `null`. */
type Nullish<Fields> = { [Name in keyof Fields]?: Fields[Name] | null };

/** The options that are fields of an instance too. The compiler refuses a list that lacks one. */
const settings = {
  budget: amount,
  root: name,
  sources: v.array(v.union([NodeId, v.object({ id: NodeId, cost: v.optional(amount) })])),
  required: v.array(NodeId),
  excluded: v.array(v.union([NodeId, Ends])),
  built: v.array(Ends),
  target: amount,
  profit: v.boolean(),
  sequence: v.boolean(),
  loops: v.boolean(),
  gap: amount,
  timeLimitMs: amount,
  loads: v.boolean(),
  loadRate: amount,
  sizes: v.array(v.object({ name, capacity: amount, rate: amount })),
  capacity: amount,
  loadCost: amount,
  nodeCosts: v.boolean(),
  price: amount,
  upkeep: amount,
  years: count,
  interest: amount,
  units: v.record(v.picklist(['value', 'load', 'cost', 'length']), v.string()),
  valueAt: v.literal('edge'),
  junctions: v.boolean(),
  repeats: v.literal('sum'),
} satisfies { [Name in OptionName & keyof types.Study]: v.GenericSchema<types.Study[Name]> };

const described = Object.entries(settings).map(([field, schema]) => {
  const option = optionTable.find(({ name }) => name === field);
  return [field, v.nullish(about(`${option?.description}.`, schema))] as const;
});

const Instance = v.object({
  id: v.nullish(about('Copied to the result.', name)),
  ...Object.fromEntries(described),
  nodes: v.pipe(v.array(Node), v.minLength(1), v.maxLength(MAX_NODES)),
  edges: about('Without `loops`, they must form a tree or a forest.', v.array(Edge)),
}) satisfies v.GenericSchema<Nullish<types.Instance>>;

const figures = {
  status: about(
    '`optimal` is proven. `feasible` means that the search stopped first: at the gap, or for want of time or memory.',
    v.picklist(['optimal', 'feasible']),
  ),
  value: amount,
  cost: amount,
  profit: v.optional(about('With `profit`: the value less the cost.', v.number())),
  bound: about(
    'No plan is worth more; with `profit`, none earns more; with `target`, none that reaches it costs less. ' +
      "It equals the plan's own figure when the status is `optimal`.",
    v.number(),
  ),
};

const Result = v.object({
  id: v.optional(name),
  ...figures,
  start: about('`null` only if there are `sources` and none is opened.', v.nullable(NodeId)),
  starts: v.optional(about('With `sources`: those in use.', v.array(NodeId))),
  nodes: about("`start`, or all of `starts`, and then each edge's `to`.", v.array(NodeId)),
  edges: about('In build order: each `from` is already reached.', v.array(Edge)),
  warnings,
}) satisfies v.GenericSchema<types.Result<types.NodeId | null>>;

const Frontier = v.object({
  points: v.array(v.object({ budget: amount, ...figures })),
  warnings,
}) satisfies v.GenericSchema<types.Frontier>;

const Inspection = v.object({
  format: v.optional(about('Such as `table`, `geojson` or `shapefile`.', v.string())),
  encoding: v.optional(v.string()),
  columns: about('The name that fills each role.', v.record(v.string(), v.string())),
  unused: about('The other names of columns or properties.', v.array(v.string())),
  nodes: v.optional(count),
  edges: v.optional(count),
  parts: v.optional(about('How many separate networks there are.', count)),
  loops: v.optional(about('How many edges would have to go to leave a forest.', count)),
  totalValue: v.optional(amount),
  totalCost: v.optional(amount),
  warnings,
  error: v.optional(about('Why `/solve` would refuse the input, whatever the budget.', inputError)),
} satisfies Record<keyof Report, unknown>);

const NewJob = v.object({
  id: v.string(),
  uploadUrl: about('`PUT` the input here, within an hour. It takes 5 GB at most.', url),
  nodesUploadUrl: v.optional(about('With `nodes`: `PUT` the second file here. The job waits for both.', url)),
});

const Job = v.object({
  id: v.string(),
  state: about(
    '`waiting` lasts until the upload has arrived and a worker has taken it up.',
    v.picklist(['waiting', 'running', 'succeeded', 'failed']),
  ),
  source: v.optional(
    v.object({
      key: v.string(),
      etag: v.string(),
      options: v.optional(about('As they were given.', v.record(v.string(), v.string()))),
      tag: v.optional(v.string()),
      nodes: v.optional(about('The second file.', v.object({ key: v.string(), etag: v.string() }))),
    }),
  ),
  warnings: v.optional(warnings),
  result: v.optional(about('The key of the result in the bucket.', v.string())),
  resultUrl: v.optional(about('Downloads the result, once the job has succeeded.', url)),
  formatted: v.optional(about('The key of the result in the `format` asked for.', v.string())),
  formattedUrl: v.optional(about('Downloads the result in the `format` asked for.', url)),
  counts: v.optional(about('Instances answered so far.', v.object({ optimal: count, feasible: count, error: count }))),
  error: v.optional(inputError),
  run: v.optional(about('While running: the id in the logs.', v.string())),
  progress: v.optional(about('While running: bytes of input.', v.object({ done: count, total: count }))),
  lastFault: v.optional(about('While running: the latest passing fault.', v.string())),
}) satisfies v.GenericSchema<JobStatus>;

const Health = v.object({ status: v.literal('ok') });

const Problem = v.object({
  type: v.string(),
  title: v.string(),
  status: count,
  code: about('Stable from release to release.', v.picklist(Object.keys(statusOf) as ProblemCode[])),
  detail: about('What was found, and what was expected.', v.string()),
  ...fault,
  requestId: v.optional(about('Finds a failed request in the logs.', v.string())),
}) satisfies v.GenericSchema<ProblemDetails>;

export const schemas = { Instance, Node, Edge, NodeId, Result, Frontier, Inspection, NewJob, Job, Health, Problem };
