// A span of JSON Lines: for each line that is not blank, a line with its result or its error.
import { readSizes } from '../../../lib/assemble/sizes.ts';
import { InputError } from '../../../lib/errors.ts';
import { holdsSeveral } from '../../../lib/formats/bytes/content.ts';
import { readJsonLine } from '../../../lib/read/json-line.ts';
import { contentOf } from '../../../lib/read/sniff.ts';
import { newContext } from '../../../lib/records/context.ts';
import type { NodeId } from '../../../lib/types.ts';
import { maxInputBytes } from '../../allowance.ts';
import { type Request, withOptions } from '../stored/request.ts';
import type { Answers } from '../stored/result-pieces.ts';
import { describe, type Failure } from '../stored/status.ts';
import type { Chunks } from '../streams/chunks.ts';
import { linesOf, type Span } from '../streams/lines.ts';
import { SliceOutput } from './slice-output.ts';
import { Solver, type Surroundings } from './solver.ts';

/** Answers at least one line, and then as many as fit. `to` says where it stopped. */
export async function answerLines(
  surroundings: Surroundings,
  input: Chunks,
  span: Span,
  request: Request,
  into?: Buffer,
): Promise<Answers> {
  const solver = new Solver(surroundings, withSizesRead(request));
  const output = new SliceOutput(surroundings, into);
  let { from, to } = span;
  let lines = 0;
  for await (const { start, bytes, blank } of linesOf(input, span, maxInputBytes())) {
    if (!blank && output.isFull()) {
      to = start;
      break;
    }
    lines++;
    if (!blank) output.write(JSON.stringify(await answerLine(solver, bytes, lines)));
  }
  solver.report({ from, to });
  return { from, to, lines, counts: solver.counts, chunks: output.chunks() };
}

/** Reads a price list that came as a file, once for all the lines. */
function withSizesRead(request: Request): Request {
  const { sizes, decimal, delimiter, encoding } = request.options;
  if (!ArrayBuffer.isView(sizes)) return request;
  const context = newContext({ decimal, delimiter }, [...request.warnings]);
  const { warnings } = context;
  const content = contentOf(sizes, { encoding, maxBytes: maxInputBytes(), warnings, path: 'sizes' });
  if (holdsSeveral(content))
    throw new InputError('invalid', 'with JSON Lines the price list must be text: save it as CSV', { path: 'sizes' });
  return withOptions({ ...request, warnings }, { sizes: readSizes(content, context) });
}

/** `line` leads the error, where `readPieces` looks for it. */
export function errorLine(error: InputError | Failure, line: number, id?: NodeId): object {
  const { code, message, path, fix } = describe(error);
  return { id, status: 'error', error: { line, code, message: withoutLine(message), path, fix } };
}

async function answerLine(solver: Solver, bytes: Buffer | undefined, number: number): Promise<object> {
  let id: NodeId | undefined;
  try {
    if (!bytes)
      throw new InputError('too_large', `the line is over ${maxInputBytes() / 2 ** 20} MB, the limit for one instance`);
    const problem = await solver.read((options) => {
      const line = readJsonLine(bytes, options);
      id = line.id;
      return line.check();
    });
    const answer = solver.solve(problem);
    answer.warnings = answer.warnings.map(withoutLine);
    return 'points' in answer ? { id, ...answer } : answer;
  } catch (error) {
    return errorLine(solver.explain(error), number, id);
  }
}

/** The reader sees each line alone, and so calls every one line 1. */
function withoutLine(message: string): string {
  return message.replace(/^line \d+[:,] /, '');
}
