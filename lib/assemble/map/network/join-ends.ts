// The network as it is drawn: each Point is a node, and each line is an edge between whatever stands at its ends.
import { InputError, quote } from '../../../errors.ts';
import { lengthOf } from '../../../geometry/measure.ts';
import { LINE, NONE, partsOf, type Shapes } from '../../../geometry/shapes.ts';
import { Spots } from '../../../geometry/spots.ts';
import { movedShapes } from '../../../geometry/systems.ts';
import type { Columns } from '../../../network/columns.ts';
import { addDecimals } from '../../../network/decimals.ts';
import { isId, NodeIds } from '../../../network/ids.ts';
import type { Context } from '../../../records/context.ts';
import { Tally } from '../../../records/tally.ts';
import { chooseValues } from '../features/choose-values.ts';
import { measureOf, priceLines, warnOfVastLines } from '../features/price-lines.ts';
import { readSites, type Sites, toleranceOf } from '../features/read-sites.ts';
import type { Sorted } from '../features/sort-features.ts';
import { nearestNode } from '../names/root-at.ts';
import type { Built } from './built.ts';
import { warnOfLooseEnds } from './losses.ts';

export function joinEnds(map: Sorted, context: Context): Built {
  const { lines, layers, systems } = map;
  const shapes = layers.map((layer, i) => movedShapes(layer.shapes, systems[i], systems[0]));
  const values = chooseValues(map, context);
  const endColumns = endColumnsOf(map, context);
  const xy = positionsOf(map, shapes);
  const sites = readSites(map, { xy, value: values.siteColumn, areNamed: endColumns.length > 0 }, context);
  const ends = new Ends(map, shapes, sites, endColumns, context);
  const [from, to] = [new Int32Array(lines.count), new Int32Array(lines.count)];
  const ownerOfEdge = new Int32Array(lines.count);
  for (let line = 0; line < lines.count; line++) {
    ends.join(line, from, to);
    ownerOfEdge[line] = line;
  }

  const { nodes } = sites;
  const [value, x, y] = [nodes.value, nodes.x, nodes.y].map((list) => list.subarray(0, nodes.count));
  const columns: Columns = { value, from, to, cost: costsOf(map, shapes, context) };
  const ids = NodeIds.of(nodes);
  if (values.ofLines) placeLineValues(values.ofLines, map, columns, ids, context);
  const route: Built['route'] = (edge) =>
    lines.features.kindOf(edge) === LINE
      ? partsOf(shapes[lines.features.layerOf(edge)], lines.features.featureOf(edge)).flat()
      : [from[edge], to[edge]].map((node) => [x[node], y[node]]).filter(([x]) => !Number.isNaN(x));
  const { rootAt } = context.options;
  return {
    ids,
    columns,
    x,
    y,
    sites,
    route,
    nodeOf: (node) => node,
    ownerOfEdge,
    firstService: lines.count,
    start: rootAt && nearestNode(rootAt, { x, y }, columns, systems, context.warnings),
    cutOffIsTold: ends.usesGeometry && warnOfLooseEnds(map, sites, columns, context.warnings),
  };
}

/** The `from` and `to` columns, or neither. A `source` alone is more likely to say where the data came from. */
function endColumnsOf({ lines, sites }: Sorted, { options }: Context): number[] {
  const { header, features, count } = lines;
  if (count === 0) return [];
  const areDrawn = features.numbers.some((_, line) => features.kindOf(line) === LINE);
  const isNamed = (['from', 'to'] as const).some((role) => options.columns?.[role] && !header.isNone(role));
  if (!areDrawn || isNamed) return header.needAll(['from', 'to']);
  if (!header.has('from') || !header.has('to')) return [];
  // A simulator's own numbers for its junctions seldom are the Points' ids, so positions come first where there are any.
  const names = (['from', 'to'] as const).map((role) => header.plainNames[header.claimants(role)[0]]);
  const isForeign = names.some((name) => /junction|bus0/.test(name)) || names[1] === 'bus1';
  const arePlaced = sites.features.numbers.some((_, site) => sites.features.kindOf(site) !== NONE);
  return isForeign && arePlaced ? [] : header.needAll(['from', 'to']);
}

