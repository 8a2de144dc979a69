import type { ModelFields, NodeId, Percent, Size, Source } from '../types.ts';
import { amountTable } from './amounts.ts';
import type { InputName } from './inputs.ts';

/** Roles that a yes/no column fills, and only when the option `columns` names it. */
export const markRoles = ['required', 'excluded', 'built', 'sources'] as const;

export const roles = [
  ...new Set([
    'from',
    'to',
    'cost',
    'value',
    'id',
    'x',
    'y',
    ...markRoles,
    ...amountTable.map(({ role }) => role),
  ] as const),
];

/** What a column of a table, or a property of a layer or of node-link JSON, holds. */
export type Role = (typeof roles)[number];

/** Each option that is given takes the place of what the input says. */
export interface ParseOptions extends Omit<ModelFields, 'sizes' | 'interest'> {
  budget?: number;
  root?: NodeId;
  required?: readonly NodeId[];
  sequence?: boolean;
  timeLimitMs?: number;
  /** Lets the edges form any graph. The plan is still a tree. */
  loops?: boolean;
  /** Stops the search once `bound - value <= gap * value`. */
  gap?: number;
  /** In place of `root`. A source with a cost is opened only if it pays. */
  sources?: readonly Source[];
  /** Nodes, and edges as `[from, to]`, that the plan must not use. */
  excluded?: readonly (NodeId | readonly [NodeId, NodeId])[];
  /** Edges, as `[from, to]`, that exist already and cost nothing. On a map, a lone id names a whole street. */
  built?: readonly (NodeId | readonly [NodeId, NodeId])[];
  /** Asks for the cheapest plan worth at least this, or this share of all the value that can be reached. */
  target?: number | Percent;
  /** Asks for the greatest value less cost. */
  profit?: boolean;
  /** A price list: a list, text such as `DN25:69:718,DN32:132:763`, or a table or a workbook. */
  sizes?: readonly Size[] | string | Uint8Array;
  /** The discount rate: `0.04` or `4%`. */
  interest?: number | Percent;

  /** A table or a layer of nodes or buildings, where the input holds only the edges. */
  nodes?: string | Uint8Array;
  /** A layer, or a table with coordinates, of sources. */
  plants?: string | Uint8Array;
  /** More lines, such as a missing link, which join the others where they end or cross. It implies `connect`. */
  routes?: string | Uint8Array;
  /** A table whose rows add columns to the nodes or buildings of the same id. */
  details?: string | Uint8Array;
  /**
   * The input's own names for columns or properties, such as `{ cost: 'trench_m' }`. The name `none` undoes a guess,
   * and a cost of `geometry` measures the lines. An amount may be a number or a product, such as `area*floors*0.12`.
   */
  columns?: Partial<Record<Role, string>>;
  /** Whose value an edge's row gives. */
  valueAt?: 'from' | 'to' | 'edge';
  /** Takes a node that edges name and the node table lacks as a junction, of value 0. */
  junctions?: boolean;
  /** Adds up the rows of a node that is listed more than once. */
  repeats?: 'sum';
  /** Which layers or sheets to read, of a file that holds several. */
  layers?: { [Role in 'edges' | InputName]?: string };
  /** The decimal mark in a table. */
  decimal?: 'point' | 'comma';
  /** The character between a table's cells. */
  delimiter?: string;
  /** For bytes with no byte-order mark: any label that `TextDecoder` knows, such as `windows-1250`. */
  encoding?: string;

  /** Builds the network from lines and buildings. It implies `loops`. */
  connect?: boolean;
  /** Starts at the point of the network nearest to this longitude and latitude, or to these layer coordinates. */
  rootAt?: readonly [number, number];
  /** The coordinate system, such as `EPSG:25832`, where the file does not say. */
  crs?: string;
  /** Metres within which a line's end joins another line. */
  snap?: number;
  /** Also joins lines that cross with no shared vertex. */
  crossings?: boolean;
  /** The longest service line, in metres. */
  reach?: number;
  /** Metres within which a point may join its neighbours and the nearest line. It implies `connect`. */
  links?: number;
  /** The cost of a metre: one number, or by a property, as in `surface:asphalt=120,gravel=45,*=80`. */
  rate?: number | string;
  /** The cost of a metre of service line. */
  serviceRate?: number;
  /** A fixed cost for each building joined. */
  connectionCost?: number;
}

/** Programs read `target` as a number. Options that give it as a share are `Worded<ParseOptions>` to them. */
export type NumericOptions = Omit<ParseOptions, 'target'> & { target?: number };

/** Every option that has a text form. The others are only ever files. */
export type OptionName = Exclude<keyof ParseOptions, Exclude<InputName, 'sizes'>>;
