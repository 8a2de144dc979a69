// What the page's own routes send to its script. Nodes and edges go by their indexes, in the order given.

import type { Marks } from '../../../../lib/network/check/marks.ts';
import type { ParseOptions } from '../../../../lib/options/types.ts';
import type { Figures } from '../../../../lib/plan/plan.ts';
import type { Findings } from '../../../../lib/read/inspect.ts';
import type { FrontierPoint, NodeId, Returns, Size } from '../../../../lib/types.ts';
import type { Warning } from '../../../../lib/warnings.ts';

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
  /** The buildings and plants that are not in the network. */
  leftOut: number[];
  /** Absent where they would not fit in a response. A blank stands for a property that a feature lacks. */
  properties?: { columns: string[]; rows: string[][] };
}

/** The network as it is drawn, with y downward and with x and y on one scale. */
export interface Drawing {
  unit: number;
  /** The drawing's x is the input's, less `origin`, times `stretch`. Absent where the layout is our own. */
  frame?: { origin: number; stretch: number };
  /** On the ground, for a length of 1 in the drawing. */
  metres?: number;
  /** Whether `connect` built the network. */
  connected: boolean;
  /** What the things that have a value are called. */
  noun: string;
  ids: NodeId[];
  value: number[];
  load?: number[];
  nodeCost?: number[];
  positions: Paths;
  from: number[];
  to: number[];
  cost: number[];
  edgeValue?: number[];
  length?: number[];
  /** For each edge, the positions between its ends. */
  bends: Paths;
  /** For each edge, the first letter of its `EdgeKind`. Empty if the input was no map. */
  kinds: string;
  /** The rings of polygons, and a lone position for each point that is no node. */
  outlines: Paths;
  featureOfOutline: number[];
  nodeOfFeature: number[];
  featureOfEdge: number[];
  features: Features;
}

/** The answer of `POST /page/network`. */
export interface Survey {
  /** If it has an error, the rest is of the network without its prices and its question, or is absent. */
  inspection: Findings;
  /** Equal for equal networks. */
  key?: string;
  /** Absent if the page has it already, or if it is too large to send. */
  drawing?: Drawing;
  /** What the input itself asks, where no option takes its place. */
  question?: ParseOptions;
  /** All that are in force: by option, by column or as plants. */
  sources?: FoundSource[];
  marks?: IndexedMarks;
  sizes?: readonly Size[];
  /** About the least budget that buys all that is worth having. */
  mostCost?: number;
  /** What a target of 100% stands for. */
  reachableValue?: number;
  hasLoops?: boolean;
  /** The input's own, or else the default for such a network. */
  timeLimitMs?: number;
  formats?: Download[];
}

export interface FoundSource {
  node: number;
  id: NodeId;
  cost?: number;
  capacity?: number;
  loadCost?: number;
  isPlant?: boolean;
}

export type IndexedMarks = Omit<Marks, 'sources'>;

/** A row of the table of output formats. */
export interface Download {
  name: string;
  description: string;
  ending: string;
  takesComparison: boolean;
}

/** What `POST /page/file` takes back. */
export interface Chosen {
  figures: Figures;
  warnings: Warning[];
  isCutShort: boolean;
  /** The sources in use, and then the far end of each edge. */
  nodes: number[];
  /** In build order. */
  edges: number[];
}

/** The answer of `POST /page/plan`. */
export interface Solved extends Chosen {
  /** The whole cost of each of `edges`. */
  paid: number[];
  /** With loads, for each of `nodes`: its own load and all that is beyond it. */
  load?: number[];
  /** With loads, for each of `edges`: its place among the sizes, or -1. */
  size?: number[];
  /** Of all of `edges`, where they have one. */
  length?: number;
  money?: Returns;
}

/** The answer of `POST /page/curve`. */
export interface Traced {
  points: FrontierPoint[];
  isCutShort: boolean;
}
