// Keeps the study in the browser, so that a reload loses nothing. It is kept in the format that it is saved in.
import { get, set } from 'idb-keyval';
import { unpackStudy } from '../../../lib/read/study/unpack-study.ts';
import { studyMembers } from '../../../lib/write/study.ts';
import { blobOf } from '../input/contents.ts';
import { currentVersion, show } from './edit.ts';
import { state, update, type Version, watch } from './state.ts';

interface Stored extends Omit<Version, 'study'> {
  /** Those of a packed study. */
  members: Record<string, Blob>;
}

/** Two stages of one API share an origin, and each keeps a study of its own. */
const KEY = `study ${location.pathname.replace(/\/$/, '')}`;

export async function watchStorage(): Promise<void> {
  try {
    await restore();
  } catch (error) {
    update({ notice: { text: `The last study could not be brought back: ${(error as Error).message}.` } });
  }
  let kept = state.past.length > 0 ? {} : currentVersion();
  watch(['study', 'scenario'], () => {
    if (kept.study === state.study && kept.scenario === state.scenario) return;
    kept = currentVersion();
    store(kept).catch(() => {
      update({ notice: { text: 'This browser cannot keep the study through a reload. Save it before you leave.' } });
    });
  });
}

async function store({ study, ...rest }: Version): Promise<void> {
  const blobs = study && Object.entries(studyMembers(study)).map(([name, bytes]) => [name, blobOf(bytes)]);
  await set(KEY, blobs && ({ ...rest, members: Object.fromEntries(blobs) } satisfies Stored));
}

async function restore(): Promise<void> {
  // A browser that keeps nothing is reported once there is something to keep.
  const stored = await Promise.resolve(KEY)
    .then(get<Stored>)
    .catch(() => undefined);
  if (!stored) return;
  const { members, ...rest } = stored;
  const bytes: Record<string, Uint8Array> = {};
  for (const [name, blob] of Object.entries(members)) bytes[name] = new Uint8Array(await blob.arrayBuffer());
  const study = unpackStudy({ names: Object.keys(bytes), read: (name) => bytes[name] }, {}, []);
  if (!state.study) show({ ...rest, study });
}
