import type { Trace } from '../../../geometry/trace.ts';
import type { Columns } from '../../../network/columns.ts';
import type { NodeIds } from '../../../network/ids.ts';
import type { NodeId } from '../../../types.ts';
import type { Sites } from '../features/read-sites.ts';

/** The network of a map, whether it was read as drawn or made by `connect`. */
export interface Built extends Pick<Trace, 'firstService' | 'route' | 'metres'> {
  ids: NodeIds;
  columns: Columns;
  x: Float64Array;
  y: Float64Array;
  sites: Sites;
  /** The network's node for one of `sites.nodes`, or -1 if it is left out. */
  nodeOf(siteNode: number): number;
  /** By edge: its line, or for a service line its site. */
  ownerOfEdge: Int32Array;
  /** The node that `rootAt` chose. */
  start?: number;
  /** The nodes that were made for positions that the question names. */
  stops?: Map<NodeId, number>;
  /** Whether a warning has told what the start cannot reach. */
  cutOffIsTold: boolean;
  /** The error for a node of `sites.nodes` that is left out, and that the plan must hold. */
  refuseLeftOut?(siteNode: number, path: string): never;
}
