// Which nodes a line joins, in a network that is read as it is drawn.
import { InputError, quote } from '../../../errors.ts';
import { LINE, NONE, type Shapes } from '../../../geometry/shapes.ts';
import { Spots } from '../../../geometry/spots.ts';
import { isId, NodeIds } from '../../../network/ids.ts';
import type { Context } from '../../../records/context.ts';
import { type Sites, toleranceOf } from '../features/read-sites.ts';
import type { Sorted } from '../features/sorted.ts';

/** The `from` and `to` columns, or neither. A `source` alone is more likely to say where the data came from. */
export function endColumnsOf({ lines, sites }: Sorted, { options }: Context): number[] {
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

/** Finds a line's two nodes: those that it names, or else the Points at its ends, or else new junctions. */
export class Ends {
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
