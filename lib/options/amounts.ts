// The one definition of what a node or an edge has. Checks, readers and writers loop over it.

/** The parts of the model that the options switch on. Until then, a column of that part is a column like any other. */
export interface Parts {
  loads: boolean;
  upkeep: boolean;
  nodeCosts: boolean;
  edgeValues: boolean;
}

export interface Amount {
  of: 'nodes' | 'edges';
  /** In an instance's node or edge. */
  field: string;
  /** In the option `columns`. */
  role: 'value' | 'cost' | 'load' | 'length' | 'capacity' | 'nodeCost';
  /** The usual names of its column, in tiers: a name is used only if no earlier tier has a match. */
  names: readonly string[];
  /** Names that are taken only where there would otherwise be an error. */
  lastResorts?: string;
  /** It is read if any of these parts is on. With none, it is always read, and an instance must give it. */
  partOf: readonly (keyof Parts)[];
  /** What stands for a blank. */
  blank: number;
  /**
   * A `total` adds up when rows or features are merged, and is shared by length when a line is cut. Of a `limit` the
   * least holds, and each piece of a line has all of it.
   */
  kind: 'total' | 'limit';
}

const VALUE_NAMES = ['value', 'values prize demand profit revenue benefit', 'load', 'pset pmw pkw pheatmax mdotkgpers'];
const total = { blank: 0, kind: 'total' } as const;

/** By the name of each one's column in the network. */
const rows = {
  value: {
    ...{ ...total, of: 'nodes', field: 'value', role: 'value', partOf: [] },
    ...{ names: VALUE_NAMES, lastResorts: 'pop population peak peakload peakdemand peakpower kw' },
  },
  cost: {
    ...{ ...total, of: 'edges', field: 'cost', role: 'cost', partOf: [] },
    names: ['cost', 'costs length weight distance price', 'len dist shapelength shapeleng'],
  },
  /** Earned by building the edge. */
  edgeValue: { ...total, of: 'edges', field: 'value', role: 'value', partOf: ['edgeValues'], names: VALUE_NAMES },
  /** Paid by every plan that holds the node, wherever it starts. */
  nodeCost: {
    ...{ ...total, of: 'nodes', field: 'cost', role: 'nodeCost', partOf: ['nodeCosts'] },
    names: ['nodecost', 'cost costs', 'connectioncost'],
  },
  load: {
    ...{ ...total, of: 'nodes', field: 'load', role: 'load', partOf: ['loads'] },
    names: ['load', 'peak peakload peakdemand peakpower', 'kw pset pmw pkw pheatmax mdotkgpers'],
  },
  length: {
    ...{ ...total, of: 'edges', field: 'length', role: 'length', partOf: ['loads', 'upkeep'] },
    names: ['length', 'len distance dist metres meters', 'shapelength shapeleng'],
  },
  capacity: {
    ...{ of: 'edges', field: 'capacity', role: 'capacity', partOf: ['loads'], blank: Infinity, kind: 'limit' },
    names: ['capacity', 'maxload'],
  },
} as const satisfies Record<string, Amount>;

export type AmountName = keyof typeof rows;
export type NamedAmount = Amount & { name: AmountName };

export const amountTable: readonly NamedAmount[] = Object.entries(rows).map(([name, row]) => ({
  ...row,
  name: name as AmountName,
}));

/** Those beyond a node's value and an edge's cost. */
export const optionalAmounts = amountTable.filter(({ partOf }) => partOf.length > 0);

/** The optional amounts that these parts call for. */
export const amountsOf = (parts: Parts): NamedAmount[] =>
  optionalAmounts.filter(({ partOf }) => partOf.some((part) => parts[part]));
