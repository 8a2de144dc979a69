// What a click can do to a spot. Each action gives the options that it changes, and clears any mark that it would
// conflict with.
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { NodeId } from '../../../lib/types.ts';
import type { IndexedMarks } from '../../http/routes/page/messages.ts';
import { marksOf } from '../network/marks.ts';
import type { Ends, Network } from '../network/network.ts';
import type { Point } from '../network/runs.ts';
import { onStreet, type Spot } from '../network/spots.ts';
import { asked } from '../study/asked.ts';
import { state } from '../study/state.ts';
import { canMoveSource, sourcesInForce, withOnlySource, withoutSource, withSource } from './sources.ts';

export type Tool = 'look' | 'source' | 'move' | 'require' | 'exclude' | 'built' | 'link';

export interface Action {
  tool: Tool;
  label: string;
  changes(): ParseOptions;
}

export function actionsAt(network: Network, spot: Spot): Action[] {
  if ('node' in spot) return nodeActions(network, spot.node);
  return 'edges' in spot ? [...edgeActions(network, spot.edges), ...sourceActionsNear(network, spot.at)] : [];
}

/** At the nearest point of a street, on a map that `connect` built; else at the nearest node. */
export function sourceActionsNear(network: Network, at: Point): Action[] {
  const { connected, ids } = network.drawing;
  return sourceActions(() => {
    const point = connected ? onStreet(network, at) : undefined;
    return point ? network.toInput(point).join(' ') : ids[network.dots.nearest(at)];
  });
}

function sourceActions(findId: () => NodeId): Action[] {
  const placing = (place: (id: NodeId) => ParseOptions) => (): ParseOptions => {
    const id = findId();
    return { ...unmarked(id, 'excluded'), ...place(id) };
  };
  const add: Action = { tool: 'source', label: 'Add a source here', changes: placing(withSource) };
  const label = sourcesInForce().length > 1 ? 'Make this the only source' : 'Move the source here';
  return canMoveSource() ? [add, { tool: 'move', label, changes: placing(withOnlySource) }] : [add];
}

const isId = (item: unknown, id: NodeId): boolean => typeof item !== 'object' && String(item) === String(id);

/** The list without this node, or no change if it was not there. */
function unmarked(id: NodeId, name: 'required' | 'excluded'): ParseOptions {
  const list = asked()[name] ?? [];
  return list.some((item) => isId(item, id))
    ? listed(
        name,
        list.filter((item) => !isId(item, id)),
      )
    : {};
}

/** An empty list is kept only where it may be taking the place of the input's own. */
export function listed(name: 'required' | 'excluded' | 'built', items: readonly (NodeId | Ends)[]): ParseOptions {
  const isNeeded = items.length > 0 || !state.network?.drawing.connected || state.survey?.question?.[name];
  return { [name]: isNeeded ? items : undefined };
}

/** A mark that a yes/no column made cannot be taken off here, nor can one that conflicts with it be put on. */
function isFixed(items: number[], ...kinds: (keyof IndexedMarks)[]): boolean {
  return kinds.some((kind) => state.fixed?.[kind].some((item) => items.includes(item)));
}

function nodeActions(network: Network, node: number): Action[] {
  if (isFixed([node], 'excludedNodes')) return [];
  const id = network.drawing.ids[node];
  const marks = marksOf(network);
  const { required = [], excluded = [] } = asked();
  const [isRequired, isExcluded] = [marks.required, marks.excludedNodes].map((list) => list.includes(node));
  const require: Action = {
    tool: 'require',
    label: isRequired ? 'Stop requiring' : 'Require',
    changes: () =>
      isRequired ? unmarked(id, 'required') : { ...unmarked(id, 'excluded'), required: [...required, id] },
  };
  const exclude: Action = {
    tool: 'exclude',
    label: isExcluded ? 'Stop excluding' : 'Exclude',
    changes: () =>
      isExcluded ? unmarked(id, 'excluded') : { ...unmarked(id, 'required'), excluded: [...excluded, id] },
  };
  const marking = isFixed([node], 'required') ? [] : [require, exclude];
  const source = sourcesInForce().find((one) => one.node === node);
  if (!source) return [...marking, ...sourceActions(() => id)];
  // A source that has a cost is opened only if it pays, unless it is required.
  const forcing = source.cost || isRequired ? marking.slice(0, 1) : [];
  const removal = withoutSource(source);
  return removal ? [{ tool: 'source', label: 'Remove this source', changes: () => removal }, ...forcing] : forcing;
}

function edgeActions(network: Network, edges: number[]): Action[] {
  if (isFixed(edges, 'excludedEdges', 'built')) return [];
  const marks = marksOf(network);
  const [isExcluded, isBuilt] = [marks.excludedEdges, marks.built].map((list) =>
    edges.every((edge) => list.includes(edge)),
  );
  const toggle = (name: 'excluded' | 'built', isOn: boolean) => (): ParseOptions => {
    const cleared = unmarkEdges(network, edges);
    const marked = { ...asked(), ...cleared }[name] ?? [];
    return isOn ? cleared : { ...cleared, [name]: [...marked, ...edges.map((edge) => network.endsOf(edge))] };
  };
  return [
    { tool: 'exclude', label: isExcluded ? 'Stop excluding' : 'Exclude', changes: toggle('excluded', isExcluded) },
    { tool: 'built', label: isBuilt ? 'Not built' : 'Mark as built', changes: toggle('built', isBuilt) },
  ];
}

export function unmarkEdges(network: Network, edges: number[]): ParseOptions {
  const unwanted = new Set(edges);
  const isTouched = (item: NodeId | Ends): boolean => network.edgesNamed(item).some((edge) => unwanted.has(edge));
  // An item that names a whole street gives way to the pieces of it that stay marked.
  const rest = (item: NodeId | Ends): (NodeId | Ends)[] =>
    isTouched(item)
      ? network.edgesNamed(item).flatMap((edge) => (unwanted.has(edge) ? [] : [network.endsOf(edge)]))
      : [item];
  const lists = (['excluded', 'built'] as const).map((name) => {
    const items = asked()[name] ?? [];
    return items.some(isTouched) ? listed(name, items.flatMap(rest)) : {};
  });
  return Object.assign({}, ...lists);
}
