// Who may write a target's output. A run is live while the status file names it as running and the source is still
// the upload that it began on. Every write to output/ follows a check of that, and is conditional on what was there
// before the check, so a run that has been overtaken cannot undo its successor's work.
import { createHash, randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Conflict, type Location } from '../aws/s3-client.ts';
import type { ObjectInfo, Store } from '../aws/store.ts';
import type { Target } from '../stored/keys.ts';
import { areSameFiles } from '../stored/named-files.ts';
import { type Asked, askedOf, echo } from '../stored/request.ts';
import { mayStartAgain, readStatus, type Status, type StoredStatus, writeStatus } from '../stored/status.ts';
import type { Run } from '../stored/tasks.ts';
import { removeWorkingFiles } from '../stored/working-files.ts';

export class NotLive extends Error {
  override readonly name = 'NotLive';
}

export interface Claim {
  run: Run;
  object: ObjectInfo;
  asked: Asked;
  status: Status;
  /** False if another delivery began the run. */
  isNew: boolean;
}

/** The status and the source of a live run. */
export interface Live {
  seen: StoredStatus;
  object: ObjectInfo;
}

const CONFLICT_TRIES = 8;
const NO_UPLOAD = 'unknown';

/** Makes a run the owner of the source as it is now, or joins the one that is. Undefined if there is nothing to do. */
export function claim(store: Store, target: Target): Promise<Claim | undefined> {
  return despiteConflicts(async () => {
    // The status first: if the source changes after this, so has the status before our write, or it will after.
    const seen = await readStatus(store, target);
    const object = await store.head(target.source);
    if (!object) {
      if (seen?.status.state === 'running')
        await abandon(store, target, seen, 'the input was deleted before it was solved');
      return undefined;
    }

    const asked = await askedOf(store, target.source, object);
    // A job's files come in any order, and each sends an event.
    if (asked.isJob && asked.files.some((file) => !file.object)) return undefined;

    const owner = { source: target.source, output: target.output, upload: uploadOf(object), etag: object.etag };
    // A named file that has changed makes another question of the same upload.
    if (seen?.run && seen.upload === owner.upload && areSameFiles(seen.status.source, asked.files)) {
      const { run, status } = seen;
      if (status.state === 'running') return { run: { ...owner, run }, object, asked, status, isNew: false };
      if (await stands(store, target, seen)) return undefined;
    }
    const run = { ...owner, run: randomUUID() };
    const status: Status = { state: 'running', ...echo(target.source.key, object.etag, asked), run: run.run };
    await writeStatus(store, run, run, status, seen);
    if (seen?.run && seen.status.state === 'running') await removeWorkingFiles(store, { ...target, run: seen.run });
    return { run, object, asked, status, isNew: true };
  });
}

/** Throws `NotLive` unless the run is live. */
export async function checkLive(store: Store, run: Run): Promise<Live> {
  const [seen, object] = await Promise.all([readStatus(store, run), store.head(run.source)]);
  const owned = seen?.run === run.run && seen.upload === run.upload && seen.status.state === 'running';
  if (!owned || !object || uploadOf(object) !== run.upload) throw new NotLive();
  return { seen, object };
}

/** Changes a running status, unless `change` gives nothing. */
export function update(store: Store, run: Run, change: (status: Status) => Partial<Status> | undefined): Promise<void> {
  return despiteConflicts(async () => {
    const { seen } = await checkLive(store, run);
    const changes = change(seen.status);
    if (changes) await writeStatus(store, run, run, { ...seen.status, ...changes }, seen);
  });
}

/**
 * Keeps a run that was overtaken from coming back to life. S3's times are whole seconds, so its upload may come again
 * and look the same, when its slices have been dropped. Gives the status as it was found.
 */
export function disown(store: Store, run: Run): Promise<StoredStatus | undefined> {
  return despiteConflicts(async () => {
    const seen = await readStatus(store, run);
    if (seen?.run === run.run && seen.status.state === 'running' && seen.upload !== NO_UPLOAD)
      await writeStatus(store, run, { ...run, upload: NO_UPLOAD }, { ...seen.status, progress: undefined }, seen);
    return seen;
  });
}

/** Fails a target whose source cannot be looked at. No run can be live then, so none would replace its status. */
export async function abandon(
  store: Store,
  target: Target,
  seen: StoredStatus | undefined,
  message: string,
): Promise<void> {
  const source = seen?.status.state === 'running' ? seen.status.source : { key: target.source.key, etag: '' };
  const status: Status = { state: 'failed', source, error: { code: 'unreadable', message } };
  await writeStatus(store, target, { run: seen?.run ?? randomUUID(), upload: NO_UPLOAD }, status, seen);
  if (seen?.run) await removeWorkingFiles(store, { ...target, run: seen.run });
}

/** The ETag alone is not enough: the same bytes may come again with other options, or to be solved again. */
function uploadOf({ etag, modified, metadata }: ObjectInfo): string {
  const identity = JSON.stringify([etag, modified?.getTime(), Object.entries(metadata).sort()]);
  return createHash('sha256').update(identity).digest('hex').slice(0, 32);
}

/** Whether an ended run needs no repeat: it refused the input, or its results are still there. */
async function stands(store: Store, { output: { bucket } }: Target, { run, status }: StoredStatus): Promise<boolean> {
  if (status.state === 'failed') return !mayStartAgain(status);
  const files = [status.result, status.formatted].flatMap((key): Location[] => (key ? [{ bucket, key }] : []));
  return (await Promise.all(files.map((file) => store.head(file)))).every((file) => file && file.metadata.run === run);
}

export async function despiteConflicts<T>(attempt: (isRetry: boolean) => Promise<T>): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await attempt(tries > 1);
    } catch (error) {
      if (!(error instanceof Conflict) || tries === CONFLICT_TRIES) throw error;
      await sleep(Math.random() * 10 * 2 ** tries);
    }
  }
}
