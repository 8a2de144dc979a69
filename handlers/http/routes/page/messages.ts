// What the page's own routes send to its script. Nodes and edges go by their indexes, in the order given.

import type { ParseOptions } from '../../../../lib/options/types.ts';
import type { Findings } from '../../../../lib/read/inspect.ts';
import type { NodeId, Result } from '../../../../lib/types.ts';

/** Runs of positions. Each x and y is a whole number of units, and is given as the step from the one before. */
export interface Paths {
  sizes: number[];
  steps: number[];
}

/** The user's own features, as text. */
export interface Features {
  /** As options name them. */
  ids: NodeId[];
  /** As people do. Blank where no property gives one. */
  names: string[];
  /** Left out where they would not fit in a response. A blank stands for a property that a feature lacks. */
  properties?: { columns: string[]; rows: string[][] };
}

/** The network as it is drawn, with y downward and with x and y on one scale. */
export interface Drawing {
  /** Equal for equal networks. */
  key: string;
  unit: number;
  /** The drawing's x is the input's, less `origin`, times `stretch`. Absent where the layout is our own. */
  frame?: { origin: number; stretch: number };
  /** On the ground, for a length of 1 in the drawing. */
  metres?: number;
  /** Whether `connect` built the network. */
  connected: boolean;
  ids: NodeId[];
  value: number[];
  positions: Paths;
  from: number[];
  to: number[];
  cost: number[];
  edgeValue?: number[];
  /** For each edge, the positions between its ends. */
  bends: Paths;
  /** The edges from this one on are service lines. */
  firstService: number;
  /** The rings of polygons, and a lone position for each point that is no node. */
  outlines: Paths;
  featureOfOutline: number[];
  nodeOfFeature: number[];
  featureOfEdge: number[];
  features: Features;
}

/** The answer of `POST /page/network`. Only `inspection` is there if the input was refused. */
export interface Survey {
  inspection: Findings;
  /** That of the drawing, or blank if there is none. */
  key?: string;
  /** Absent if the page has it already, or if it is too large to send. */
  drawing?: Drawing;
  /** The question as it was read, with what the input itself says. */
  question?: ParseOptions;
  /** What yes/no columns marked, which the page cannot undo. */
  fixed?: Marks;
  /** A budget that buys all that is worth having. */
  mostCost?: number;
  hasLoops?: boolean;
  /** The input's own, or else the default for such a network. */
  timeLimitMs?: number;
}

export interface Marks {
  sources: number[];
  required: number[];
  excludedNodes: number[];
  excludedEdges: number[];
  built: number[];
}

/** The answer of `POST /page/plan`, and what `POST /page/file` takes back. */
export interface Plan {
  figures: Pick<Result, 'status' | 'value' | 'cost' | 'bound' | 'profit' | 'warnings'>;
  /** The starts, and then the far end of each edge. */
  nodes: number[];
  /** In build order. */
  edges: number[];
  /** The length of the plan's edges, where they were measured. */
  metres?: number;
}
