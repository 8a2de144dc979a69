import type { Fault } from './errors.ts';
/** Ids are compared as text, so `1` and `"1"` name the same node. */
export type NodeId = string | number;

export interface Node {
  id: NodeId;
  value: number;
  /** With `y`, places the node in drawings. */
  x?: number;
  y?: number;
}

export interface Edge {
  from: NodeId;
  to: NodeId;
  cost: number;
}

/** A place where a part of the plan may start. One with a cost is opened only if it pays. */
export type Source = NodeId | { id: NodeId; cost?: number; capacity?: number; loadCost?: number };

/** A row of a price list. `rate` is the cost of a unit of length. */
export interface Size {
  name: string | number;
  capacity: number;
  rate: number;
}

/** Labels, which change no figure. */
export type Units = Partial<Record<'value' | 'load' | 'cost' | 'length', string>>;

export type Percent = `${number}%`;

/** What adds loads and money to a question. Each is an option of `parse` too. */
export interface ModelFields {
  /** Reports the `load` of nodes that each edge carries, and keeps to each edge's `capacity`. */
  loads?: boolean;
  /** What a unit of an edge's `length` costs for each unit of load that it carries. */
  loadRate?: number;
  /** Each edge takes the cheapest size that carries its load. */
  sizes?: readonly Size[];
  /** The most load that the root, or by default each source, may supply. */
  capacity?: number;
  /** What the root, or by default each source, costs for each unit of load that it supplies. */
  loadCost?: number;
  /** Makes each node's `cost` part of any plan that holds it. */
  nodeCosts?: boolean;
  /** What a unit of value earns in a year. */
  price?: number;
  /** What a unit of length costs in a year. It is no part of the budget. */
  upkeep?: number;
  /** The life of the network. */
  years?: number;
  /** The discount rate, such as 0.04. */
  interest?: number;
  units?: Units;
}

/** Lets a target be a share of all the value that can be reached, and the interest a percentage. */
export type Worded<Fields> = Omit<Fields, 'target' | 'interest'> & {
  target?: number | Percent;
  interest?: number | Percent;
};

/** An edge of a plan. Its `cost` is its whole cost, after sizing. */
export interface PlannedEdge extends Edge {
  /** With `valueAt: 'edge'`: what building it earns. */
  value?: number;
  /** With loads: that of all the nodes beyond it. */
  load?: number;
  /** With loads or `upkeep`. */
  length?: number;
  /** With `sizes`, unless it is built. */
  size?: Size['name'];
}

export interface Returns {
  /** In a year. */
  income: number;
  /** In a year. */
  upkeep: number;
  /** The net present value. */
  npv: number;
  /** The years until income less upkeep has paid the cost, with no discounting; `null` if it never does. */
  payback: number | null;
  /** The internal rate of return; `null` if the plan never pays, or costs nothing. */
  irr: number | null;
}

/** Allows other fields in a literal. An index signature alone would refuse the caller's own interfaces. */
type Open<T> = T | (T & { [field: string]: unknown });

/** A network, and the question asked of it. */
export interface Study extends ModelFields {
  /** Copied to the result. */
  id?: string | number;
  /** The most that the plan may cost. Optional with `target` or `profit`, and for a frontier. */
  budget?: number;
  /** Where the plan must start. Without it or `sources`, the plan may start anywhere. */
  root?: NodeId;
  /** In place of `root`: each part of the plan hangs on one of these. */
  sources?: readonly Source[];
  /** Nodes that the plan must hold. */
  required?: readonly NodeId[];
  /** Nodes, and edges as `[from, to]`, that the plan must not use. */
  excluded?: readonly (NodeId | readonly NodeId[])[];
  /** Edges, as `[from, to]`, that exist already and cost nothing. */
  built?: readonly (readonly NodeId[])[];
  /** Asks for the cheapest plan worth at least this. */
  target?: number;
  /** Asks for the greatest value less cost. */
  profit?: boolean;
  /** Lets the edges form any graph. The plan is still a tree. */
  loops?: boolean;
  /** Stops once the bound is within this share of the plan. */
  gap?: number;
  /** Orders the plan's edges so that value arrives soonest. */
  sequence?: boolean;
  /** When to stop and return the best plan so far. */
  timeLimitMs?: number;
  /** With `edge`, an edge's `value` is earned by building it. */
  valueAt?: 'edge';
  /** Takes a node that edges name and `nodes` lacks as a junction, of value 0. */
  junctions?: boolean;
  /** With `sum`, the values of a node that is listed more than once add up. */
  repeats?: 'sum';
  /** With loads a node may have a `load`, and with `nodeCosts` a `cost`. */
  nodes: readonly Open<Node>[];
  /** With loads an edge may have a `length` and a `capacity`. */
  edges: readonly Open<Edge>[];
  /** What `parse` had to assume or repair. Copied to the result. */
  warnings?: readonly string[];
}

/** A study that has a budget. */
export interface Instance extends Study {
  budget: number;
}

/** `optimal` is proven. `feasible` means that the search stopped first: at the gap, or for want of time or memory. */
export type Status = 'optimal' | 'feasible';

/** With `sources`, `Start` is `NodeId | null`, since the plan may be empty. */
export interface Result<Start extends NodeId | null = NodeId> {
  id?: string | number;
  status: Status;
  value: number;
  /** Of the edges, of the sources in use, and with `nodeCosts` of the nodes. */
  cost: number;
  /** With `profit`: what the value earns, less the cost. */
  profit?: number;
  /**
   * No plan is worth more; with `profit`, none earns more; with `target`, none that reaches it costs less.
   * It equals the plan's own figure when the status is `optimal`.
   */
  bound: number;
  /** With `price`. */
  money?: Returns;
  /** The first of `nodes`. */
  start: Start;
  /** With `sources`: those in use. */
  starts?: NodeId[];
  /** With loads: what each start supplies, its own load included. */
  supply?: { id: NodeId; load: number }[];
  /** `start`, or all of `starts`, and then each edge's `to`. */
  nodes: NodeId[];
  /** In build order: each `from` is already reached. One that is `built` costs 0. */
  edges: PlannedEdge[];
  warnings: string[];
}

/** `steps` evenly spaced budgets that end at the instance's own, or the `budgets` listed. */
export type FrontierRequest = { steps: number } | { budgets: readonly number[] };

export interface FrontierPoint {
  budget: number;
  status: Status;
  value: number;
  cost: number;
  /** With `profit`: the value less the cost, which `bound` then bounds. */
  profit?: number;
  bound: number;
}

export interface Frontier {
  points: FrontierPoint[];
  warnings: string[];
}

/** A scenario's result, less its lists of nodes and edges. */
export interface SolvedScenario extends Omit<Result<NodeId | null>, 'id' | 'start' | 'nodes' | 'edges'> {
  name: string;
  budget?: number;
  /** How many nodes with a value the plan holds. */
  served: number;
  /** Of the plan's edges, where they have one. */
  length?: number;
}

export interface FailedScenario {
  name: string;
  status: 'error';
  error: Fault;
}

export type ComparedScenario = SolvedScenario | FailedScenario;

export interface Compared {
  /** The study's. */
  name?: string;
  scenarios: ComparedScenario[];
  warnings: string[];
}
