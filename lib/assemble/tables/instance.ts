// Our own JSON, and the node-link JSON of networkx and d3.

import { InputError } from '../../errors.ts';
import { type Content, headOf } from '../../formats/bytes/content.ts';
import { refuseForeignText } from '../../formats/bytes/foreign.ts';
import { type Document, readDocument } from '../../formats/json/document.ts';
import { type Listed, ListRecords } from '../../formats/json/list.ts';
import { checkNodeCount } from '../../network/columns.ts';
import { type Fields, flagAt, invalid, isObject } from '../../network/fields.ts';
import type { ParseOptions, Role } from '../../options/types.ts';
import type { Draft } from '../../reading.ts';
import { type Context, newContext, switchOn } from '../../records/context.ts';
import type { Records, Tabular } from '../../records/records.ts';
import { Claims } from '../../records/roles/names.ts';
import { warning } from '../../warnings.ts';
import { fieldsOf, settingsIn } from '../settings.ts';
import type { Rules } from './choose/edges.ts';
import { link } from './link.ts';

/** Each reads one of the other inputs, if it was given. */
export interface OtherTables {
  nodes?(): Records;
  details?(): Tabular;
}

export function draftOfJson(
  { members, lists: given }: Document,
  content: Pick<Content, 'bytes'>,
  { nodes: nodeFile, details }: OtherTables,
  context: Context,
): Draft {
  const { options, warnings } = context;
  // A list of nodes that name their parents is the edges too.
  const listsParents = !given.edges && !given.links && given.nodes?.keys.some(({ name }) => /^parent/i.test(name));
  const lists: Document['lists'] = listsParents ? { edges: given.nodes } : given;
  const edgeList = lists.edges ?? lists.links;
  const isOurs = !options.columns && !('multigraph' in members) && usesOurNames(lists.nodes, lists.edges);
  const format = isOurs ? 'json' : 'node-link';
  context.format = format;
  if (!edgeList || !(lists.nodes || nodeFile || new Claims(edgeList.keys.map(({ name }) => name)).has('from'))) {
    refuseForeignText(headOf(content.bytes));
    const name = lists.nodes || nodeFile ? 'edges' : 'nodes';
    throw invalid(name, `a list of ${name}`, members[name]);
  }
  if (lists.nodes && nodeFile)
    throw new InputError('invalid', 'option "nodes": it goes with edges alone, but this JSON has its own nodes');
  if (lists.nodes) checkNodeCount(lists.nodes.count);

  const { directed, multigraph: _multigraph, graph, ...rest } = members;
  if (!isOurs && directed === true)
    warnings.push(warning('doubtful', 'the graph is directed, but a plan may use an edge in either direction'));
  if (lists.edges && lists.links) members.links = rest.links = null;
  const own = isOurs ? members : { ...(isObject(graph) && settingsIn(graph)), ...rest };
  const kind = isOurs ? 'exact' : 'json';
  const fields = fieldsOf(own, options);
  switchOn(context, fields, () => hasLoads(lists.nodes ?? edgeList, isOurs, fields, options));
  const nodes = lists.nodes ? new ListRecords(lists.nodes, kind, context) : nodeFile?.();
  const edges = new ListRecords(edgeList, kind, context);
  const mayBePositions = edgeList === lists.links && (!('multigraph' in members) || nodes?.names.includes('index'));
  return {
    format,
    ...link({ edges, nodes, details: details?.() }, fields, { ...rulesOf(members, options), mayBePositions }, context),
  };
}

/** Whether the list has loads that could flow. If not, a stored instance's `capacity` is for a purpose of its own. */
function hasLoads(nodes: Listed, isOurs: boolean, fields: Fields, options: ParseOptions): boolean {
  const { header } = new ListRecords(nodes, 'json', newContext({ ...options, loads: true }));
  const columns = isOurs ? header.where((column) => header.names[column] === 'load') : header.claimants('load');
  const mayFlow = (fields.root ?? fields.sources ?? fields.loadRate ?? undefined) !== undefined;
  return mayFlow && columns.some((column) => header.holdsAmounts(column));
}

/** The nodes of a second file: a list of objects, bare or as the member `nodes`. */
export function recordsOfJson(content: Content, context: Context): Records {
  const { members, lists } = readDocument(content);
  if (!lists.nodes) throw invalid(content.path ?? 'nodes', 'a list of nodes', members.nodes);
  checkNodeCount(lists.nodes.count);
  return new ListRecords(lists.nodes, 'json', context);
}

function usesOurNames(nodes: Listed | undefined, edges: Listed | undefined): boolean {
  const hasAll = ({ count, keys }: Listed, roles: Role[]): boolean =>
    count === 0 || roles.every((role) => keys.some(({ name }) => name === role));
  return !!nodes && !!edges && hasAll(nodes, ['id', 'value']) && hasAll(edges, ['from', 'to', 'cost']);
}

/** An instance may itself say how its lists are to be read. */
function rulesOf(members: Fields, options: ParseOptions): Rules {
  const choice = <Choice>(name: string, choices: readonly Choice[]): Choice | undefined => {
    const found = members[name] ?? undefined;
    if (found === undefined || choices.includes(found as Choice)) return found as Choice | undefined;
    throw invalid(name, choices.map((choice) => `"${choice}"`).join(' or '), found);
  };
  return {
    valueAt: options.valueAt ?? choice('valueAt', ['from', 'to', 'edge'] as const),
    repeats: options.repeats ?? choice('repeats', ['sum'] as const),
    junctions: options.junctions ?? flagAt(members, 'junctions'),
  };
}
