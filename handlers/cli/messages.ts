// What the command says on standard error.

import type { Fix } from '../../lib/errors.ts';
import { optionsToFlags } from '../../lib/options/text.ts';
import { printable } from '../../lib/write/text.ts';

/** Messages quote the input, whose control characters a terminal would obey. */
export function say(message: string): void {
  process.stderr.write(`treasure-hunter: ${printable(message)}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) say(`warning: ${warning}`);
}

/** An error with no code is one of usage. */
export function explain({ message, code, fix }: { message: string; code?: string; fix?: Fix }): void {
  say(`${message} (${code ?? 'see treasure-hunter --help'})`);
  if (fix) say(`try: ${optionsToFlags(fix)}`);
}
