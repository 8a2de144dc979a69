// The sources in force, and the options that place, change and remove one.
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { NodeId, Source } from '../../../lib/types.ts';
import type { FoundSource } from '../../http/routes/page/messages.ts';
import { isPosition } from '../network/network.ts';
import { asked } from '../study/asked.ts';
import { state } from '../study/state.ts';

export type SourceFigures = Pick<FoundSource, 'cost' | 'capacity' | 'loadCost'>;

/** Its node is -1 if the network has none of that id. */
export interface ShownSource extends FoundSource {
  /** Made by a yes/no column, which no option can change. */
  isFixed?: boolean;
}

type Listed = Exclude<Source, NodeId>;

const nodeOf = (id: NodeId): number => state.network?.nodeOf(id) ?? -1;
const isSame = (a: NodeId, b: NodeId): boolean =>
  String(a) === String(b) || (nodeOf(a) >= 0 && nodeOf(a) === nodeOf(b));

/** Those that the options give, in whichever of their three ways. */
function listed(): Listed[] {
  const { root, rootAt, sources = [] } = asked();
  const all = sources.map((source) => (typeof source === 'object' ? source : { id: source }));
  const unlisted = (state.survey?.sources ?? []).filter(({ id }) => !all.some((one) => isSame(one.id, id)));
  const first = root ?? (rootAt && (unlisted.find(({ id }) => isPosition(id)) ?? unlisted[0])?.id);
  return first === undefined ? all : [{ id: first }, ...all];
}

export function sourcesInForce(): ShownSource[] {
  const given = listed();
  const found = state.survey?.sources ?? [];
  const byColumn = (state.options.columns?.sources ?? 'none') !== 'none';
  const plantAt = (id: NodeId): FoundSource | undefined => found.find((one) => one.isPlant && isSame(one.id, id));
  const others = found.filter(({ id, isPlant }) => (isPlant || byColumn) && !given.some((one) => isSame(one.id, id)));
  return [
    ...others.map((source) => ({ ...source, isFixed: !source.isPlant })),
    ...given.map((source) => ({ ...plantAt(source.id), ...source, node: nodeOf(source.id) })),
  ].sort((a: ShownSource, b: ShownSource) => +!a.isPlant - +!b.isPlant || (a.isPlant ? a.node - b.node : 0));
}

/** One source with no figures of its own is the option `root`. An empty list takes the place of the input's own. */
function asOptions(list: Listed[]): ParseOptions {
  const sources = list.map(({ id, ...figures }): Source => {
    const given = Object.entries(figures).filter(([, found]) => found !== undefined);
    return given.length > 0 ? { id, ...Object.fromEntries(given) } : id;
  });
  const [first] = sources;
  const none = { root: undefined, rootAt: undefined, sources: undefined };
  const isAlone = state.options.plants === undefined && state.options.columns?.sources === undefined;
  if (sources.length === 1 && typeof first !== 'object' && isAlone) return { ...none, root: first };
  return { ...none, sources: sources.length > 0 || state.survey?.question?.sources ? sources : undefined };
}

export const withSource = (id: NodeId): ParseOptions => asOptions([...listed(), { id }]);

/** In place of all that the options give. A lone one takes its figures along. */
export function withOnlySource(id: NodeId): ParseOptions {
  const all = listed();
  return asOptions([{ ...(all.length === 1 && all[0]), id }]);
}

export const canMoveSource = (): boolean => sourcesInForce().some(({ isPlant, isFixed }) => !isPlant && !isFixed);

/** Nothing for one that only the input or a column can take away. */
export function withoutSource({ id, isPlant, isFixed }: ShownSource): ParseOptions | undefined {
  const { root, excluded = [] } = asked();
  if (isFixed || (root !== undefined && state.options.root === undefined)) return undefined;
  const rest = asOptions(listed().filter((one) => !isSame(one.id, id)));
  return isPlant ? { ...rest, excluded: [...excluded, id] } : rest;
}

/** Whether the options `capacity` and `loadCost` are this source's own, and not the defaults of several. */
export const isOnlySource = ({ id }: ShownSource): boolean =>
  isSame(asked().root ?? '', id) && sourcesInForce().length === 1;

export function withFigure(source: ShownSource, name: keyof SourceFigures, figure: number | undefined): ParseOptions {
  if (name !== 'cost' && isOnlySource(source)) return { [name]: figure };
  const all = listed();
  if (!all.some(({ id }) => isSame(id, source.id))) all.push({ id: source.id });
  return asOptions(all.map((one) => (isSame(one.id, source.id) ? { ...one, [name]: figure } : one)));
}
