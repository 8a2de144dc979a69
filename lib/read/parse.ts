// The way from bytes to a checked problem, for the formats whose readers are always loaded.

import { InputError } from '../errors.ts';
import { MAX_BYTES } from '../limits.ts';
import { checkBudget } from '../network/problem.ts';
import { checkOptions } from '../options/check.ts';
import type { ParseOptions } from '../options/types.ts';
import { checkDraft, type Reading } from '../reading.ts';
import { newContext } from '../records/context.ts';
import type { Instance } from '../types.ts';
import type { Warning } from '../warnings.ts';
import { contentsOf } from './contents.ts';
import { draftOf } from './dispatch.ts';
import { mayBePacked } from './study/open-study.ts';

export type { Reading };

/** Reads and checks an instance, whose format is told from the content. */
export function parse(input: string | Uint8Array, overrides?: ParseOptions): Instance {
  const warnings: Warning[] = [];
  return instanceOf(parseReading(input, checkOptions(overrides, warnings)), warnings);
}

/** As `parse`, but the budget may be absent, and no node or edge objects are made until they are asked for. */
export function parseReading(
  input: string | Uint8Array,
  options: ParseOptions = {},
  maxBytes: number = MAX_BYTES,
): Reading {
  if (mayBePacked(input)) throw new InputError('malformed', 'the file is a packed study: read it with "load"');
  const context = newContext(options);
  return checkDraft(draftOf(contentsOf(input, context, maxBytes), context), context);
}

/** `warnings` are those of the options. */
export function instanceOf(reading: Reading, warnings: Warning[]): Instance {
  reading.problem.warnings.push(...warnings);
  checkBudget(reading.problem);
  return reading.instance() as Instance;
}
