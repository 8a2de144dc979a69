// Refuses an answer that cannot fit in a response, before any work goes into it.
import { InputError } from '../../../lib/errors.ts';
import type { Reading } from '../../../lib/reading.ts';
import type { NodeId, Result } from '../../../lib/types.ts';
import { checkWritable, type OutputFormat } from '../../../lib/write/formats.ts';
import type { HttpRequest } from '../request/event.ts';
import { takesGzip, WAYS_OUT } from './reply.ts';

/** No GeoJSON feature is shorter, its ids aside. */
const FEATURE_BYTES = 70;
/** Nor is a step of a plan, its ids aside. */
const STEP_BYTES: Partial<Record<OutputFormat, number>> = { json: 27, csv: 12 };
/** Each step holds an id of its own, so that gzip and base64 leave it no shorter than this. */
const PACKED_STEP_BYTES = 6;
/** The most that gzip, and then base64, are counted on to shrink an answer. */
const BEST_SHRINKING = 12;

const lengthOf = (id: NodeId): number => (typeof id === 'string' ? id.length : 1);

/** Before the search. GeoJSON spells out the whole network, whatever the plan. */
export async function checkNetworkRoom(format: OutputFormat, reading: Reading, request: HttpRequest): Promise<void> {
  if (format === 'geojson') await checkFits(geoJsonBytes(reading), `this network as ${format}`, request);
  checkWritable(format, reading);
}

/** A map is written as its own features, and any other network as one for each node and edge. */
function geoJsonBytes({ problem, trace }: Reading): number {
  if (trace) return trace.layers.reduce((sum, { count }) => sum + count * FEATURE_BYTES, 0);
  const { ids, columns } = problem.network;
  let bytes = (ids.count + columns.cost.length) * FEATURE_BYTES;
  for (const ends of [columns.from, columns.to]) for (const node of ends) bytes += lengthOf(ids.at(node));
  return bytes;
}

/** Before writing. An id comes once for each of its edges, so a plan can be far longer than its input. */
export async function checkPlanRoom(
  format: OutputFormat,
  { edges }: Result<NodeId | null>,
  request: HttpRequest,
): Promise<void> {
  const stepBytes = STEP_BYTES[format];
  if (!stepBytes) return;
  const bytes = edges.reduce((sum, { from, to }) => sum + stepBytes + lengthOf(from) + lengthOf(to), 0);
  await checkFits(bytes, `this plan as ${format}`, request, edges.length * PACKED_STEP_BYTES);
}

async function checkFits(bytes: number, what: string, request: HttpRequest, leastPacked = 0): Promise<void> {
  const packed = Math.max(leastPacked, bytes / BEST_SHRINKING);
  const room = request.maxResponseBytes;
  if (bytes <= room || (packed <= room && (await takesGzip(request)))) return;
  const size = `${what} takes over ${Math.floor(bytes / 2 ** 20)} MB`;
  throw new InputError('too_large', `${size}, and a response holds at most 6 MB: ${WAYS_OUT}`);
}
