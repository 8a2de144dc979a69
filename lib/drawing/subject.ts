// Gathers what a drawing of a network shows, whatever the plan.
import type { Position } from '../geometry/layer.ts';
import { POLYGON } from '../geometry/shapes.ts';
import { findFeature, type Trace } from '../geometry/trace.ts';
import type { Columns } from '../network/columns.ts';
import type { Reading } from '../reading.ts';

/** Nodes and edges are known by their indexes as given. */
export interface Subject extends Columns {
  nameOf(node: number): string;
  /** NaN for a node with no position. */
  x?: Float64Array;
  y?: Float64Array;
  degrees: boolean;
  route?(edge: number): Position[];
  /** Present where the network was built from streets and buildings. */
  town?: Town;
  /** A node that no budget changes. A tree hangs from it, so that pictures of two plans can be compared. */
  anchor: number;
  sources: number[];
  required: number[];
  excludedNodes: Set<number>;
  excludedEdges: Set<number>;
  builtEdges: Set<number>;
}

export interface Town extends Pick<Trace, 'kindOf' | 'streetOf'> {
  /** Whether its places may join each other across open country, as villages do. */
  hasLinks: boolean;
  /** The nodes that are buildings or plants, each with its rings. A point has none. */
  buildings: Map<number, Position[][]>;
  /** The rings of the buildings that no service line reaches. */
  unreached: Position[][];
  metres: Float64Array;
}

export function subjectOf(reading: Reading): Subject {
  const { problem, x, y, degrees = false, trace } = reading;
  const { network, root, sources, required, excludedNodes, excludedEdges, built } = problem;
  return {
    ...network.columns,
    nameOf: (node) => String(network.ids.at(node)),
    x,
    y,
    degrees,
    route: trace?.route,
    town: trace && townOf(trace, reading),
    anchor: root ?? sources[0]?.node ?? 0,
    sources: sources.map(({ node }) => node),
    required,
    excludedNodes: new Set(excludedNodes),
    excludedEdges: new Set(excludedEdges),
    builtEdges: new Set(built),
  };
}

function townOf(trace: Trace, { problem, options }: Reading): Town | undefined {
  const { layers, nodeOfFeature, metres, partsOf, kindOf, streetOf, roleOf } = trace;
  if (!metres) return undefined;
  const town: Town = {
    kindOf,
    streetOf,
    hasLinks: options.links !== undefined,
    buildings: new Map(),
    unreached: [],
    metres,
  };
  for (const [feature, node] of nodeOfFeature.entries()) {
    const [{ shapes }, index] = findFeature(layers, feature);
    if (node >= 0 && !town.buildings.has(node)) town.buildings.set(node, []);
    const rings = town.buildings.get(node) ?? town.unreached;
    for (const ring of shapes.kind[index] === POLYGON && roleOf(feature) !== 'line' ? partsOf(feature) : [])
      rings.push(ring);
  }
  // The source of a network that exists has no feature, but it has a name.
  const { from, to } = problem.network.columns;
  const sources = new Set(problem.sources.map(({ node }) => node));
  for (const edge of problem.built)
    for (const end of kindOf(edge) === 'grid' ? [from[edge], to[edge]] : [])
      if (sources.has(end) && !town.buildings.has(end)) town.buildings.set(end, []);
  return town;
}
