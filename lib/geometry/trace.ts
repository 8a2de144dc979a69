import type { NodeId } from '../types.ts';
import type { Layer, Position } from './layer.ts';
import type { Crs } from './projection/crs.ts';

/**
 * - `main`: a line, a piece of one, or a gap between two that was closed.
 * - `service`: from a line to a building.
 * - `plant`: from a line to a plant.
 * - `link`: a straight line of the option `links`.
 * - `grid`: a part of a network that exists, from the input `plants`. It is built, and has no cost or length.
 */
export type EdgeKind = 'main' | 'service' | 'plant' | 'link' | 'grid';

/** How an edge's own cost was made up: `rate × metres + fixed`, or with no `rate`, a sum that its line states. */
export interface Price {
  kind: EdgeKind;
  /** The length that the rate applies to. NaN for a row of a table that gives none. */
  metres: number;
  rate?: number;
  /** The key of the option `rate` that chose it, such as `asphalt`. */
  rateName?: string;
  /** The connection cost. */
  fixed: number;
}

/**
 * Leads a network's nodes and edges, by their indexes as given, back to the features that they came from.
 * Features are numbered through `layers` in order: the second layer's first feature is number `layers[0].count`.
 */
export interface Trace {
  /** The layers as they were read, each in its own coordinates. The first has the lines, if any has. */
  layers: Layer[];
  /** By layer: its coordinate system, as the file, the option or a guess has it. Absent for flat coordinates. */
  systems: (Crs | undefined)[];
  /** By feature: the node that it became or adds to, else -1. A building that is out of reach has -1. */
  nodeOfFeature: Int32Array;
  /**
   * By edge: the line that it is, or is a piece of. Of lines that coincide, that is the built or else the cheapest.
   * From `firstService` on, it is the building or the plant that the edge leads to.
   */
  featureOfEdge: Int32Array;
  /** The edges from this one on are straight, and not drawn in any layer. Each has a building or a plant as its `to`. */
  firstService: number;
  kindOf(edge: number): EdgeKind;
  priceOf(edge: number): Price;
  /** The `name` of an edge's line, if it has one. */
  streetOf(edge: number): string | undefined;
  /** A site is a Point or a building. A feature that is of no use has no role. */
  roleOf(feature: number): 'line' | 'site' | 'plant' | undefined;
  /** With `links`, the connection cost is part of the cost of each site's node. Otherwise this is 0. */
  nodeConnectionCost: number;
  /** The positions that an edge runs through, from its `from` to its `to`, in the coordinates of the nodes' x and y. */
  route(edge: number): Position[];
  /** A feature's rings, lines or lone positions, in those same coordinates. */
  partsOf(feature: number): Position[][];
  /** The name that options take for a line, a site or a plant. */
  nameOf(feature: number): NodeId;
  /** An edge's length on the ground. Only `connect` measures every edge. */
  metres?: Float64Array;
  /** The coordinate system of routes and of the nodes' x and y, as a code or WKT. Absent for degrees, or if unknown. */
  crs?: string;
}

/** The layer that holds a numbered feature, and the feature's index in it. */
export function findFeature(layers: readonly Layer[], feature: number): [layer: Layer, index: number] {
  let [layer, index] = [0, feature];
  while (index >= layers[layer].count) index -= layers[layer++].count;
  return [layers[layer], index];
}
