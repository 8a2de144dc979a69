// The one definition of every option. The library's check, the command's flags and help, the query of each route,
// S3 metadata, the page's form and the OpenAPI document are all made from it.

import type { Warning } from '../warnings.ts';
import { amount, amountOrShare, interest, metres, milliseconds, share, years } from './kinds/amounts.ts';
import { id, ids, idsAndEdges, sources } from './kinds/ids.ts';
import type { Kind } from './kinds/kind.ts';
import { crs, layers, position, rate } from './kinds/maps.ts';
import { sizes } from './kinds/sizes.ts';
import { character, decimal, encoding, namesFor, oneOf, onOff } from './kinds/words.ts';
import { type OptionName, type ParseOptions, roles } from './types.ts';

/** The first four are the fields of an instance. `reading` and `map` say how input becomes one. */
export type Group = 'question' | 'loads' | 'money' | 'search' | 'reading' | 'map';

export interface Option<Name extends string = string> {
  /** In the library, in a query, and as object metadata. */
  name: Name;
  /** On the command line, after `--`. */
  flag: string;
  kind: Kind<unknown>;
  /** A value, as text. */
  example: string;
  description: string;
}

export const defaults = { snap: 0.5, reach: 150, rate: 1 } as const;

type Row<Value> = [kind: Kind<Value>, example: string, description: string];
type Rows = { [Name in OptionName]-?: Row<NonNullable<ParseOptions[Name]>> };

const groups = {
  question: {
    budget: [amount, '750k', 'The most that the plan may cost'],
    root: [id, 'Depot', 'The node where the plan must start'],
    sources: [
      sources,
      'Depot,Mill=5000',
      'In place of root: nodes to start from, each with any cost, capacity and load cost',
    ],
    required: [ids, 'School,Mill', 'Nodes that the plan must hold'],
    excluded: [idsAndEdges, 'Quarry,Depot--Mill', 'Nodes, edges and streets that the plan must not use'],
    built: [idsAndEdges, 'Depot--Mill', 'Edges and streets that exist already, and cost nothing'],
    target: [amountOrShare, '400', 'Find the cheapest plan worth at least this, or a share such as 80%'],
    profit: [onOff, 'true', 'Find the plan of the greatest value less cost'],
    sequence: [onOff, 'true', "Order the plan's edges so that value arrives soonest"],
  },
  loads: {
    loads: [onOff, 'true', 'Report the load that each edge carries, and keep to its capacity'],
    loadRate: [amount, '0.08', 'What a unit of length costs for each unit of load that it carries'],
    sizes: [sizes, 'DN25:69:718,DN32:132:763', 'A price list: each edge takes the cheapest size that carries its load'],
    capacity: [amount, '2500', 'The most load that the root, or by default each source, may supply'],
    loadCost: [amount, '150', 'What the root, or by default each source, costs for each unit of load'],
    nodeCosts: [onOff, 'true', "Make each node's cost part of any plan that holds it"],
  },
  money: {
    price: [amount, '45', 'What a unit of value earns in a year, less what it costs to supply (default 1)'],
    upkeep: [amount, '6', 'What a unit of length costs in a year'],
    years: [years, '30', 'The life of the network (default 1)'],
    interest: [interest, '4%', 'The discount rate (default 0)'],
    units: [
      namesFor(['value', 'load', 'cost', 'length'], 'AMOUNT', 'value=MWh'),
      'value=MWh,load=kW,cost=EUR',
      'Labels for value, load, cost and length, which change no figure',
    ],
  },
  search: {
    loops: [onOff, 'true', 'Let the edges form loops; the plan is still a tree'],
    gap: [share, '0.1%', 'Stop once the plan is proven to be within this share of the best'],
    timeLimitMs: [milliseconds, '5000', 'Stop after this many milliseconds with the best plan so far'],
  },
  reading: {
    columns: [
      namesFor(roles, 'ROLE', 'cost=length'),
      'cost=trench_m,value=homes',
      `Your names for the columns ${roles.join(', ')}; none undoes a guess`,
    ],
    valueAt: [oneOf(['from', 'to', 'edge']), 'edge', "Whose value an edge's row gives"],
    junctions: [onOff, 'true', 'Take a node that only the edges name as a junction, of value 0'],
    repeats: [oneOf(['sum']), 'sum', 'Add up the rows of a node that is listed more than once'],
    layers: [layers, 'edges=streets,nodes=homes', 'Which layer or sheet of a file holds the edges, or any other input'],
    decimal: [decimal, 'comma', 'The decimal mark in a table'],
    delimiter: [character, 'semicolon', 'What parts the cells: comma, semicolon, tab or any character'],
    encoding: [encoding, 'windows-1250', 'The encoding of text that is not Unicode'],
  },
  map: {
    connect: [onOff, 'true', 'Build the network from lines and buildings; implies loops'],
    rootAt: [position, '-3.19,55.95', "Start nearest to this longitude and latitude, or to the layer's own x and y"],
    crs: [crs, 'EPSG:25832', 'The coordinate system, where the file does not say; local means flat metres'],
    snap: [metres, '2', `Metres within which a line's end joins another line (default ${defaults.snap})`],
    crossings: [onOff, 'true', 'Also join lines that cross with no shared vertex'],
    reach: [metres, '60', `The longest service line, in metres (default ${defaults.reach})`],
    links: [metres, '5km', 'Let points join their neighbours by straight lines up to this long; implies connect'],
    rate: [
      rate,
      'surface:asphalt=120,gravel=45,*=80',
      `The cost of a metre: one number, or by a property (default ${defaults.rate})`,
    ],
    serviceRate: [amount, '35', 'The cost of a metre of service line (default: rate, or its *)'],
    connectionCost: [amount, '900', 'A fixed cost for each building joined'],
  },
} satisfies Record<Group, Partial<Rows>>;

// The compiler refuses this if `ParseOptions` has an option that no group defines.
const rows: Rows = {
  ...groups.question,
  ...groups.loads,
  ...groups.money,
  ...groups.search,
  ...groups.reading,
  ...groups.map,
};

export function define<Name extends string>(name: Name, [kind, example, description]: Row<unknown>): Option<Name> {
  const flag = name === 'timeLimitMs' ? 'time-limit' : name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return { name, flag, kind, example, description };
}

export const optionTable: readonly (Option<OptionName> & { group: Group })[] = Object.entries(groups).flatMap(
  ([group, members]) =>
    (Object.keys(members) as OptionName[]).map((name) => ({ ...define(name, rows[name]), group: group as Group })),
);

/** The options that are fields of an instance too. */
export const instanceOptions = optionTable
  .filter(({ group }) => group !== 'reading' && group !== 'map')
  .map(({ name }) => name);

/** Stored input may hold these names for purposes of its own. */
export const modelOptions = optionTable.filter(
  (option): option is typeof option & { group: 'loads' | 'money' } =>
    option.group === 'loads' || option.group === 'money',
);

/** The value of one of `modelOptions`, which a program may give as text too. */
export const checkValue = ({ name, kind }: Option, found: unknown, warnings: Warning[]): unknown =>
  typeof found === 'string' && kind.placeholder ? kind.read(found, name, warnings) : kind.check?.(found, name);
