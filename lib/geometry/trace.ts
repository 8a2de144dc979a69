import type { NodeId } from '../types.ts';
import type { Layer, Position } from './layer.ts';
import type { Crs } from './projection/crs.ts';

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
  /** By edge: the line that it is, or is a piece of; for a service line, its building; -1 for a row of a table. */
  featureOfEdge: Int32Array;
  /** The edges from this one on are service lines, each from a street to its building. */
  firstService: number;
  /** The positions that an edge runs through, from its `from` to its `to`, in the coordinates of the nodes' x and y. */
  route(edge: number): Position[];
  /** A feature's rings, lines or lone positions, in those same coordinates. */
  partsOf(feature: number): Position[][];
  /** The name that options take for a line, a Point or a building. */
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
