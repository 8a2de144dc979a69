import type { Feature, Position } from './geometry/layer.ts';
import type { Trace } from './geometry/trace.ts';
import { toInstance } from './network/instance.ts';
import { checkFilled, type Filled, type Problem } from './network/problem.ts';
import type { Context, InputFormat } from './records/context.ts';
import type { Edge, Node, Study } from './types.ts';

export { type Context, newContext } from './records/context.ts';
export type { Feature, InputFormat, Position };

/** A feature, and the node or the edge that it became. */
export interface Placed {
  feature: Feature;
  node?: Node;
  edge?: Edge;
  /** The positions that the edge runs through. */
  route?: Position[];
}

/** What the writers need to know of where things are. */
export interface Geography {
  /** By node. NaN for a node with no position. */
  x?: Float64Array;
  y?: Float64Array;
  /** Whether x and y are longitude and latitude. */
  degrees?: boolean;
  /** Present where the input was a map. */
  trace?: Trace;
}

/** What a reader found, with its amounts and ends checked, but not yet its shape or its question. */
export interface Draft extends Filled, Geography {
  format: InputFormat;
}

/** An input, read and checked. */
export interface Reading extends Geography {
  format: InputFormat;
  /** Its budget may be absent. */
  problem: Problem;
  /** The problem as plain nodes and edges, with the nodes' coordinates. Built anew by each call. */
  instance(): Study;
}

export function checkDraft(draft: Draft, context: Context): Reading {
  const { format, x, y, degrees, trace } = draft;
  const problem = checkFilled(draft);
  problem.warnings.unshift(...context.warnings);
  return { format, problem, x, y, degrees, trace, instance: () => placed(toInstance(problem), x, y) };
}

function placed(study: Study, x?: Float64Array, y?: Float64Array): Study {
  if (!x || !y) return study;
  for (const [index, node] of study.nodes.entries()) {
    if (!Number.isFinite(x[index] + y[index])) continue;
    node.x = x[index];
    node.y = y[index];
  }
  return study;
}
