// Finds the nodes and the lines that the question names, and says what was most likely meant where it finds none.
import { type Fix, InputError, quote } from '../../../errors.ts';
import { isObject } from '../../../network/fields.ts';
import { isId } from '../../../network/ids.ts';
import type { Context } from '../../../records/context.ts';
import type { NodeId } from '../../../types.ts';
import { warning } from '../../../warnings.ts';
import type { MapNetwork } from '../network/map-network.ts';
import { listIn, type Question } from './question.ts';

export class Finder {
  private readonly question: Question;
  private readonly network: MapNetwork;
  private readonly context: Context;

  constructor(question: Question, network: MapNetwork, context: Context) {
    this.question = question;
    this.network = network;
    this.context = context;
  }

  /** The network's node for one of the sites' nodes that the plan must hold. */
  held(siteNode: number, path: string): number {
    const node = this.network.nodeOf(siteNode);
    if (node < 0) this.network.refuseLeftOut?.(siteNode, path);
    return node;
  }

  /** The network's id for the id or name of a site or a plant, or for a position. Anything else stays as it is. */
  idOf(found: unknown, path: string): unknown {
    const { ids, sites, stops } = this.network;
    if (!isId(found) || ids.indexOf(found) >= 0) return found;
    const [siteNode, rival] = this.question.siteNodesOf(found, sites);
    if (rival !== undefined) {
      const both = [siteNode, rival].map((node) => quote(sites.nodes.at(node))).join(' and ');
      throw new InputError('invalid', `both ${both} go by ${quote(found)}; give the id of one`, { path });
    }
    const node = siteNode === undefined ? stops?.get(found) : this.held(siteNode, path);
    return node === undefined ? found : ids.at(node);
  }

  isNode(found: unknown, path: string): boolean {
    return this.network.ids.indexOf(this.idOf(found, path)) >= 0;
  }

  /** As `idOf`, but refuses a misspelt name. */
  needId(found: unknown, path: string): unknown {
    const id = this.idOf(found, path);
    if (!isId(id) || this.network.ids.indexOf(id) >= 0) return id;
    const near = this.nearSite(id);
    if (near === undefined) return id;
    const reason = `expected the id of a listed node, but found ${quote(id)}; did you mean ${quote(near)}?`;
    throw new InputError('unknown_node', reason, { path }, this.respelt(path, id, near));
  }

  /** Whether the id names only plants that the question has left out. */
  isDroppedPlant(id: unknown): boolean {
    const { plants } = this.question;
    const found = plants.find(id);
    return found.length > 0 && !found.some((plant) => plants.nodes.has(plant));
  }

  /** Unless `isLineOnly`, the id has been looked for among the nodes too. */
  linesOf(id: NodeId, path: string, isLineOnly: boolean): number[] {
    const { lineNames } = this.question;
    const lines = lineNames.find(id);
    if (lines.length > 0) return lines;
    const near =
      lineNames.nearMatch(id) ?? (isLineOnly ? undefined : (this.network.ids.nearMatch(id) ?? this.nearSite(id)));
    const expected = `the id or the name of a ${isLineOnly ? 'line' : 'node or a line'}`;
    const reason = `expected ${expected}, but found ${quote(id)}${near === undefined ? '' : `; did you mean ${quote(near)}?`}`;
    const fix = near === undefined ? undefined : this.respelt(path, id, near);
    throw new InputError(isLineOnly ? 'invalid' : 'unknown_node', reason, { path }, fix);
  }

  /** The nodes that an id excludes, with -1 for one that is left out anyway. Nothing if it is a line's. */
  excludedBy(id: NodeId, path: string): number[] | undefined {
    const { question, network } = this;
    const [line] = question.lineNames.find(id);
    const isPlant = question.plants.find(id).length > 0;
    const isNode = isPlant || network.sites.nodes.indexOf(id) >= 0;
    if (isNode && line !== undefined) {
      const reason = `took ${quote(id)} as the node, though a line goes by it too; that line is "line ${line + 1}"`;
      this.context.warnings.push(warning('doubtful', reason, { path }));
    }
    if (!isNode && line !== undefined) return undefined;
    const siteNodes = question.siteNodesOf(id, network.sites);
    if (isPlant || siteNodes.length > 0) return siteNodes.map(network.nodeOf);
    const node = network.ids.indexOf(this.idOf(id, path));
    return node < 0 ? undefined : [node];
  }

  private nearSite(id: NodeId): string | undefined {
    return this.question.plants.aliases.nearMatch(id) ?? this.question.siteNames.nearMatch(id);
  }

  /** The option at `path`, with the slip mended. */
  private respelt(path: string, id: NodeId, near: NodeId): Fix {
    const [name] = path.split('[');
    const mended = (found: unknown): unknown =>
      found === id ? near : isObject(found) && found.id === id ? { ...found, id: near } : found;
    const given = this.question.fields[name];
    return { [name]: name === 'root' ? near : listIn(given).map(mended) };
  }
}
