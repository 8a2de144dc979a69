// The page and the routes that need no bucket, in this process. There is no gateway, so none of its limits apply.
import { randomUUID } from 'node:crypto';
import { answer } from '../answer.ts';
import { toRequest } from '../request/event.ts';
import { maxUploadBytes } from '../request/upload.ts';
import { toAnswer, toEvent } from './convert.ts';
import { type LoopbackServer, serveLoopback } from './loopback.ts';

/** Browsers give up on a request after five minutes. */
const SEARCH_MS = 280_000;

/** Port 0 takes a free one. `onFault` is told of each error that is not the caller's. */
export function serveApi(port: number, onFault: (error: unknown) => void): Promise<LoopbackServer> {
  const bytes = maxUploadBytes();
  const limit = { bytes, advice: `this server takes at most ${bytes / 2 ** 20} MB: give the file to the command` };
  const telemetry = { info() {}, fault: (_event: string, error: unknown) => onFault(error) };
  return serveLoopback(
    port,
    async (incoming, body) => {
      const request = { ...toRequest(toEvent(incoming, body)), maxResponseBytes: Infinity };
      const deadline = Date.now() + SEARCH_MS;
      const timeLeft = (): number => Math.max(1, deadline - Date.now());
      return toAnswer(await answer(request, { requestId: randomUUID(), telemetry, timeLeft }));
    },
    limit,
  );
}
