// The nodes and edges that the question singles out.
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { NodeId } from '../../../lib/types.ts';
import type { IndexedMarks } from '../../http/routes/page/messages.ts';
import { asked } from '../study/asked.ts';
import { state } from '../study/state.ts';
import { type Ends, isEnds, type Network } from './network.ts';

function namedMarks(network: Network, { required = [], excluded = [], built = [] }: ParseOptions): IndexedMarks {
  const nodes = (ids: readonly NodeId[]): number[] => ids.map((id) => network.nodeOf(id)).filter((node) => node >= 0);
  const edges = (items: readonly (NodeId | Ends)[]): number[] => items.flatMap((item) => network.edgesNamed(item));
  return {
    required: nodes(required),
    excludedNodes: nodes(excluded.filter((item): item is NodeId => !isEnds(item))),
    excludedEdges: edges(excluded),
    built: edges(built),
  };
}

const byKind = (list: (kind: keyof IndexedMarks) => number[]): IndexedMarks => ({
  required: list('required'),
  excludedNodes: list('excludedNodes'),
  excludedEdges: list('excludedEdges'),
  built: list('built'),
});

/** Of all the marks that the server found, those that no option names. */
export function fixedMarks(network: Network, all: IndexedMarks, options: ParseOptions): IndexedMarks {
  const named = namedMarks(network, options);
  return byKind((kind) => {
    const known = new Set(named[kind]);
    return all[kind].filter((item) => !known.has(item));
  });
}

/** All that are in force. One that a click has just made is among them before the server has seen it. */
export function marksOf(network: Network): IndexedMarks {
  const named = namedMarks(network, asked());
  return byKind((kind) => named[kind].concat(state.fixed?.[kind] ?? []));
}
