// Decides which column of the edges fills each role.
import { InputError, quote } from '../../../errors.ts';
import type { Fields } from '../../../network/fields.ts';
import type { NamedAmount } from '../../../options/amounts.ts';
import type { ParseOptions, Role } from '../../../options/types.ts';
import { optionalOf } from '../../../records/amounts.ts';
import type { Context } from '../../../records/context.ts';
import type { Records, Tabular } from '../../../records/records.ts';
import type { Formula } from '../../../records/roles/formula.ts';
import type { Header } from '../../../records/roles/header.ts';
import { impliedCost, warnOfUnusedRate } from './cost.ts';

export interface Tables {
  edges: Records;
  nodes?: Records;
  details?: Tabular;
}

export interface Rules extends Pick<ParseOptions, 'valueAt' | 'junctions' | 'repeats'> {
  /** Whether the file looks like d3's, whose links may name nodes by their positions in the list. */
  mayBePositions?: boolean;
}

export type Chosen = [NamedAmount, Formula][];

export interface EdgeColumns {
  records: Records;
  /** Absent where there are no edges, and so no keys. */
  ends?: [from: number, to: number];
  cost?: Formula;
  value?: Formula;
  /** The optional amounts of each row's edge, and of the node that the row speaks of. */
  own: Chosen;
  ofNodes: Chosen;
  valueAt: 'from' | 'to' | 'edge';
  /** Whether another table gives the nodes' values. */
  isBeside: boolean;
  coordinates: number[];
  /** Whether each row is a node with its parent. */
  listsParents: boolean;
}

export function chooseEdgeColumns(tables: Tables, fields: Fields, rules: Rules, context: Context): EdgeColumns {
  const { edges: records, nodes, details } = tables;
  const { header, kind } = records;
  const isBeside = nodes !== undefined || (details !== undefined && (!header.has('value') || hasValues(details)));
  const valueAt = rules.valueAt ?? (nodes ? 'edge' : 'to');
  const chosen: EdgeColumns = {
    records,
    valueAt,
    isBeside,
    own: [],
    ofNodes: [],
    coordinates: [],
    listsParents: false,
  };
  if (kind !== 'table' && nodes && records.count === 0) return chosen;
  chosen.own = chooseOptional(records, optionalOf('edges', context));
  const length = chosen.own.find(([{ name }]) => name === 'length')?.[1];
  const isPricedByLoad = context.parts.loads && (fields.sizes ?? fields.loadRate ?? undefined) !== undefined;
  if (kind === 'exact') {
    const [from, to, cost] = (['from', 'to', 'cost'] as const).map((role) => exactly(records, role) as number);
    const value = rules.valueAt && header.formulaOf(exactly(records, 'value'));
    return { ...chosen, ends: [from, to], cost: header.formulaOf(cost), value };
  }
  // Beside a node table, only a column that the user names is an amount of the nodes. `cost` is always the edge's.
  const isHere = ({ role }: NamedAmount): boolean =>
    !details?.header.has(role) &&
    (!nodes || (header.isGiven(role) && !nodes.header.has(role))) &&
    header.has(role) &&
    (role !== 'nodeCost' || header.isGiven(role) || !header.claimants('cost').includes(header.claimants(role)[0]));
  chosen.ofNodes = chooseOptional(records, optionalOf('nodes', context).filter(isHere));
  const implied = impliedCost(header, isPricedByLoad ? length : undefined);
  if (!implied && header.isNone('cost')) {
    const reason = `option "columns": these edges have no lines to measure, so "cost" must name one of their columns`;
    throw new InputError('invalid', reason, header.place);
  }

  chosen.listsParents = /^parent/i.test(records.names[header.claimants('from')[0]] ?? '');
  // In a list of nodes with their parents, each row's own node is the `to`.
  const to = chosen.listsParents && !header.has('to') && !header.isGiven('to') && header.has('id') ? 'id' : 'to';
  const needsValue = !isBeside && !header.isNone('value');
  const roles: Role[] = ['from', to];
  if (!implied) roles.push('cost');
  if (needsValue) roles.push('value');
  const otherwise = needsValue && !header.has('value') ? 'or give a node table with the option "nodes"' : undefined;
  header.demand(roles, { otherwise });
  chosen.ends = [header.need('from'), header.need(to)];
  chosen.cost = implied ?? header.needAmount('cost');
  if (needsValue) chosen.value = header.needAmount('value');
  else if (isBeside) chosen.value = valueBesideNodes(tables, rules);
  if (!nodes) chosen.coordinates = header.coordinates();
  if (!implied) warnOfUnusedRate(header, chosen.cost);
  return chosen;
}

/** A load that could only stand in for the value does not count. */
const hasValues = ({ header }: Tabular): boolean =>
  header.isGiven('value')
    ? header.has('value')
    : header.claimants('value').some((column) => header.optionalRole(column) === undefined);

/** In our own JSON each amount goes by its own field alone. */
export function chooseOptional(table: Tabular | Records, amounts: NamedAmount[]): Chosen {
  const { header } = table;
  return amounts.flatMap((amount): Chosen => {
    const isExact = 'kind' in table && table.kind === 'exact';
    const formula = isExact
      ? header.formulaOf(exactly(table, amount.role, amount.field))
      : header.findAmount(amount.role);
    return formula ? [[amount, formula]] : [];
  });
}

export function exactly({ header }: Tabular, role: Role, name: string = role): number | undefined {
  return header.names.includes(name) ? header.take(role, header.names.indexOf(name)) : undefined;
}

/** Beside a table of nodes, the edges give values only if an option says so. */
function valueBesideNodes({ edges: { header }, nodes, details }: Tables, { valueAt }: Rules): Formula | undefined {
  if (header.isNone('value')) return undefined;
  const hasIt = (other?: Header): boolean => other?.has('value') === true;
  const namesNodes = header.isGiven('value') && (hasIt(nodes?.header) || hasIt(details?.header));
  if (valueAt)
    return (
      (namesNodes && !header.has('value') ? header.findUsualAmount('value') : undefined) ?? header.needAmount('value')
    );
  if (!header.isGiven('value') || namesNodes || !header.has('value')) return undefined;
  const value = header.needAmount('value');
  header.warn(`${quote(value.name)} is earned by building the edge; the option "valueAt" can give it to an end`);
  return value;
}
