import type { Trace } from '../../../geometry/trace.ts';
import type { Draft } from '../../../network/check/check-problem.ts';
import type { NodeId } from '../../../types.ts';
import type { Sites } from '../features/read-sites.ts';

type Edges = 'featureOfEdge' | 'firstService' | 'route' | 'metres' | 'kindOf' | 'priceOf' | 'nodeConnectionCost';

/** A draft that still lacks its question, with what it takes to find the things that the question names. */
export interface MapNetwork extends Pick<Draft, 'ids' | 'columns' | 'cutOffIsTold'>, Pick<Trace, Edges> {
  x: Float64Array;
  y: Float64Array;
  sites: Sites;
  /** The network's node for one of `sites.nodes`, or -1 if it is left out. */
  nodeOf(siteNode: number): number;
  /** The edges that run along any of these lines. */
  edgesOf(lines: Set<number>): number[];
  /** The edges of one line between two nodes, if there are several. */
  stretchOf?(a: number, b: number): number[];
  /** The node that `rootAt` chose. */
  start?: number;
  /** The nodes that were made for positions that the question names. */
  stops?: Map<NodeId, number>;
  /** The error for a node of `sites.nodes` that is left out, and that the plan must hold. */
  refuseLeftOut?(siteNode: number, path: string): never;
}
