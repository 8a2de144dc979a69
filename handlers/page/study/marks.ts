// The nodes and edges that the question singles out.
import type { NodeId, Source } from '../../../lib/types.ts';
import type { Marks } from '../../http/routes/page/messages.ts';
import { type Ends, isEnds } from './carry.ts';
import type { Network } from './network.ts';
import { asked, state } from './state.ts';

export const idOf = (source: Source): NodeId => (typeof source === 'object' ? source.id : source);
export const costOf = (source: Source): number => (typeof source === 'object' ? (source.cost ?? 0) : 0);

/** Whether the network has been read, and nothing says where its plan starts. */
export function lacksStart(): boolean {
  const { root, rootAt, sources } = asked();
  const { fixed } = state.survey ?? {};
  return fixed?.sources.length === 0 && root === undefined && !rootAt && !sources?.length;
}

/** Those of the options in force, and of the input's yes/no columns. */
export function marksOf(network: Network): Marks {
  const { sources = [], required = [], excluded = [], built = [] } = asked();
  const { fixed } = state.survey ?? {};
  const nodes = (ids: readonly NodeId[]): number[] => ids.map((id) => network.nodeOf(id)).filter((node) => node >= 0);
  const edges = (items: readonly (NodeId | Ends)[]): number[] => items.flatMap((item) => network.edgesNamed(item));
  return {
    sources: nodes(sources.map(idOf)).concat(fixed?.sources ?? []),
    required: nodes(required).concat(fixed?.required ?? []),
    excludedNodes: nodes(excluded.filter((item): item is NodeId => !isEnds(item))).concat(fixed?.excludedNodes ?? []),
    excludedEdges: edges(excluded).concat(fixed?.excludedEdges ?? []),
    built: edges(built).concat(fixed?.built ?? []),
  };
}
