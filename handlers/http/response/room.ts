// Refuses an answer that cannot fit in a response, before any work goes into it.
import { InputError } from '../../../lib/errors.ts';
import type { Plan } from '../../../lib/plan/plan.ts';
import type { Reading } from '../../../lib/reading.ts';
import { checkWritable, formatNamed, type OutputFormat } from '../../../lib/write/formats.ts';
import type { HttpRequest } from '../request/event.ts';
import { takesGzip, WAYS_OUT } from './reply.ts';

/** Each step holds an id of its own, so that gzip and base64 leave it no shorter than this. */
const PACKED_STEP_BYTES = 6;
/** The most that gzip, and then base64, are counted on to shrink an answer. */
const BEST_SHRINKING = 12;

/** Before the search. Some formats spell out the whole network, whatever the plan. */
export async function checkNetworkRoom(format: OutputFormat, reading: Reading, request: HttpRequest): Promise<void> {
  await checkFits(formatNamed(format).networkBytes?.(reading) ?? 0, `this network as ${format}`, request);
  checkWritable(format, reading);
}

/** Before writing. */
export function checkAnswerRoom(
  format: OutputFormat,
  plan: Plan,
  reading: Reading,
  request: HttpRequest,
): Promise<void> {
  const bytes = formatNamed(format).planBytes?.(plan, reading) ?? 0;
  return checkFits(bytes, `this plan as ${format}`, request, plan.edges.length * PACKED_STEP_BYTES);
}

async function checkFits(bytes: number, what: string, request: HttpRequest, leastPacked = 0): Promise<void> {
  const packed = Math.max(leastPacked, bytes / BEST_SHRINKING);
  const room = request.maxResponseBytes;
  if (bytes <= room || (packed <= room && (await takesGzip(request)))) return;
  const size = `${what} takes over ${Math.floor(bytes / 2 ** 20)} MB`;
  throw new InputError('too_large', `${size}, and a response holds at most 6 MB: ${WAYS_OUT}`);
}
