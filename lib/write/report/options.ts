// Each option that was in force, in words for a reader who does not know the options.
import { placeName } from '../../drawing/names.ts';
import { ratesOf } from '../../options/kinds/maps.ts';
import { defaults, optionTable } from '../../options/table.ts';
import { optionsToText } from '../../options/text.ts';
import type { OptionName } from '../../options/types.ts';
import { gapOf } from '../../questions/terms.ts';
import { timeLimitOf } from '../../questions/time-limit.ts';
import type { Reading } from '../../reading.ts';
import type { Units } from '../../types.ts';
import { unitsOf } from '../account/units.ts';
import { counted, exact, figure, listed, withUnit } from '../numbers.ts';

export interface Assumption {
  name: OptionName;
  label: string;
  /** Blank if the option is not in force. */
  text: string;
  isDefault: boolean;
}

/** What an option is called; and its setting, where the option's own text will not do or the input itself may set it. */
type Row = [label: string, setting?: string | false, fallback?: string | false];

const MOST_NAMES = 100;

const rateUnit = (of: string | undefined, over: string | undefined): string | undefined =>
  of && (over ? `${of}/${over}` : of);

/** Every option. One that has no row here goes by its description and its text. */
export function assumptionsOf(reading: Reading): Assumption[] {
  const units = unitsOf(reading);
  const rows = { ...questionRows(reading, units), ...modelRows(reading, units), ...readingRows(reading, units) };
  const given = optionsToText(reading.options);
  return optionTable.map(({ name, description }) => {
    const [label, setting, fallback] = rows[name] ?? [description];
    const plain = given[name] === 'true' ? 'yes' : given[name] === 'false' ? 'no' : given[name];
    return { name, label, text: setting || plain || fallback || '', isDefault: !setting && !plain };
  });
}

type Rows = Partial<Record<OptionName, Row>>;

const amount = (number: number | undefined, unit: string | undefined): string | false =>
  number !== undefined && number < Infinity && withUnit(number, unit, exact);

function questionRows(reading: Reading, units: Units): Rows {
  const { problem, trace } = reading;
  const { root, sources, target, targetShare } = problem;
  const { from, to } = problem.network.columns;
  const nameOf = (node: number): string => placeName(reading, node);
  const all = (nodes: number[], edges: number[] = []): string => {
    const names = [
      ...nodes.slice(0, MOST_NAMES).map(nameOf),
      ...nodes.slice(MOST_NAMES).map(String),
      ...edges.map(edgeName),
    ];
    return listed([...new Set(names)], MOST_NAMES);
  };
  const edgeName = (edge: number): string => {
    if (!trace?.metres) return `${problem.network.ids.at(from[edge])} – ${problem.network.ids.at(to[edge])}`;
    const [feature, street] = [trace.featureOfEdge[edge], trace.streetOf(edge)];
    const name = feature < 0 ? 'a link' : String(trace.nameOf(feature));
    return street && street !== name ? `${name} (${street})` : name;
  };
  const sourceTexts = sources.map(({ node, cost, capacity, loadCost }, i) => {
    const terms = [
      cost > 0 && `${amount(cost, units.cost)} to open`,
      problem.loads && amount(capacity, units.load) && `at most ${amount(capacity, units.load)}`,
      problem.loads && loadCost && `${amount(loadCost, units.cost)} for each ${units.load ?? 'unit of load'}`,
    ].filter(Boolean);
    return i < MOST_NAMES ? `${nameOf(node)}${terms.length > 0 ? ` (${terms.join(', ')})` : ''}` : '';
  });
  const share = targetShare === undefined ? '' : `, which is ${exact(100 * targetShare)}% of the value within reach`;
  return {
    budget: ['Budget', amount(problem.budget, units.cost), 'none'],
    root: ['Start', root !== undefined && nameOf(root), sources.length === 0 && 'wherever is best'],
    sources: ['Sources', listed(sourceTexts, MOST_NAMES)],
    required: ['Must be served', all(problem.required)],
    excluded: ['Must not be used', all(problem.excludedNodes, problem.excludedEdges)],
    built: ['Built already, in whole or in part', all([], problem.built)],
    target: ['Target', target !== undefined && withUnit(target, units.value, share ? figure : exact) + share],
    profit: ['Seek the greatest profit', problem.profit && 'yes'],
    sequence: ['Build so that value arrives soonest', problem.sequence && 'yes'],
    loops: ['The input may have loops', problem.loops && 'yes'],
    gap: ['Close enough to the best', problem.gap !== undefined && gapText(problem.gap), gapText(gapOf(problem))],
    timeLimitMs: [
      'Most time for the search',
      problem.timeLimitMs !== undefined && amount(problem.timeLimitMs / 1000, 's'),
      amount(timeLimitOf(problem) / 1000, 's'),
    ],
  };
}

