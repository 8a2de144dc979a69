// Solves an input through each door of the local stack, as a user would.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Status } from '../../handlers/bulk/stored/status.ts';
import type { Result } from '../../lib/types.ts';
import type { LocalStack } from './stack.ts';

type Input = string | Uint8Array<ArrayBuffer>;

const PATIENCE_MS = 60_000;

export function solveOverHttp({ url }: LocalStack, body: Input): Promise<Result> {
  return fetchJson(`${url}/solve`, { method: 'POST', body });
}

/** Uploads to `input/<path>`, which must be new, and waits for the result. */
export async function solveThroughBucket({ storage }: LocalStack, path: string, body: Input): Promise<Result> {
  const bucket = `${storage.endpoint}/${storage.bucket}`;
  await checked(fetch(`${bucket}/input/${path}`, { method: 'PUT', body }));
  const { result, error } = await finished<Status>(`${bucket}/output/${path}.status.json`);
  if (error) throw new Error(`input/${path} failed: ${error.message}`);
  return fetchJson(`${bucket}/${result}`);
}

/** Polls a status file or a job until it has succeeded or failed. */
export async function finished<Found extends { state: string }>(url: string): Promise<Found> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(50)) {
    const response = await fetch(url);
    const text = await response.text();
    const status: Found | undefined = response.ok ? JSON.parse(text) : undefined;
    if (status?.state === 'succeeded' || status?.state === 'failed') return status;
  }
  throw new Error(`${url} did not finish in ${PATIENCE_MS / 1000} s`);
}

async function fetchJson<Body>(url: string, init?: RequestInit): Promise<Body> {
  return (await checked(fetch(url, init))).json();
}

async function checked(pending: Promise<Response>): Promise<Response> {
  const response = await pending;
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}: ${await response.text()}`);
  return response;
}
