// Where the bulk door meets the library.
import { InputError } from '../../../lib/errors.ts';
import { frontierOf } from '../../../lib/frontier.ts';
import type { Problem } from '../../../lib/network/problem.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import { solveProblem } from '../../../lib/solve.ts';
import type { Frontier, NodeId, Result } from '../../../lib/types.ts';
import { allowanceFor } from '../../allowance.ts';
import type { Fields, Telemetry } from '../../telemetry.ts';
import type { Request } from '../stored/request.ts';
import { type Counts, Failure } from '../stored/status.ts';

export type Answer = Result<NodeId | null> | Frontier;

/** What solving needs of an invocation. */
export interface Surroundings {
  readonly telemetry: Telemetry;
  /** Present if other workers can take over what this one leaves. */
  readonly queueUrl?: string;
  msLeft(): number;
}

/** Calls the library within what the invocation allows, and keeps count. */
export class Solver {
  readonly counts: Counts = { optimal: 0, feasible: 0, error: 0 };
  readonly #surroundings: Surroundings;
  readonly #request: Request;
  #solveMs = 0;
  #crashes = 0;

  constructor(surroundings: Surroundings, request: Request) {
    this.#surroundings = surroundings;
    this.#request = request;
  }

  /** Reads with the names in the options as they stand, and only if that fails with them percent-decoded. */
  async read<Read>(reader: (options: ParseOptions) => Read | Promise<Read>): Promise<Read> {
    const { options, decoded } = this.#request;
    try {
      return await reader(options);
    } catch (first) {
      if (!decoded || !(first instanceof InputError)) throw first;
      try {
        return await reader(decoded);
      } catch (second) {
        // If decoding lost a node, and the first error is not about an escape, the names were right as they stood.
        const stood = (second as InputError).code === 'unknown_node' && !/%[\da-f]{2}/i.test(first.message);
        throw stood ? first : second;
      }
    }
  }

  solve(problem: Problem): Answer {
    const started = performance.now();
    const { frontier, warnings } = this.#request;
    problem.warnings.unshift(...warnings);
    // Half of what is left at most, so that no instance can take the time of all those after it.
    const share = Math.max(1, this.#surroundings.msLeft() / 2);
    const allowance = allowanceFor(problem, share);
    const answer = frontier ? frontierOf(problem, frontier, allowance) : solveProblem(problem, allowance);
    const proven = ('points' in answer ? answer.points : [answer]).every(({ status }) => status === 'optimal');
    this.counts[proven ? 'optimal' : 'feasible']++;
    this.#solveMs += performance.now() - started;
    return answer;
  }

  /** A bug that one instance trips is that instance's error, and would only be tripped again by a retry. */
  explain(error: unknown): InputError | Failure {
    this.counts.error++;
    if (error instanceof InputError) return error;
    this.#crashes++;
    this.#surroundings.telemetry.fault('solver crashed', error);
    return new Failure('internal', 'the solver failed on this instance');
  }

  report(fields: Fields): void {
    const { optimal, feasible, error } = this.counts;
    this.#surroundings.telemetry.info('solved', fields, {
      SolveTime: this.#solveMs,
      Instances: optimal + feasible + error,
      Unproven: feasible,
      InputErrors: error - this.#crashes,
    });
  }
}