function positionsOf({ sites: { features, count } }: Sorted, shapes: Shapes[]): Float64Array {
  const xy = new Float64Array(2 * count).fill(Number.NaN);
  for (let site = 0; site < count; site++) {
    const { firstPart, firstVertex, x, y } = shapes[features.layerOf(site)];
    const part = firstPart[features.featureOf(site)];
    if (part === firstPart[features.featureOf(site) + 1]) continue;
    xy[2 * site] = x[firstVertex[part]];
    xy[2 * site + 1] = y[firstVertex[part]];
  }
  return xy;
}

/** Finds a line's two nodes: those that it names, or else the Points at its ends, or else new junctions. */
class Ends {
  private readonly map: Sorted;
  private readonly shapes: Shapes[];
  private readonly sites: Sites;
  private readonly names: (string | undefined)[];
  private readonly cells: ((line: number) => unknown)[];
  private readonly context: Context;
  /** Built for the first line that does not name its ends. */
  private spots?: Spots;

  constructor(map: Sorted, shapes: Shapes[], sites: Sites, columns: number[], context: Context) {
    this.map = map;
    this.shapes = shapes;
    this.sites = sites;
    this.names = columns.map((column) => map.lines.nameOf(column));
    this.cells = [0, 1].map((end) => map.lines.cells(columns[end]));
    this.context = context;
  }

  get usesGeometry(): boolean {
    return this.spots !== undefined;
  }

  join(line: number, from: Int32Array, to: Int32Array): void {
    const first = this.cells[0](line);
    const last = this.cells[1](line);
    const areNamed = first !== undefined || last !== undefined || this.map.lines.features.kindOf(line) !== LINE;
    if (!areNamed) this.checkWhole(line);
    from[line] = areNamed ? this.named(first, line, 0) : this.drawn(line, 0);
    to[line] = areNamed ? this.named(last, line, 1) : this.drawn(line, 1);
  }

  private named(id: unknown, line: number, end: number): number {
    const { nodes } = this.sites;
    const { lines, sites } = this.map;
    const { junctions, columns } = this.context.options;
    const node = isId(id) ? nodes.indexOf(id) : -1;
    if (node >= 0) return node;
    const isDrawn = lines.features.kindOf(line) === LINE;
    if (isId(id) && (junctions || sites.count === 0)) {
      const { x, y } = this.shapes[lines.features.layerOf(line)];
      const vertex = isDrawn ? this.vertexAt(line, end) : -1;
      return nodes.add(id, x[vertex] ?? Number.NaN, y[vertex] ?? Number.NaN);
    }
    // Where the lines name no Point at all, their names are another file's, and junctions would cut every value off.
    const namesAny = (): boolean =>
      lines.features.numbers.some((_, other) => this.cells.some((cell) => NodeIds.of(nodes).indexOf(cell(other)) >= 0));
    throw NodeIds.of(nodes).missing(id, lines.features.place(line, this.names[end]), (near) => {
      if (near !== undefined) return undefined;
      if (namesAny()) return { junctions: true };
      return isDrawn ? { columns: { ...columns, from: 'none', to: 'none' } } : undefined;
    });
  }

