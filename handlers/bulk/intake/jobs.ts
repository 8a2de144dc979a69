// Jobs over HTTP. A job is an ordinary input, `input/jobs/<id>`, reached through presigned URLs.
import { randomUUID } from 'node:crypto';
import { GetObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import type { InputName } from '../../../lib/options/inputs.ts';
import { address, s3 } from '../aws/s3-client.ts';
import { Store } from '../aws/store.ts';
import { setting, variables } from '../settings.ts';
import { filesOfJob, readJob, writeJob } from '../stored/job.ts';
import { jobFileKey, prefixes, type Target } from '../stored/keys.ts';
import { requestOf } from '../stored/request.ts';
import { readStatus, type Status } from '../stored/status.ts';

/** It has one more URL for each file that the job was made for. */
export interface NewJob extends Partial<Record<`${InputName}UploadUrl`, string>> {
  id: string;
  uploadUrl: string;
}

/** `waiting` lasts until every upload has arrived and a worker has taken them up. */
export interface JobStatus extends Omit<Partial<Status>, 'state'> {
  id: string;
  state: 'waiting' | Status['state'];
  /** Downloads the result, once the job has succeeded. */
  resultUrl?: string;
  /** Downloads the result in the `format` asked for. */
  formattedUrl?: string;
}

const URL_LIFE = { expiresIn: 3600 };
const store = new Store(() => 4000);

/** `options` are those that an object's metadata may give, but a file's name is a switch that says it will follow. */
export async function createJob(options: Record<string, string>): Promise<NewJob> {
  // A bad option is refused now, and not after the upload.
  requestOf({ fields: options, isJob: true, files: [], warnings: [] });
  const files = filesOfJob(options);
  const id = randomUUID();
  const { bucket, key } = targetOf(id).source;
  await writeJob(store, bucket, id, options);
  const urlOf = (key: string) => getSignedUrl(s3(), new PutObjectCommand(address({ bucket, key })), URL_LIFE);
  const job: NewJob = { id, uploadUrl: await urlOf(key) };
  for (const name of files) job[`${name}UploadUrl`] = await urlOf(jobFileKey(id, name));
  return job;
}

/** Undefined for an id that is unknown or ill-formed. */
export async function jobStatus(id: string): Promise<JobStatus | undefined> {
  const target = targetOf(id);
  const { bucket } = target.output;
  if (!(await readJob(store, bucket, id))) return undefined;
  const status = (await readStatus(store, target))?.status;
  if (!status) return { id, state: 'waiting' };
  const urlOf = (key?: string) => key && getSignedUrl(s3(), new GetObjectCommand(address({ bucket, key })), URL_LIFE);
  return { id, ...status, resultUrl: await urlOf(status.result), formattedUrl: await urlOf(status.formatted) };
}

function targetOf(id: string): Target {
  const bucket = setting('bucket');
  if (!bucket) throw new Error(`jobs need a bucket, named by ${variables.bucket}`);
  return { source: { bucket, key: prefixes.jobInput + id }, output: { bucket, key: prefixes.jobOutput + id } };
}
