// The messages that the handler sends to itself. They outlive a release, so each carries its version.
import { asciiJson } from '../../ascii.ts';
import type { Span } from '../streams/lines.ts';
import type { Target } from './keys.ts';
import type { Owner } from './status.ts';

/** One attempt to solve one upload. */
export interface Run extends Target, Owner {
  /** The source's. */
  etag: string;
}

/** Solve whatever the source holds now, unless that is done or under way. */
export interface StartTask extends Target {
  type: 'start';
  /** Only take up a run that was left unfinished. */
  resume?: boolean;
  /** How many invocations have run short of time in unpacking it. */
  rounds?: number;
}

/** Where a run's JSON Lines are. */
export interface StoredText {
  size: number;
  /** Whether they are in working files, as those of a gzip or UTF-16 source are. */
  unpacked: boolean;
  /** The size of each of those files. Version 1 has one file, and gives none. */
  segmentBytes?: number;
}

/** Solve the lines of one span, or the scenarios. */
export interface SliceTask extends Run, StoredText, Span {
  type: 'slice';
  /** Whether the text opens with a byte-order mark. */
  marked: boolean;
  /** Whether the source is a study. `size` and the span then count its scenarios, and not bytes. */
  isStudy?: boolean;
  /** Whether the slice, or one that it was cut from, was queued again after no worker had taken it up. */
  isRequeued?: boolean;
}

/** Join the pieces into the result. */
export interface JoinTask extends Run {
  type: 'join';
  size: number;
}

export type Task = StartTask | SliceTask | JoinTask;

/** Version 2 keeps text in segments, and leaves pieces whose error lines the join must number. Version 3 has studies. */
const VERSIONS: unknown[] = [1, 2, 3];

export function startOf({ source, output }: Target): StartTask {
  return { type: 'start', source, output };
}

export function runOf({ source, output, run, upload, etag }: Run): Run {
  return { source, output, run, upload, etag };
}

/** In ASCII, since a key may hold characters that SQS refuses. */
export function encodeTask(task: Task): string {
  return asciiJson({ treasureHunter: VERSIONS.at(-1), ...task });
}

export function decodeTask(message: object): Task | undefined {
  const { treasureHunter: version, ...task } = message as Task & { treasureHunter?: unknown };
  return VERSIONS.includes(version) && ['start', 'slice', 'join'].includes(task.type) ? task : undefined;
}
