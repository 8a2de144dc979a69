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
  /** The nodes that are buildings, each with its rings. A point has none. */
  buildings: Map<number, Position[][]>;
  /** The rings of the buildings that no service line reaches. */
  unreached: Position[][];
  metres: Float64Array;
}

export function subjectOf(...given: [Reading] | [unknown, Reading]): Subject {
  const { problem, x, y, degrees = false, trace, options } = given.at(-1) as Reading;
  const { network, root, sources, required, excludedNodes, excludedEdges, built } = problem;
  return {
    ...network.columns,
    nameOf: (node) => String(network.ids.at(node)),
    x,
    y,
    degrees,
    route: trace?.route,
    town: trace && townOf(trace, options.links !== undefined),
    anchor: root ?? sources[0]?.node ?? 0,
    sources: sources.map(({ node }) => node),
    required,
    excludedNodes: new Set(excludedNodes),
    excludedEdges: new Set(excludedEdges),
    builtEdges: new Set(built),
  };
}

function townOf(trace: Trace, hasLinks: boolean): Town | undefined {
  const { layers, nodeOfFeature, metres, partsOf, kindOf, streetOf, roleOf } = trace;
  if (!metres) return undefined;
  const town: Town = { kindOf, streetOf, hasLinks, buildings: new Map(), unreached: [], metres };
  for (const [feature, node] of nodeOfFeature.entries()) {
    const [{ shapes }, index] = findFeature(layers, feature);
    if (node >= 0 && !town.buildings.has(node)) town.buildings.set(node, []);
    const rings = town.buildings.get(node) ?? town.unreached;
    for (const ring of shapes.kind[index] === POLYGON && roleOf(feature) !== 'line' ? partsOf(feature) : [])
      rings.push(ring);
  }
  return town;
}
