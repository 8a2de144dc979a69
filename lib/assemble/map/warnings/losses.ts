// Warnings of what a map's network lacks, each with a count and with the value that is lost.

import { InputError, quote } from '../../../errors.ts';
import type { Connected } from '../../../geometry/connect/connect.ts';
import type { Streets } from '../../../geometry/connect/streets.ts';
import type { Features } from '../../../geometry/features.ts';
import { LINE, NONE, OTHER } from '../../../geometry/shapes.ts';
import type { Columns } from '../../../network/columns.ts';
import { partsOf } from '../../../network/parts.ts';
import { defaults } from '../../../options/table.ts';
import type { Context } from '../../../records/context.ts';
import { Tally } from '../../../records/tally.ts';
import { warning } from '../../../warnings.ts';
import type { Sites } from '../features/read-sites.ts';
import type { Sorted } from '../features/sorted.ts';
import type { Misplaced } from './misplaced.ts';
import { counted, described, sumOf } from './wording.ts';

/** Counts the features that are of no use, by the reason. */
export function warnOfOthers({ others, layers, files }: Sorted, { options, warnings }: Context): void {
  const reasonOf = (other: number): ((type: string) => string) => {
    const [kind, layer] = [others.kindOf(other), layers[others.layerOf(other)]];
    if (kind === NONE) return () => 'left out a feature that has no geometry';
    if (kind === OTHER && (options.connect || layer === files.plants))
      return (type) => `left out a ${type}, which is empty or of mixed kinds`;
    if (layer === files.routes) return (type) => `left out a ${type} among the routes, which is no line`;
    if (kind === LINE) return () => 'left out a line among the buildings; lines to add go in the input "routes"';
    if (options.connect) return (type) => `left out a ${type} that has "from" and "to"`;
    const advice = kind === OTHER ? '' : '; the option "connect" joins buildings to the lines';
    return (type) => `left out a ${type}, which is neither one Point nor a line${advice}`;
  };
  const tallies = new Map<string, Tally>();
  for (let other = 0; other < others.count; other++) {
    const reason = reasonOf(other);
    const tally = tallies.get(reason('')) ?? new Tally(warnings, 'left_out');
    tallies.set(reason(''), tally);
    const first = tally.count === 0 ? layers[others.layerOf(other)].feature(others.featureOf(other)) : undefined;
    tally.add(() => others.place(other), reason(quote(first?.geometry?.type)));
  }
}

export interface Joining {
  streets: Streets;
  network: Connected;
  sites: Sites;
  /** The lines, and which of them each drawn part is of. */
  features: Features;
  lineOfPart: Int32Array;
  columns: Columns;
  /** The nodes at which a plan may start. */
  starts: number[];
  misplaced?: Misplaced;
}

export function warnOfLosses(joining: Joining, context: Context): void {
  const { network, sites, misplaced } = joining;
  const { options, warnings } = context;
  const { reach = defaults.reach, links } = options;
  warnOfGaps(joining, context);

  const unplaced = network.outOfReach.filter((node) => Number.isNaN(sites.nodes.x[node]));
  const far = network.outOfReach.filter((node) => !Number.isNaN(sites.nodes.x[node]));
  if (unplaced.length > 0)
    warnings.push(warning('left_out', `left out ${described(unplaced, sites)}, with no position`));
  if (far.length > 0) {
    const where = links === undefined ? `over ${reach} m from any line` : 'far round the Earth from the rest';
    const advice =
      misplaced?.reason ??
      (links === undefined ? 'the option "reach" allows longer service lines' : 'mend their coordinates');
    warnings.push(warning('left_out', `left out ${described(far, sites)}, out of reach: ${where}; ${advice}`));
  } else if (misplaced) warnings.push(warning('doubtful', misplaced.reason, misplaced.place));

  const reason = links === undefined ? cutOffLines(joining, context) : cutOffPoints(joining, links);
  if (reason) warnings.push(warning('cut_off', reason));
}

