// The yes/no columns that the option `columns` names.
import { InputError, quote } from '../../errors.ts';
import type { Marks } from '../../network/check/marks.ts';
import { markRoles } from '../../options/types.ts';
import type { Header } from './header.ts';

export interface MarkColumn {
  mark: keyof Marks;
  list: 'nodes' | 'edges';
  column: number;
}

const marksOn: Record<MarkColumn['list'], Partial<Record<(typeof markRoles)[number], keyof Marks>>> = {
  nodes: { required: 'required', sources: 'sources', excluded: 'excludedNodes' },
  edges: { built: 'built', excluded: 'excludedEdges' },
};

/** `excluded` may be a column of both lists. Where one table holds nodes and edges, give its header twice. */
export function markColumns(nodes: Header, edges: Header): MarkColumn[] {
  const headers = { nodes, edges };
  return markRoles.flatMap((role) => {
    const lists = (['nodes', 'edges'] as const).filter((list) => marksOn[list][role]);
    const holders = lists.filter((list) => headers[list].has(role));
    if (holders.length === 0) {
      const other = lists[0] === 'nodes' ? 'edges' : 'nodes';
      const [stray] = headers[other].claimants(role);
      if (stray !== undefined) {
        const reason = `expected "${role}" to be a column of the ${lists[0]}, but ${quote(headers[other].names[stray])} is one of the ${other}`;
        throw new InputError('invalid', reason, headers[other].place);
      }
      // Refuses a name that the user gave and that is not there.
      headers[lists[0]].find(role);
    }
    return holders.map((list) => ({
      mark: marksOn[list][role] as keyof Marks,
      list,
      column: headers[list].need(role),
    }));
  });
}
