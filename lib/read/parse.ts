// The way from bytes to a checked problem, for the formats whose readers are always loaded.

import type { Content } from '../formats/bytes/content.ts';
import { MAX_BYTES } from '../limits.ts';
import { checkBudget } from '../network/problem.ts';
import { checkOptions } from '../options/check.ts';
import type { ParseOptions } from '../options/types.ts';
import { checkDraft, type Reading } from '../reading.ts';
import { type Context, newContext } from '../records/context.ts';
import type { Instance } from '../types.ts';
import type { Warning } from '../warnings.ts';
import { draftOf } from './dispatch.ts';
import { contentOf } from './sniff.ts';

export type { Reading };

/** @internal It names `Buffer`, which a program with no types for Node could not compile. */
export interface Contents {
  main: Content;
  nodes?: Content;
}

/** Reads and checks an instance, whose format is told from the content. */
export function parse(input: string | Uint8Array, overrides?: ParseOptions): Instance {
  const warnings: Warning[] = [];
  const reading = parseReading(input, checkOptions(overrides, warnings));
  reading.problem.warnings.push(...warnings);
  checkBudget(reading.problem);
  return reading.instance() as Instance;
}

/** As `parse`, but the budget may be absent, and no node or edge objects are made until they are asked for. */
export function parseReading(
  input: string | Uint8Array,
  options: ParseOptions = {},
  maxBytes: number = MAX_BYTES,
): Reading {
  const context = newContext(options);
  const { main, nodes } = contentsOf(input, context, maxBytes);
  return readContents(main, nodes, context);
}

/** @internal */
export function contentsOf(input: string | Uint8Array, context: Context, maxBytes: number): Contents {
  const { options, warnings } = context;
  const unpacking = { encoding: options.encoding, maxBytes, warnings };
  const main = contentOf(input, unpacking);
  context.encoding = main.encoding;
  return options.nodes === undefined
    ? { main }
    : { main, nodes: contentOf(options.nodes, { ...unpacking, path: 'nodes' }) };
}

/** @internal */
export function readContents(main: Content, nodes: Content | undefined, context: Context): Reading {
  return checkDraft(draftOf(main, nodes, context), context);
}
