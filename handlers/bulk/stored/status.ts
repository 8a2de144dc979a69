// The status file: what users poll, and the lock that says which run owns a target's output.

import { InputError } from '../../../lib/errors.ts';
import type { InputName } from '../../../lib/options/inputs.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { ObjectInfo, Store } from '../aws/store.ts';
import { statusFile, type Target } from './keys.ts';

export interface Counts {
  optimal: number;
  feasible: number;
  error: number;
}

/** What a status says of its upload, and of each file that goes with it. */
export interface UploadNote extends Partial<Record<InputName, { key: string; etag: string }>> {
  key: string;
  etag: string;
  /** As they were given, by each option's own name. Absent if version 1 ended the run, or the input cannot be read. */
  options?: Record<string, string>;
  /** From the metadata, for the uploader to know this upload by. */
  tag?: string;
}

export interface Status {
  state: 'running' | 'succeeded' | 'failed';
  source: UploadNote;
  /** The key of the result, once it is whole. */
  result?: string;
  /** The key of the result in the `format` asked for. */
  formatted?: string;
  /** So far, while running. */
  counts?: Counts;
  error?: { code: string; message: string; line?: number; path?: string; fix?: ParseOptions };
  /** About metadata that was passed over; and once one network is solved, those of its result. */
  warnings?: string[];
  /** While running: the id in the logs and in the keys of working files. */
  run?: string;
  /** While running, once the file is cut into slices: bytes of input, after inflating, or scenarios. */
  progress?: { done: number; total: number };
  /** While running: the latest passing fault, such as `SlowDown`. */
  lastFault?: string;
}

/** Whose status it is. This is kept in the file's metadata, so that the same input ends in the same bytes. */
export interface Owner {
  run: string;
  /** Tells one upload of the source from another. */
  upload: string;
}

export interface StoredStatus extends ObjectInfo, Partial<Owner> {
  status: Status;
}

export async function readStatus(store: Store, target: Target): Promise<StoredStatus | undefined> {
  const file = await store.get(statusFile(target));
  if (!file) return undefined;
  const { run, upload } = file.metadata;
  return { ...file, run, upload, status: parse(file.body) ?? { state: 'failed', source: { key: '', etag: '' } } };
}

/** Something else may have been put at a status file's key. It is then replaced like any old status. */
function parse(body: Buffer): Status | undefined {
  try {
    const status = JSON.parse(`${body}`);
    return status.state && status.source ? status : undefined;
  } catch {
    return undefined;
  }
}

/** Replaces the status that was `seen`, or throws a `Conflict` if another has been written since. */
export function writeStatus(
  store: Store,
  target: Target,
  { run, upload }: Owner,
  status: Status,
  seen: StoredStatus | undefined,
): Promise<void> {
  return store.put(statusFile(target), Buffer.from(`${JSON.stringify(status)}\n`), {
    contentType: 'application/json',
    metadata: { version: '1', run, upload },
    replacing: async () => seen,
  });
}

/** Unlike bad input, these may go another way, so a later event for the same upload starts it again. */
const retryableCodes = ['unreadable', 'out_of_time', 'exhausted', 'internal'] as const;

/** Ends a run as `failed`, for a cause that is not in the input's content. */
export class Failure extends Error {
  override readonly name = 'Failure';
  readonly code: (typeof retryableCodes)[number];

  constructor(code: Failure['code'], message: string) {
    super(message);
    this.code = code;
  }
}

export function isFinal(error: unknown): error is InputError | Failure {
  return error instanceof InputError || error instanceof Failure;
}

export function mayStartAgain({ error }: Status): boolean {
  return retryableCodes.some((code) => code === error?.code);
}

export function describe(error: InputError | Failure): NonNullable<Status['error']> {
  const { code, message, line, path, fix } = error as InputError;
  return { code, message, line, path, fix };
}
