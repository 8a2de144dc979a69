// Gathers what a picture shows from the input and the result.
import type { Position } from '../geometry/layer.ts';
import { POLYGON } from '../geometry/shapes.ts';
import { findFeature, type Trace } from '../geometry/trace.ts';
import type { Columns } from '../network/columns.ts';
import { planIndexes } from '../plan/indexes.ts';
import type { Reading } from '../reading.ts';
import type { NodeId, Result } from '../types.ts';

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
  starts: number[];
  /** The sources that the plan does not open. */
  unopened: number[];
  required: number[];
  chosenNodes: Set<number>;
  chosenEdges: Set<number>;
  excludedNodes: Set<number>;
  excludedEdges: Set<number>;
  builtEdges: Set<number>;
}

export interface Town {
  /** The edges from this one on are service lines. */
  firstService: number;
  /** The nodes that are buildings, each with its rings. A point has none. */
  buildings: Map<number, Position[][]>;
  /** The rings of the buildings that no service line reaches. */
  unreached: Position[][];
  metres: Float64Array;
}

export function subjectOf(result: Result<NodeId | null>, reading: Reading): Subject {
  const { network, root, sources, required, excludedNodes, excludedEdges, built } = reading.problem;
  const chosen = planIndexes(reading.problem, result);
  const starts = new Set(chosen.nodes.subarray(0, result.nodes.length - result.edges.length));
  return {
    ...network.columns,
    nameOf: (node) => String(network.ids.at(node)),
    x: reading.x,
    y: reading.y,
    degrees: reading.degrees ?? false,
    route: reading.trace?.route,
    town: reading.trace && townOf(reading.trace),
    anchor: root ?? sources[0]?.node ?? 0,
    starts: [...starts],
    unopened: sources.map(({ node }) => node).filter((node) => !starts.has(node)),
    required,
    chosenNodes: new Set(chosen.nodes),
    chosenEdges: new Set(chosen.edges),
    excludedNodes: new Set(excludedNodes),
    excludedEdges: new Set(excludedEdges),
    builtEdges: new Set(built),
  };
}

function townOf({ layers, nodeOfFeature, firstService, metres, partsOf }: Trace): Town | undefined {
  if (!metres) return undefined;
  const town: Town = { firstService, buildings: new Map(), unreached: [], metres };
  for (const [feature, node] of nodeOfFeature.entries()) {
    const [{ shapes }, index] = findFeature(layers, feature);
    if (node >= 0 && !town.buildings.has(node)) town.buildings.set(node, []);
    const rings = town.buildings.get(node) ?? town.unreached;
    for (const ring of shapes.kind[index] === POLYGON ? partsOf(feature) : []) rings.push(ring);
  }
  return town;
}