function warnOfGaps({ streets, network, features, lineOfPart }: Joining, { options, warnings }: Context): void {
  const { metres, firstGap, firstService, ownerOfEdge } = network;
  const { snap = defaults.snap } = options;
  // A route is meant to be joined where its ends fall.
  const isRoute = (part: number): boolean => part >= streets.drawn.firstRoute && part < streets.drawn.firstGrid;
  const gaps = metres.subarray(firstGap, firstService).filter((_, gap) => !isRoute(ownerOfEdge[firstGap + gap]));
  if (gaps.length > 0) {
    const widest = gaps.reduce((most, gap) => Math.max(most, gap));
    const reason = `snapped ${counted(gaps.length, 'gap')} between lines, of up to ${widest} m (the option "snap" is ${snap})`;
    warnings.push(warning('repaired', reason));
  }
  const { leftOpen } = streets.joined;
  if (leftOpen.length > 0) {
    const reason = `left ${counted(leftOpen.length, 'narrow gap')} open, as likely tunnels or bridges: the lines are connected anyway, and meet exactly elsewhere; to close every gap, set the option "snap" to ${snap}`;
    warnings.push(warning('doubtful', reason, features.place(lineOfPart[streets.lines.lineAt(leftOpen[0].from)])));
  }
}

function cutOffLines(
  { streets, network, sites, lineOfPart, columns }: Joining,
  { options }: Context,
): string | undefined {
  const { metres, firstGap, ownerOfEdge, isReached, cutOff, contested } = network;
  const advice = `a wider "snap"${options.crossings ? '' : ', or the option "crossings",'} may join them`;
  if (!isReached) {
    if (streets.networks <= 1) return undefined;
    const choice =
      contested > 0
        ? `; with no start, the richest network gets the ${counted(contested, 'building')} that several can reach`
        : '';
    return `the lines form ${streets.networks} separate networks, and a plan keeps to one${choice}; ${advice}`;
  }
  const edges = [...ownerOfEdge.subarray(0, firstGap).keys()].filter((edge) => !isReached[ownerOfEdge[edge]]);
  if (edges.length === 0) return undefined;
  const { edgeValue } = columns;
  const lines = counted(new Set(edges.map((edge) => lineOfPart[ownerOfEdge[edge]])).size, 'line');
  const length = Math.round(sumOf(edges.map((edge) => metres[edge])));
  const worth = edgeValue ? ` worth ${sumOf(edges.map((edge) => edgeValue[edge]))}` : '';
  const buildings = cutOff.length > 0 ? `, and ${described(cutOff, sites)}` : edgeValue ? '' : ', but no building';
  return `cut off from the start: ${lines} of ${length} m${worth}${buildings}; ${advice}`;
}

/** The checks of every network name these points, with their value. This says why they are apart. */
function cutOffPoints(
  { network: { pointOfNode }, sites, columns, starts }: Joining,
  links: number,
): string | undefined {
  const parts = partsOf(columns);
  const advice = `"links" longer than ${links} m may join them`;
  const isSite = (node: number): boolean => pointOfNode[node] < sites.amounts.value.length;
  if (starts.length === 0) {
    const groups = new Set(parts.filter((_, node) => isSite(node))).size;
    return groups > 1 ? `the points form ${groups} separate groups, and a plan keeps to one; ${advice}` : undefined;
  }
  const reached = new Set(starts.map((node) => parts[node]));
  const lost = pointOfNode.filter((_, node) => isSite(node) && !reached.has(parts[node])).length;
  return lost > 0 ? `the links leave ${counted(lost, 'point')} cut off from the start; ${advice}` : undefined;
}

/** For a building that is not in the network, though the plan must hold it. */
export function leftOutError(joining: Joining, node: number, path: string, { options }: Context): InputError {
  const { streets, network, sites, misplaced } = joining;
  const { x, y } = sites.nodes;
  const name = quote(sites.nodes.at(node));
  if (misplaced)
    return new InputError('infeasible', `${name} is not near the lines: ${misplaced.reason}`, { path }, misplaced.fix);
  const foot = streets.footOf([x[node], y[node]], Infinity);
  if (!foot)
    return new InputError('infeasible', `${name} has no position near the lines; check its coordinates`, { path });
  if (network.cutOff.includes(node))
    return new InputError('infeasible', `${name} stands by lines that are cut off from the start`, { path });
  const reason = `${name} is ${Math.ceil(foot.metres)} m from the nearest line, but the option "reach" is ${options.reach ?? defaults.reach}`;
  return new InputError('infeasible', reason, { path }, { reach: Math.ceil(foot.metres) });
}
