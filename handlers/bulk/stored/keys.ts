// Where everything lives in the bucket.
import { createHash } from 'node:crypto';
import { type InputName, inputTable } from '../../../lib/options/inputs.ts';
import type { Location } from '../aws/s3-client.ts';

export const prefixes = {
  input: 'input/',
  output: 'output/',
  /** Files that go with an input, such as its nodes, which would be taken for instances under `input/`. */
  tables: 'tables/',
  /** The options of each job made over HTTP. */
  jobs: 'jobs/',
  jobInput: 'input/jobs/',
  jobOutput: 'output/jobs/',
  work: 'work/',
} as const;

/** An object to solve, and the stem of the keys that its status and results get. */
export interface Target {
  source: Location;
  output: Location;
}

export const MAX_KEY_BYTES = 1024;

export function isJobId(id: string): boolean {
  return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(id);
}

/** A job's other files are under `input/`, so that the arrival of each is an event too. */
export function jobFileKey(id: string, name: InputName): string {
  return `${prefixes.jobInput}${id}/${name}`;
}

/** The target of a notification, unless the key is not an input. A job's other files stand for its input. */
export function inputTarget({ bucket, key: given }: Location): Target | undefined {
  if (!given.startsWith(prefixes.input) || given.endsWith('/')) return undefined;
  const [id] = given.slice(prefixes.jobInput.length).split('/');
  const key =
    isJobId(id) && inputTable.some(({ name }) => given === jobFileKey(id, name)) ? prefixes.jobInput + id : given;
  return { source: { bucket, key }, output: { bucket, key: prefixes.output + key.slice(prefixes.input.length) } };
}

/** The target of a Batch Operations task, unless the key is a folder marker or a file of our own. */
export function batchTarget(source: Location, home = source.bucket): Target | undefined {
  if (source.key.endsWith('/')) return undefined;
  if (source.bucket === home) {
    if (source.key.startsWith(prefixes.input)) return inputTarget(source);
    if ([prefixes.output, prefixes.work].some((prefix) => source.key.startsWith(prefix))) return undefined;
  }
  return { source, output: { bucket: home, key: `${prefixes.output}batch/${source.bucket}/${source.key}` } };
}

export function statusFile(target: Target): Location {
  return outputFile(target, '.status.json');
}

/** `ending` is such as `json` or `report.html`. */
export function resultFile(target: Target, ending: string): Location {
  return outputFile(target, `.result.${ending}`);
}

/** A key too long for S3 keeps its first 900 bytes, and a hash of the stem keeps it unique. */
function outputFile({ output: { bucket, key } }: Target, suffix: string): Location {
  if (Buffer.byteLength(key + suffix) <= MAX_KEY_BYTES) return { bucket, key: key + suffix };
  const { read } = new TextEncoder().encodeInto(key, new Uint8Array(900));
  return { bucket, key: `${key.slice(0, read)}~${createHash('sha256').update(key).digest('hex')}${suffix}` };
}
