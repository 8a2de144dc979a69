// What is stored for a job made over HTTP. A plain `curl -T` sends no metadata, so its options wait here.

import { onOff } from '../../../lib/options/kinds/words.ts';
import type { Location } from '../aws/s3-client.ts';
import type { Store } from '../aws/store.ts';
import { isJobId, prefixes } from './keys.ts';

export interface JobRecord {
  version: 1;
  options: Record<string, string>;
}

/** Whether the job was made for a second file, of nodes or buildings. */
export function hasNodes({ options }: Pick<JobRecord, 'options'>): boolean {
  return Boolean(options.nodes) && onOff.read(options.nodes, 'nodes', []);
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
