// A gateway decodes a body of a text type as UTF-8, and what is not UTF-8 arrives as U+FFFD. `Mühle` and `Mähle`,
// written in Windows-1252, are then one id. Such a body is solved only if the loss cannot change the plan.

import { InputError } from '../../../lib/errors.ts';
import { type File, filesIn } from '../../../lib/options/inputs.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import { type Examined, examine, type Inspection } from '../../../lib/read/inspect.ts';
import type { Reading } from '../../../lib/reading.ts';
import { warning } from '../../../lib/warnings.ts';
import { damageIn } from './find-damage.ts';

type Fault = NonNullable<Inspection['error']>;

const LOST = '\ufffd';
const CAUSE = 'the body was passed on as text, and the gateway replaced the bytes in it that are not UTF-8';
const ADVICE = 'send it with Content-Type: application/octet-stream (on a REST API, make that a binary media type)';
const WARNING = warning('doubtful', `${CAUSE}; no id or number is touched, but to keep the rest whole, ${ADVICE}`);

const refusal = (effect: string): Fault => ({ code: 'malformed', message: `${effect}: ${CAUSE}; ${ADVICE}` });

/** Reads what is left of the input, or refuses it. */
export async function openDamaged(input: File, options: ParseOptions, maxBytes: number): Promise<Reading> {
  const { inspection, reading } = await examineDamaged(input, options, maxBytes);
  if (reading) return reading;
  const { code, message, fix, ...place } = inspection.error as Fault;
  // The message names the place already.
  throw Object.assign(new InputError(code, message, {}, fix), place);
}

export async function examineDamaged(input: File, options: ParseOptions, maxBytes: number): Promise<Examined> {
  const ruin = [input, ...filesIn(options).map(([, file]) => file)].map(ruinOf).find(Boolean);
  if (ruin) return { inspection: { columns: {}, unused: [], warnings: [], error: refusal(ruin) } };

  // Whatever the text was in, it is UTF-8 now.
  const { inspection, reading } = await examine(input, { ...options, encoding: undefined }, maxBytes);
  if (!reading) return { inspection: { ...inspection, error: blamed(inspection.error as Fault) } };
  const damage = damageIn(reading, options);
  if (damage) return { inspection: { ...inspection, error: refusal(`found damage to ${damage}`) } };
  for (const { warnings } of [inspection, reading.problem]) warnings.unshift(WARNING);
  return { inspection, reading };
}

function ruinOf(input: File): string | undefined {
  const head = Buffer.from(input.slice(0, 256)).toString();
  if (head.startsWith(`\x1f${LOST}`)) return 'the gzip data cannot be read';
  return head.includes('\0') ? 'binary data or UTF-16 text cannot be read' : undefined;
}

/** A number that holds a lost byte is no number, and two ids that became one may make a loop. */
function blamed(fault: Fault): Fault {
  const { code, message } = fault;
  if (code === 'too_large') return fault;
  if (!message.includes(LOST)) return { ...fault, message: `${message}; also, ${CAUSE}, so ${ADVICE}` };
  // Where the error quotes a lost byte, its own advice would lead astray.
  return { ...fault, ...refusal(message.replace(/; .*/s, '')), fix: undefined };
}
