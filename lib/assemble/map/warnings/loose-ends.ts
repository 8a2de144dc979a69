import { quote } from '../../../errors.ts';
import type { Columns } from '../../../network/columns.ts';
import { partsOf } from '../../../network/parts.ts';
import { type Warning, warning } from '../../../warnings.ts';
import type { Sites } from '../features/read-sites.ts';
import type { Sorted } from '../features/sorted.ts';
import { sumOf } from './wording.ts';

/** Without `connect`, lines that nearly meet look joined on a map, and are not. Says whether it warned. */
export function warnOfLooseEnds(
  { sites: sheet }: Sorted,
  sites: Sites,
  columns: Columns,
  warnings: Warning[],
): boolean {
  const { value, from, to } = columns;
  const before = warnings.length;
  const isEnd = new Uint8Array(value.length);
  for (let edge = 0; edge < from.length; edge++) isEnd[from[edge]] = isEnd[to[edge]] = 1;
  const strays: number[] = [];
  let networks = 0;
  partsOf(columns).forEach((part, node) => {
    if (!isEnd[node]) strays.push(node);
    else if (part === node) networks++;
  });
  if (strays.length > 0) {
    const more = strays.length > 1 ? ` and ${strays.length - 1} more` : '';
    const worth = sumOf(strays.map((node) => value[node]));
    const reason = `no line ends at ${quote(sites.nodes.at(strays[0]))}${more}, worth ${worth}; the option "connect" joins each Point to its nearest line`;
    warnings.push(warning('not_joined', reason, sheet.features.place(sites.nodeOfSite.indexOf(strays[0]))));
  }
  if (networks > 1)
    warnings.push(
      warning(
        'not_joined',
        `the lines form ${networks} separate networks, since they join only where their ends coincide; the option "connect" joins them wherever they meet`,
      ),
    );
  return warnings.length > before;
}
