import type { FrontierPoint } from '../types.ts';
import type { Warning } from '../warnings.ts';

export interface Choice {
  /** The starts, and then the far end of each edge. */
  nodes: Int32Array;
  /** In build order. */
  edges: Int32Array;
}

export interface Carried {
  /** For each of the plan's nodes, its own load and all that is beyond it: what a start supplies, or an edge carries. */
  load: Float64Array;
  /** For each of the plan's edges, its place in the price list, or -1 if it has no size. */
  size: Int32Array;
}

export interface Priced extends Choice {
  /** How many of `nodes` are starts. `edges[i]` leads from `near[i]` to `nodes[starts + i]`. */
  starts: number;
  near: Int32Array;
  /** The whole cost of each of `edges`. The costs of nodes and of starts are not in it. */
  paid: Float64Array;
  /** Present with loads. */
  carried: Carried | undefined;
}

export type Figures = Omit<FrontierPoint, 'budget'>;

export interface Plan extends Priced {
  figures: Figures;
  /** Whether the search ran out of time or memory, or was stopped, before it had done what was asked. */
  isCutShort: boolean;
  warnings: Warning[];
}
