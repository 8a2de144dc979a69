// Where the bulk door meets the library.
import { InputError } from '../../../lib/errors.ts';
import { frontierOf } from '../../../lib/frontier.ts';
import type { Problem } from '../../../lib/network/problem.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { Plan } from '../../../lib/plan/plan.ts';
import { spell } from '../../../lib/plan/spell.ts';
import { findPlan } from '../../../lib/solve.ts';
import type { Frontier, NodeId, Result } from '../../../lib/types.ts';
import type { Warning } from '../../../lib/warnings.ts';
import { allowanceFor } from '../../allowance.ts';
import type { Fields, Telemetry } from '../../telemetry.ts';
import { isMismatch, passedOver } from '../stored/own-names.ts';
import { type Request, withOptions } from '../stored/request.ts';
import { type Counts, Failure } from '../stored/status.ts';

export type Answer = Result<NodeId | null> | Frontier;

export const answerOf = (problem: Problem, found: Plan | Frontier): Answer =>
  'points' in found ? found : spell(problem, found);

type Reader<Read> = (options: ParseOptions) => Read | Promise<Read>;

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
  #passedOver: Warning[] = [];
  #solveMs = 0;
  #crashes = 0;

  constructor(surroundings: Surroundings, request: Request) {
    this.#surroundings = surroundings;
    this.#request = request;
  }

  /** If the input does not suit metadata that may be the uploader's own, reads it without, and the answer says so. */
  async read<Read>(reader: Reader<Read>): Promise<Read> {
    const { doubtful } = this.#request;
    this.#passedOver = [];
    try {
      return await this.#readEitherSpelling(reader, this.#request);
    } catch (error) {
      if (!doubtful || !isMismatch(error)) throw error;
      const without = withOptions(this.#request, { [doubtful]: undefined });
      const read = await this.#readEitherSpelling(reader, without).catch(() => Promise.reject(error));
      this.#passedOver = [passedOver(doubtful, error.message)];
      return read;
    }
  }

  /** Reads with the names in the options as they stand, and only if that fails with them percent-decoded. */
  async #readEitherSpelling<Read>(reader: Reader<Read>, { options, decoded }: Request): Promise<Read> {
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
    return answerOf(problem, this.find(problem));
  }

  find(problem: Problem): Plan | Frontier {
    const started = performance.now();
    const { frontier, warnings } = this.#request;
    problem.warnings.unshift(...warnings, ...this.#passedOver);
    // Half of what is left at most, so that no instance can take the time of all those after it.
    const share = Math.max(1, this.#surroundings.msLeft() / 2);
    const allowance = allowanceFor(problem, share);
    const found = frontier ? frontierOf(problem, frontier, allowance) : findPlan(problem, allowance);
    const proven = ('points' in found ? found.points : [found.figures]).every(({ status }) => status === 'optimal');
    this.counts[proven ? 'optimal' : 'feasible']++;
    this.#solveMs += performance.now() - started;
    return found;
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
