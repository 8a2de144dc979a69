// What is stored for a job made over HTTP. A plain `curl -T` sends no metadata, so its options wait here.

import { filesIn, type InputName } from '../../../lib/options/inputs.ts';
import { onOff } from '../../../lib/options/kinds/words.ts';
import type { Location } from '../aws/s3-client.ts';
import type { Store } from '../aws/store.ts';
import { isJobId, prefixes } from './keys.ts';

export interface JobRecord {
  version: 1;
  options: Record<string, string>;
}

/** The files that a job was made for, beside its input. Each was asked for as a switch: `nodes=true`. */
export function filesOfJob(options: JobRecord['options']): InputName[] {
  return filesIn(options).flatMap(([name, text]) => (text && onOff.read(text, name, []) ? [name] : []));
}

function recordOf(bucket: string, id: string): Location {
  return { bucket, key: `${prefixes.jobs}${id}.json` };
}

export function writeJob(store: Store, bucket: string, id: string, options: Record<string, string>): Promise<void> {
  const body = Buffer.from(JSON.stringify({ version: 1, options } satisfies JobRecord));
  return store.put(recordOf(bucket, id), body, { contentType: 'application/json' });
}

/** Only a well-formed id ever becomes part of a key. */
export async function readJob(store: Store, bucket: string, id: string): Promise<JobRecord | undefined> {
  const file = isJobId(id) ? await store.get(recordOf(bucket, id)) : undefined;
  return file && JSON.parse(`${file.body}`);
}