  private drawn(line: number, end: number): number {
    const { nodes } = this.sites;
    const { features } = this.map.lines;
    const spots = this.spots ?? this.index();
    const shapes = this.shapes[features.layerOf(line)];
    const vertex = this.vertexAt(line, end);
    const x = shapes.x[vertex];
    const y = shapes.y[vertex];
    const node = spots.at(x, y);
    if (spots.rival >= 0) {
      const both = `${quote(nodes.at(node))} and ${quote(nodes.at(spots.rival))}`;
      const reason = `the line ends where both ${both} stand: give it "from" and "to", or set the option "repeats" to sum`;
      const fix = this.context.options.repeats ? undefined : { repeats: 'sum' };
      throw new InputError('invalid', reason, features.place(line), fix);
    }
    if (node >= 0) return node;
    const junction = nodes.add(nodes.freeId(`${x} ${y}`, 2), x, y);
    spots.add(x, y, junction);
    return junction;
  }

  private vertexAt(line: number, end: number): number {
    const { features } = this.map.lines;
    const { firstPart, firstVertex } = this.shapes[features.layerOf(line)];
    return firstVertex[firstPart[features.featureOf(line) + end]] - end;
  }

  private checkWhole(line: number): void {
    const { features } = this.map.lines;
    const { firstPart, firstVertex, x, y } = this.shapes[features.layerOf(line)];
    const feature = features.featureOf(line);
    for (let part = firstPart[feature] + 1; part < firstPart[feature + 1]; part++) {
      const v = firstVertex[part];
      if (Math.max(Math.abs(x[v] - x[v - 1]), Math.abs(y[v] - y[v - 1])) <= toleranceOf(this.map)) continue;
      const reason = 'the line is in separate parts; join them, give it "from" and "to", or set the option "connect"';
      throw new InputError('invalid', reason, features.place(line), { connect: true });
    }
  }

  private index(): Spots {
    const { xy, nodeOfSite, nodes } = this.sites;
    const spots = new Spots(toleranceOf(this.map), Math.max(nodes.count, this.map.lines.count));
    for (let site = 0; site < nodeOfSite.length; site++)
      if (!Number.isNaN(xy[2 * site])) spots.add(xy[2 * site], xy[2 * site + 1], nodeOfSite[site]);
    this.spots = spots;
    return spots;
  }
}

function costsOf(map: Sorted, shapes: Shapes[], context: Context): Float64Array {
  const { features, count } = map.lines;
  const { name, given, costOf } = priceLines(map, context);
  if (!given.includes(Number.NaN)) return given;
  const { measure, remark } = measureOf(map, context);
  const unlike = name && `no ${quote(name)}, unlike other lines, so it costs its length in metres`;
  const measured = new Tally(context.warnings, 'assumed');
  let [total, lengths] = [0, 0];
  for (let line = 0; line < count; line++) {
    if (!Number.isNaN(given[line])) continue;
    if (features.kindOf(line) !== LINE)
      throw new InputError(
        'invalid',
        'expected a cost or a line to measure, but found neither',
        features.place(line, name),
      );
    const length = lengthOf(shapes[features.layerOf(line)], features.featureOf(line), measure);
    if (!Number.isFinite(length))
      throw new InputError('invalid', 'the line has no length in its coordinate system', features.place(line));
    given[line] = costOf(line, length);
    total += length;
    lengths++;
    const message = remark ?? unlike;
    if (message) measured.add(features.place(line), message);
  }
  warnOfVastLines(map, total / lengths, context);
  return given;
}

function placeLineValues(
  values: Float64Array,
  map: Sorted,
  columns: Columns,
  ids: NodeIds,
  { options }: Context,
): void {
  const { valueAt = 'edge', repeats } = options;
  if (valueAt === 'edge') {
    columns.edgeValue = values.map((value) => value || 0);
    return;
  }
  const { value } = columns;
  columns[valueAt].forEach((node, line) => {
    if (!(values[line] > 0) || (values[line] === value[node] && !repeats)) return;
    if (value[node] > 0 && !repeats) {
      const reason = `${quote(ids.at(node))} has the value ${values[line]} here, and ${value[node]} already`;
      throw new InputError('duplicate_node', reason, map.lines.features.place(line), { repeats: 'sum' });
    }
    value[node] = addDecimals(value[node], values[line]);
  });
}
