// The plants of a map as sources: their names, which of them the question keeps, and their nodes.
import { InputError, quote } from '../../../errors.ts';
import { onSphere, straight } from '../../../geometry/measure.ts';
import { LINE } from '../../../geometry/shapes.ts';
import type { SourceNode } from '../../../network/check/marks.ts';
import { isId } from '../../../network/ids.ts';
import type { NodeId } from '../../../types.ts';
import { type Warning, warning } from '../../../warnings.ts';
import { centroidsOf } from '../features/centroids.ts';
import type { NodeList } from '../features/node-list.ts';
import { isMissing } from '../features/site-ids.ts';
import type { Sorted } from '../features/sorted.ts';
import { Aliases } from '../names/aliases.ts';

/** A plant that has a building's id, and stands this near it, is that building. */
const SAME_SITE_METRES = 50;

export class Plants {
  /** By plant, as x, y, x, y. */
  readonly xy: Float64Array;
  /** The plants that the question keeps, once `settle` has been called. */
  kept: number[] = [];
  /** By plant that is kept: its node in the sites' list. The lines of one grid share theirs. */
  readonly nodes = new Map<number, number>();
  /** By the node of each grid: its lines. A line in separate parts is in several. */
  readonly grids = new Map<number, number[]>();
  private readonly map: Sorted;
  private readonly warnings: Warning[];
  readonly aliases: Aliases;
  private readonly names: NodeId[] = [];
  private readonly byName = new Map<string, number[]>();
  /** The plants that had to take another name, by the id that a site has too. */
  private readonly renamed = new Map<string, NodeId>();
  private isSite: (id: NodeId) => boolean = () => false;

  constructor(map: Sorted, warnings: Warning[]) {
    this.map = map;
    this.warnings = warnings;
    this.aliases = new Aliases(map.plants);
    this.xy = centroidsOf(map.plants.features, map.systems);
  }

  isLine(plant: number): boolean {
    return this.map.plants.features.kindOf(plant) === LINE;
  }

  nameOf(plant: number): NodeId {
    return this.names[plant];
  }

  /** The plants that go by an id. An id that a site has is the site's, unless that site is a plant. */
  find(id: unknown): number[] {
    if (!isId(id) || this.names.length === 0) return [];
    const name = this.renamed.get(String(id));
    if (name !== undefined)
      this.warnings.push(
        warning('doubtful', `took ${quote(id)} as the building; the plant of that id is ${quote(name)}`),
      );
    return this.byName.get(String(id)) ?? (this.isSite(id) ? [] : this.aliases.find(id));
  }

  /** Names the plants, and adds those that are kept and are no lines to `nodes`. A root among them ousts the others. */
  settle(nodes: NodeList, root: unknown, excluded: unknown[]): void {
    const sites = nodes.count;
    this.isSite = (id) => nodes.indexOf(id) >= 0 && nodes.indexOf(id) < sites;
    this.name(nodes);
    const [chosen, dropped] = [this.find(root), new Set(excluded.flatMap((id) => this.find(id)))];
    if (chosen.some((plant) => dropped.has(plant)))
      throw new InputError('invalid', `${quote(root)} is both the root and excluded`, { path: 'excluded' });
    this.kept = (chosen.length > 0 ? chosen : [...this.names.keys()]).filter((plant) => !dropped.has(plant));
    for (const plant of this.kept.filter((plant) => !this.isLine(plant))) {
      const site = nodes.indexOf(this.names[plant]);
      const node = site >= 0 ? site : nodes.add(this.names[plant], Number.NaN, Number.NaN);
      if (Number.isNaN(nodes.x[node])) [nodes.x[node], nodes.y[node]] = this.xy.subarray(2 * plant, 2 * plant + 2);
      this.nodes.set(plant, node);
    }
  }

  /** Adds the source of a network of lines to `nodes`, under the name of its first line. */
  addGrid(nodes: NodeList, lines: number[], [x, y]: number[]): void {
    const node = nodes.add(nodes.freeId(this.names[lines[0]], this.grids.size + 1), x, y);
    this.grids.set(node, lines);
    for (const plant of lines) this.nodes.set(plant, node);
  }

  /** Each source's node in the sites' list, with its plant or the lines of its grid. */
  byNode(): [node: number, plants: number[]][] {
    const points = [...this.nodes].filter(([plant]) => !this.isLine(plant));
    return [...points.map(([plant, node]): [number, number[]] => [node, [plant]]), ...this.grids];
  }

  /** Where the lines of one grid disagree, the least capacity and the greatest costs hold. */
  supplyOf(plants: number[]): Omit<SourceNode, 'node'> {
    const supply: Omit<SourceNode, 'node'> = { cost: 0 };
    for (const field of ['cost', 'capacity', 'loadCost'] as const) {
      const given = new Set(plants.map((plant) => this.map.plantAmounts[field][plant]).filter((amount) => amount >= 0));
      if (given.size === 0) continue;
      supply[field] = [...given].reduce((a, b) => (field === 'capacity' ? Math.min(a, b) : Math.max(a, b)));
      if (given.size === 1) continue;
      const reason = `the lines of ${quote(this.names[plants[0]])} are one source but differ in ${field}, so it has ${supply[field]}`;
      this.warnings.push(warning('assumed', reason, this.map.plants.features.place(plants[0])));
    }
    return supply;
  }

  private name(nodes: NodeList): void {
    const { plants, systems } = this.map;
    const { header, features } = plants;
    const cellsOf = (...names: string[]): ((plant: number) => unknown)[] =>
      names
        .flatMap((name) => header.where((at) => header.plainNames[at] === name))
        .map((column) => plants.cells(column));
    // A plant is better known by its name than by the number that a GIS gave it.
    const cells = [...cellsOf('id', 'name'), (plant: number) => features.ownId(plant)];
    const measure = systems[0].crs?.degrees ? onSphere : straight;
    for (let plant = 0; plant < plants.count; plant++) {
      const id = cells.map((cell) => cell(plant)).find((found) => isId(found) && !isMissing(String(found)));
      let name: NodeId = isId(id) ? id : `${this.isLine(plant) ? 'grid' : 'plant'} ${plant + 1}`;
      const site = nodes.indexOf(name);
      const [x, y] = this.xy.subarray(2 * plant, 2 * plant + 2);
      if (site >= 0 && (this.isLine(plant) || measure(x, y, nodes.x[site], nodes.y[site]) > SAME_SITE_METRES)) {
        name = nodes.freeId(`plant ${name}`, plant + 1);
        this.renamed.set(String(id), name);
      }
      // Lines may share a name, as those of a street do.
      const [first] = this.byName.get(String(name)) ?? [];
      if (first !== undefined && !(this.isLine(first) && this.isLine(plant)))
        name = nodes.freeId(`${name} (${plant + 1})`, plant + 1);
      this.names.push(name);
      if (!this.byName.get(String(name))?.push(plant)) this.byName.set(String(name), [plant]);
    }
  }
}
