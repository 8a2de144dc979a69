// Warnings of what a map's network lacks, each with a count and with the value that is lost.

import { type Place, quote } from '../../../errors.ts';
import type { Connected } from '../../../geometry/connect/connect.ts';
import { LINE, NONE, OTHER } from '../../../geometry/shapes.ts';
import type { Columns } from '../../../network/columns.ts';
import { partsOf } from '../../../network/parts.ts';
import { defaults } from '../../../options/table.ts';
import type { Context } from '../../../records/context.ts';
import { type Warning, warning } from '../../../warnings.ts';
import type { Sites } from '../features/read-sites.ts';
import type { Sorted } from '../features/sort-features.ts';

const MOST_NAMED = 3;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
const sumOf = (amounts: Iterable<number>): number =>
  Number([...amounts].reduce((sum, amount) => sum + amount, 0).toPrecision(12));

/** Such as `4 buildings worth 77 ("a", "b", "c" and 1 more)`. The most valuable are named. */
function described(lost: number[], { nodes }: Sites): string {
  const named = lost.toSorted((a, b) => nodes.value[b] - nodes.value[a]).slice(0, MOST_NAMED);
  const more = lost.length > named.length ? ` and ${lost.length - named.length} more` : '';
  const worth = sumOf(lost.map((node) => nodes.value[node]));
  return `${counted(lost.length, 'building')} worth ${worth} (${named.map((node) => quote(nodes.at(node))).join(', ')}${more})`;
}

export function warnOfOthers({ others, layers }: Sorted, { options, warnings }: Context): void {
  if (others.count === 0) return;
  const kind = others.kindOf(0);
  const type = quote(layers[others.layerOf(0)].feature(others.featureOf(0)).geometry?.type);
  const advice = kind === OTHER ? '' : '; the option "connect" joins buildings to the lines';
  let reason = `left out a ${type}, which is neither one Point nor a line${advice}`;
  if (options.connect) reason = `left out a ${type}, which is empty or of mixed kinds`;
  if (options.connect && kind === NONE) reason = 'left out a feature that has no geometry';
  if (kind === LINE) reason = 'left out a line among the buildings';
  warnings.push(
    warning('left_out', others.count > 1 ? `${reason} (and ${others.count - 1} more)` : reason, others.place(0)),
  );
}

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

export interface Outcome {
  network: Connected;
  sites: Sites;
  /** By edge, for those before the service lines. */
  lineOfEdge: Int32Array;
  edgeValue?: Float64Array;
  /** Of one of the network's own lines. */
  placeOf(line: number): Place;
  /** Whether the buildings would stand by the lines if their x and y changed places. */
  areSwapped(): boolean;
}

export function warnOfLosses(outcome: Outcome, { options, warnings }: Context): void {
  const { network, sites, lineOfEdge, edgeValue } = outcome;
  const { metres, firstGap, firstService, ownerOfEdge, isReached, networks, cutOff } = network;
  const { snap = defaults.snap, reach = defaults.reach, crossings } = options;
  if (firstService > firstGap) {
    const widest = metres.subarray(firstGap, firstService).reduce((most, gap) => Math.max(most, gap));
    warnings.push(
      warning(
        'repaired',
        `snapped ${counted(firstService - firstGap, 'gap')} between lines, of up to ${widest} m (the option "snap" is ${snap})`,
      ),
    );
  }

  const { leftOpen } = network;
  if (leftOpen.length > 0) {
    const reason = `left ${counted(leftOpen.length, 'narrow gap')} open, as likely tunnels or bridges: the lines are connected anyway, and meet exactly elsewhere; to close every gap, set the option "snap" to ${snap}`;
    warnings.push(warning('doubtful', reason, outcome.placeOf(leftOpen[0])));
  }

  const unplaced = network.outOfReach.filter((node) => Number.isNaN(sites.nodes.x[node]));
  const far = network.outOfReach.filter((node) => !Number.isNaN(sites.nodes.x[node]));
  if (unplaced.length > 0)
    warnings.push(warning('left_out', `left out ${described(unplaced, sites)}, with no position`));
  if (far.length > 0) {
    let advice = 'the option "reach" allows longer service lines';
    if (firstService === metres.length && outcome.areSwapped()) advice = 'their x and y seem to have changed places';
    warnings.push(
      warning('left_out', `left out ${described(far, sites)}, out of reach: over ${reach} m from any line; ${advice}`),
    );
  }

  const advice = crossings
    ? 'a wider "snap" may join them'
    : 'a wider "snap", or the option "crossings", may join them';
  if (!isReached) {
    if (networks > 1)
      warnings.push(
        warning('cut_off', `the lines form ${networks} separate networks, and a plan keeps to one; ${advice}`),
      );
    return;
  }
  const edges = [...ownerOfEdge.subarray(0, firstGap).keys()].filter((edge) => !isReached[ownerOfEdge[edge]]);
  if (edges.length === 0) return;
  const lines = counted(new Set(edges.map((edge) => lineOfEdge[edge])).size, 'line');
  const length = Math.round(sumOf(edges.map((edge) => metres[edge])));
  const worth = edgeValue ? ` worth ${sumOf(edges.map((edge) => edgeValue[edge]))}` : '';
  const buildings = cutOff.length > 0 ? `, and ${described(cutOff, sites)}` : edgeValue ? '' : ', but no building';
  warnings.push(warning('cut_off', `cut off from the start: ${lines} of ${length} m${worth}${buildings}; ${advice}`));
}
