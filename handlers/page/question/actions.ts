// What a click can do to a spot. Each action gives the options that it changes, and clears any mark that it would
// conflict with.
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { NodeId } from '../../../lib/types.ts';
import type { Marks } from '../../http/routes/page/messages.ts';
import type { Ends } from '../study/carry.ts';
import { idOf, marksOf } from '../study/marks.ts';
import type { Network } from '../study/network.ts';
import { nearestOn, type Spot } from '../study/spots.ts';
import { asked, state } from '../study/state.ts';

export type Tool = 'start' | 'source' | 'require' | 'exclude' | 'built';

export interface Action {
  tool: Tool;
  label: string;
  changes(): ParseOptions;
}

export function actionsAt(network: Network, spot: Spot): Action[] {
  if ('node' in spot) return nodeActions(network, spot.node);
  const start = startAction(network, spot);
  if (!('edges' in spot)) return [start];
  const at = nearestOn(
    spot.edges.map((edge) => network.routes.all[edge]),
    spot.at,
  );
  const changes = (): ParseOptions => withSource(network.toInput(at).join(' '));
  const source: Action[] = network.drawing.connected ? [{ tool: 'source', label: 'Add a source here', changes }] : [];
  return [start, ...source, ...edgeActions(network, spot.edges)];
}

/** The start stays, as one of the sources. On a map, the id `x y` names a point of the nearest street. */
function withSource(id: NodeId): ParseOptions {
  const { root, rootAt, sources = [] } = asked();
  const start = root ?? (rootAt && state.survey?.question?.root);
  return {
    ...unmarked(id, 'excluded'),
    root: undefined,
    rootAt: undefined,
    sources: [...(start === undefined ? sources : [start]), id],
  };
}

/** Anywhere on a map that `connect` built; else at the nearest node. */
export function startAction(network: Network, { at }: Pick<Spot, 'at'>): Action {
  const changes = (): ParseOptions =>
    network.drawing.connected
      ? { ...noStart(), rootAt: network.toInput(at) }
      : startAt(network.drawing.ids[network.dots.nearest(at)]);
  return { tool: 'start', label: 'Start here', changes };
}

/** An empty list takes the place of the input's own sources. */
function noStart(): ParseOptions {
  const hasOwn = state.survey?.question?.sources !== undefined && !state.options.connect;
  return { root: undefined, rootAt: undefined, sources: hasOwn ? [] : undefined };
}

const startAt = (id: NodeId): ParseOptions => ({ ...noStart(), ...unmarked(id, 'excluded'), root: id });
const isId = (item: unknown, id: NodeId): boolean => typeof item !== 'object' && String(item) === String(id);

/** The list without this node, or no change if it was not there. */
function unmarked(id: NodeId, name: 'required' | 'excluded'): ParseOptions {
  const list = asked()[name] ?? [];
  return list.some((item) => isId(item, id)) ? { [name]: list.filter((item) => !isId(item, id)) } : {};
}

/** A mark that a yes/no column made cannot be taken off here, nor can one that conflicts with it be put on. */
function isFixed(items: number[], ...kinds: (keyof Marks)[]): boolean {
  return kinds.some((kind) => state.survey?.fixed?.[kind].some((item) => items.includes(item)));
}

function nodeActions(network: Network, node: number): Action[] {
  if (isFixed([node], 'excludedNodes')) return [];
  const id = network.drawing.ids[node];
  const marks = marksOf(network);
  const { root, sources = [], required = [], excluded = [] } = asked();
  const [isSource, isRequired, isExcluded] = [marks.sources, marks.required, marks.excludedNodes].map((list) =>
    list.includes(node),
  );
  const isRoot = isId(root, id);
  const otherSources = sources.filter((source) => !isId(idOf(source), id));
  const actions: (Action | false)[] = [
    !isRoot && { tool: 'start', label: 'Start here', changes: () => startAt(id) },
    !isRoot &&
      !isFixed([node], 'sources') && {
        tool: 'source',
        label: isSource ? 'Remove source' : 'Add as source',
        changes: () => (isSource ? { sources: otherSources } : withSource(id)),
      },
    !isRoot &&
      !isFixed([node], 'required') && {
        tool: 'require',
        label: isRequired ? 'Stop requiring' : 'Require',
        changes: () =>
          isRequired ? unmarked(id, 'required') : { ...unmarked(id, 'excluded'), required: [...required, id] },
      },
    !isRoot &&
      !isFixed([node], 'required', 'sources') && {
        tool: 'exclude',
        label: isExcluded ? 'Stop excluding' : 'Exclude',
        changes: () =>
          isExcluded
            ? unmarked(id, 'excluded')
            : { ...unmarked(id, 'required'), ...(isSource && { sources: otherSources }), excluded: [...excluded, id] },
      },
  ];
  return actions.filter((action) => action !== false);
}

function edgeActions(network: Network, edges: number[]): Action[] {
  if (isFixed(edges, 'excludedEdges', 'built')) return [];
  const marks = marksOf(network);
  const [isExcluded, isBuilt] = [marks.excludedEdges, marks.built].map((list) =>
    edges.every((edge) => list.includes(edge)),
  );
  const toggle = (name: 'excluded' | 'built', isOn: boolean) => (): ParseOptions => {
    const cleared = unmarkEdges(network, edges);
    return isOn
      ? cleared
      : { ...cleared, [name]: [...(cleared[name] ?? []), ...edges.map((edge) => network.endsOf(edge))] };
  };
  return [
    { tool: 'exclude', label: isExcluded ? 'Stop excluding' : 'Exclude', changes: toggle('excluded', isExcluded) },
    { tool: 'built', label: isBuilt ? 'Not built' : 'Mark as built', changes: toggle('built', isBuilt) },
  ];
}

export function unmarkEdges(network: Network, edges: number[]): ParseOptions {
  const { excluded, built } = asked();
  const unwanted = new Set(edges);
  // An item that names a whole street gives way to the pieces of it that stay marked.
  const rest = (item: NodeId | Ends): (NodeId | Ends)[] => {
    const named = network.edgesNamed(item);
    const left = named.filter((edge) => !unwanted.has(edge));
    return left.length === named.length ? [item] : left.map((edge) => network.endsOf(edge));
  };
  return { excluded: excluded?.flatMap(rest), built: built?.flatMap(rest) };
}