const gapText = (gap: number): string => (gap > 0 ? `within ${exact(100 * gap)}%` : 'only a proof will do');

function modelRows({ problem, trace }: Reading, units: Units): Rows {
  const { loads, money, network } = problem;
  const eachLength = rateUnit(units.cost, units.length);
  const labels = Object.entries(problem.units).map(([name, unit]) => `${name} in ${unit}`);
  return {
    loads: ['Loads are carried', !!loads && 'yes'],
    loadRate: [
      'Cost of carrying load',
      !!loads?.rate && `${amount(loads.rate, eachLength)} for each ${units.load ?? 'unit of load'}`,
    ],
    sizes: ['Sizes', !!loads?.sizes.length && `${counted(loads.sizes.length, 'size')}, in the price list below`],
    capacity: [
      'Capacity of a source',
      amount(loads?.capacity, units.load),
      !!loads && problem.sources.length === 0 && 'no limit',
    ],
    loadCost: [
      'Cost of supplying load',
      !!loads?.loadCost && `${amount(loads.loadCost, units.cost)} for each ${units.load ?? 'unit of load'}`,
    ],
    nodeCosts: ['Nodes have costs', !!network.columns.nodeCost && !trace?.nodeConnectionCost && 'yes'],
    price: [
      'Net income from value',
      money?.price !== undefined &&
        `${amount(money.price, units.cost)} a year for each ${units.value ?? 'unit of value'}`,
      problem.profit && 'the value is taken as money',
    ],
    upkeep: ['Upkeep', !!money?.upkeep && `${amount(money.upkeep, eachLength)} a year`, !!money && 'none'],
    years: ['Life of the network', money?.years !== undefined && counted(money.years, 'year'), !!money && '1 year'],
    interest: ['Interest', !!money?.interest && `${exact(100 * money.interest)}% a year`, !!money && 'none'],
    units: ['Units', listed(labels)],
  };
}

function readingRows({ problem, options, trace, columns }: Reading, units: Units): Rows {
  const kinds = new Set(trace?.metres ? Array.from(trace.metres, (_, edge) => trace.kindOf(edge)) : []);
  const [hasMains, hasServices] = [kinds.has('main'), kinds.has('service')];
  const hasSizes = !!problem.loads?.sizes.length;
  const eachMetre = (rate: number | undefined): string | false => amount(rate, rateUnit(problem.units.cost, 'm'));
  const { property, byText, otherwise } = ratesOf(options.rate ?? (hasSizes ? 0 : defaults.rate));
  const rates = [...byText].map(([text, rate]) => `${text} ${eachMetre(rate)}`);
  if (otherwise !== undefined) rates.push(`${property === undefined ? '' : 'any other '}${eachMetre(otherwise)}`);
  const rate = `${property === undefined ? '' : `by ${property}: `}${listed(rates)}`;
  return {
    columns: ['Columns named'],
    valueAt: ['Whose value an edge has', !!problem.network.columns.edgeValue && "the edge's own"],
    junctions: ['Unlisted nodes are junctions'],
    repeats: ['Nodes listed twice'],
    layers: ['Layers read'],
    decimal: ['Decimal mark'],
    delimiter: ['Mark between cells'],
    encoding: ['Encoding of text'],
    connect: ['Buildings join the nearest street'],
    rootAt: ['Start nearest to', options.rootAt?.join(', ')],
    crs: ['Coordinate system', false, trace?.systems[0]?.name],
    snap: ['Widest gap closed between lines', amount(options.snap, 'm'), hasMains && amount(defaults.snap, 'm')],
    crossings: ['Lines join wherever they cross', false, hasMains && 'no, only where they share a point'],
    reach: ['Longest service line', amount(options.reach, 'm'), hasServices && amount(defaults.reach, 'm')],
    links: ['Longest link between places', amount(options.links, 'm')],
    rate: [
      hasSizes ? 'Digging a metre of main' : 'Cost of a metre of main',
      options.rate !== undefined && rate,
      columns.cost === 'geometry' && (hasSizes ? 'nothing beyond the price of its size' : '1, so a cost is a length'),
    ],
    serviceRate: [
      hasSizes ? 'Digging a metre of service line' : 'Cost of a metre of service line',
      eachMetre(options.serviceRate),
      hasServices && eachMetre(otherwise),
    ],
    connectionCost: ['Cost of each connection', amount(options.connectionCost, units.cost), hasServices && 'none'],
  };
}
