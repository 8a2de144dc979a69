// A span of JSON Lines: for each line that is not blank, a line with its result or its error.
import { InputError } from '../../../lib/errors.ts';
import { readJsonLine } from '../../../lib/read/json-line.ts';
import type { NodeId } from '../../../lib/types.ts';
import { maxInputBytes } from '../../allowance.ts';
import type { Request } from '../stored/request.ts';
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
  const solver = new Solver(surroundings, request);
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
