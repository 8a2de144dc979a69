// A gateway that decodes a body as UTF-8 puts U+FFFD in place of every byte that is not.
import { quote } from '../../../lib/errors.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { Reading } from '../../../lib/reading.ts';

const MARK = /\ufffd/;
const NOT_ASCII = /[^\s -~]/;

/**
 * For input that holds U+FFFD and was read all the same: names what the damage touches, if it could change the plan.
 * A damaged number or yes/no cell needs no search, since it cannot be read at all.
 */
export function damageIn({ problem }: Reading, { rate, encoding }: ParseOptions = {}): string | undefined {
  const { network } = problem;
  // Some bytes of another encoding are UTF-8 by chance, and then spell other letters.
  const lost = encoding && new TextDecoder(encoding).encoding !== 'utf-8' ? NOT_ASCII : MARK;
  if (typeof problem.id === 'string' && lost.test(problem.id)) return `the id ${quote(problem.id)}`;
  for (let node = 0; node < network.ids.count; node++) {
    const id = network.ids.at(node);
    if (typeof id === 'string' && lost.test(id)) return `the id ${quote(id)}`;
  }
  // A line whose kind is damaged would be priced as any other kind.
  return typeof rate === 'string' && NOT_ASCII.test(rate) ? `the names in the rate ${quote(rate)}` : undefined;
}
