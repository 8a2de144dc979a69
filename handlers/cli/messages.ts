// What the command says on standard error.

import type { Fix } from '../../lib/errors.ts';
import type { Problem } from '../../lib/network/problem.ts';
import { optionsToFlags } from '../../lib/options/text.ts';
import type { Plan } from '../../lib/plan/plan.ts';

/** Messages quote the input, whose control characters a terminal would obey. */
export function say(message: string): void {
  process.stderr.write(`treasure-hunter: ${message.replace(/\p{Cc}/gu, ' ')}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) say(`warning: ${warning}`);
}

/** An error with no code is one of usage. */
export function explain({ message, code, fix }: { message: string; code?: string; fix?: Fix }): void {
  say(`${message} (${code ?? 'see treasure-hunter --help'})`);
  if (fix) say(`try: ${optionsToFlags(fix)}`);
}

/** For the formats that have no place for a status. A search that reached its gap did what was asked. */
export function warnIfCutShort({ figures: { profit, bound }, isCutShort }: Plan, { target }: Problem): void {
  if (!isCutShort) return;
  const claim =
    target !== undefined ? 'that reaches the target costs less' : profit === undefined ? 'is worth more' : 'earns more';
  warn([`the plan is not proven to be the best; none ${claim} than ${bound}`]);
}
