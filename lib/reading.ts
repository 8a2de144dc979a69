import { warnOfUnpricedValue } from './assemble/doubts.ts';
import type { Feature, Position } from './geometry/layer.ts';
import type { Trace } from './geometry/trace.ts';
import { checkProblem, type Draft as Unchecked } from './network/check/check-problem.ts';
import { toInstance } from './network/instance.ts';
import type { Problem } from './network/problem.ts';
import type { SavedStudy } from './options/study.ts';
import type { ParseOptions } from './options/types.ts';
import type { Context, InputFormat } from './records/context.ts';
import type { Study } from './types.ts';

export { type Context, newContext } from './records/context.ts';
export type { Feature, InputFormat, Position };

/** What the input was, and where its things stand. */
export interface Origin {
  format: InputFormat;
  /** By node. NaN for a node with no position. */
  x?: Float64Array;
  y?: Float64Array;
  /** Whether x and y are longitude and latitude. */
  degrees?: boolean;
  /** Present where the input was a map. */
  trace?: Trace;
}

/** What a reader found, before the question is checked against it. */
export type Draft = Unchecked & Origin;

/** An input, read and checked. */
export interface Reading extends Origin {
  /** The options that it was read with. */
  options: ParseOptions;
  /** The name that fills each role. */
  columns: Context['columns'];
  /** What it was read from, if that was one file or a study. */
  study?: SavedStudy;
  /** Its budget may be absent. */
  problem: Problem;
  /** The problem as plain nodes and edges, with the nodes' coordinates. Built anew by each call. */
  instance(): Study;
}

export function checkDraft(draft: Draft, context: Context): Reading {
  const { format, x, y, degrees, trace } = draft;
  const problem = checkProblem(draft);
  problem.warnings.unshift(...context.warnings);
  warnOfUnpricedValue(problem, context.columns.value);
  return {
    format,
    options: context.options,
    columns: context.columns,
    problem,
    x,
    y,
    degrees,
    trace,
    instance: () => placed(toInstance(problem), x, y),
  };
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
