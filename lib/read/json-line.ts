// One line of JSON Lines.

import { isUtf8 } from 'node:buffer';
import { readDocument } from '../formats/json/document.ts';
import { OPEN_OBJECT, QUOTE } from '../formats/json/scanner.ts';
import { MAX_BYTES } from '../limits.ts';
import { isId } from '../network/ids.ts';
import type { Problem } from '../network/problem.ts';
import type { ParseOptions } from '../options/types.ts';
import { checkDraft } from '../reading.ts';
import { newContext } from '../records/context.ts';
import { draftOfDocument } from './dispatch.ts';
import { contentOf } from './sniff.ts';

export interface JsonLine {
  /** The instance's own, known even where `check` throws. */
  id?: string | number;
  check(): Problem;
}

/** Throws if the line is not JSON. */
export function readJsonLine(line: Uint8Array, options: ParseOptions = {}): JsonLine {
  const context = newContext(options);
  const { encoding } = options;
  const isPlain = !encoding && line.length <= MAX_BYTES && line[0] === OPEN_OBJECT && line[1] === QUOTE && isUtf8(line);
  const bytes = isPlain
    ? Buffer.from(line.buffer, line.byteOffset, line.length)
    : contentOf(line, { encoding, maxBytes: MAX_BYTES, warnings: context.warnings }).bytes;
  const document = readDocument({ bytes });
  const { id } = document.members;
  return {
    id: isId(id) ? id : undefined,
    check: () => checkDraft(draftOfDocument(document, { main: { kind: 'json', bytes } }, context), context).problem,
  };
}
