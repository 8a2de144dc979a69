// The bodies of responses. The compiler holds each schema to its type in the code.
import * as v from 'valibot';
import { inputTable } from '../../../lib/options/inputs.ts';
import type { Inspection as Report } from '../../../lib/read/inspect.ts';
import type * as types from '../../../lib/types.ts';
import type { JobStatus } from '../../bulk/intake/jobs.ts';
import { type ProblemCode, type ProblemDetails, statusOf } from '../response/problem.ts';
import { about, amount, count, fault, inputError, NodeId, name, warnings } from './common.ts';
import { Edge, Instance, Node } from './instance.ts';

const url = v.pipe(v.string(), v.url());

const figures = {
  status: about(
    '`optimal` is proven. `feasible` means that the search stopped first: at the gap, or for want of time or memory.',
    v.picklist(['optimal', 'feasible']),
  ),
  value: amount,
  cost: amount,
  profit: v.optional(about('With `profit`: what the value earns, less the cost.', v.number())),
  bound: about(
    'No plan is worth more; with `profit`, none earns more; with `target`, none that reaches it costs less. ' +
      "It equals the plan's own figure when the status is `optimal`.",
    v.number(),
  ),
};

const PlannedEdge = v.object({
  from: NodeId,
  to: NodeId,
  cost: about('Its whole cost, after sizing.', amount),
  value: v.optional(about('With `valueAt: "edge"`: what building it earns.', amount)),
  load: v.optional(about('With loads: that of all the nodes beyond it.', amount)),
  length: v.optional(about('With loads or `upkeep`.', amount)),
  size: v.optional(about('With `sizes`, unless it is built.', name)),
} satisfies Record<keyof types.PlannedEdge, unknown>);

const Money = v.object({
  income: about('In a year.', v.number()),
  upkeep: about('In a year.', amount),
  npv: about('The net present value.', v.number()),
  payback: about('In years; `null` if the plan never pays.', v.nullable(amount)),
  irr: about('The internal rate of return; `null` if the plan never pays, or costs nothing.', v.nullable(v.number())),
}) satisfies v.GenericSchema<types.Returns>;

/** What a result and a scenario share. */
const outcome = {
  ...figures,
  money: v.optional(Money),
  starts: v.optional(about('With sources: those in use.', v.array(NodeId))),
  supply: v.optional(about('With loads: what each start supplies.', v.array(v.object({ id: NodeId, load: amount })))),
  warnings,
};

const Result = v.object({
  id: v.optional(name),
  ...outcome,
  start: about('`null` only if there are sources and none is opened.', v.nullable(NodeId)),
  nodes: about("`start`, or all of `starts`, and then each edge's `to`.", v.array(NodeId)),
  edges: about('In build order: each `from` is already reached.', v.array(PlannedEdge)),
} satisfies Record<keyof types.Result, unknown>) satisfies v.GenericSchema<types.Result<types.NodeId | null>>;

const Scenario = v.union([
  v.object({
    name: v.string(),
    budget: v.optional(amount),
    ...outcome,
    served: about('How many nodes with a value the plan holds.', count),
    length: v.optional(about("Of the plan's edges, where they have one.", amount)),
  }) satisfies v.GenericSchema<types.SolvedScenario>,
  v.object({ name: v.string(), status: v.literal('error'), error: inputError }),
]);

const Comparison = v.object({ name: v.optional(v.string()), scenarios: v.array(Scenario), warnings });

const Frontier = v.object({
  points: v.array(v.object({ budget: amount, ...figures })),
  warnings,
}) satisfies v.GenericSchema<types.Frontier>;

const inputReport = v.object({
  format: v.string(),
  count: about('Of its rows, features or sizes.', count),
  columns: v.optional(v.record(v.string(), v.string())),
  matched: v.optional(about('Of `details`: the rows that found their node or building.', count)),
});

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
  totalLoad: v.optional(about('With loads.', amount)),
  inputs: v.optional(about('How each further file is read.', v.record(v.string(), inputReport))),
  warnings,
  error: v.optional(about('Why `/solve` would refuse the input, whatever the budget.', inputError)),
} satisfies Record<keyof Report, unknown>);

const NewJob = v.object({
  id: v.string(),
  uploadUrl: about('`PUT` the input here, within an hour. It takes 5 GB at most.', url),
  ...Object.fromEntries(
    inputTable.map(({ name }) => [
      `${name}UploadUrl`,
      v.optional(about(`With \`${name}=true\`: \`PUT\` that file here. The job waits for all its files.`, url)),
    ]),
  ),
});

const storedFile = v.object({ key: v.string(), etag: v.string() });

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
      ...Object.fromEntries(inputTable.map(({ name }) => [name, v.optional(storedFile)])),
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
  progress: v.optional(
    about('While running: bytes of input, or scenarios of a study.', v.object({ done: count, total: count })),
  ),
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

export const schemas = {
  Instance,
  Node,
  Edge,
  NodeId,
  Result,
  PlannedEdge,
  Money,
  Frontier,
  Comparison,
  Scenario,
  Inspection,
  NewJob,
  Job,
  Health,
  Problem,
};
