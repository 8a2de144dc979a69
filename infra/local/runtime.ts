// One execution environment: loads the bundle named on the command line, and runs one invocation at a time.
import { randomUUID } from 'node:crypto';
import { flushCompileCache } from 'node:module';
import { pathToFileURL } from 'node:url';

export interface Invocation {
  event: unknown;
  deadline: number;
}

export type Outcome = { result: unknown } | { error: string };

// This process ends by being killed, so a compile cache, if NODE_COMPILE_CACHE asks for one, is saved now.
const loading = import(pathToFileURL(process.argv[2]).href).finally(flushCompileCache);

process.on('message', async ({ event, deadline }: Invocation) => {
  const { handler } = await loading;
  const context = { awsRequestId: randomUUID(), getRemainingTimeInMillis: () => deadline - Date.now() };
  const outcome: Outcome = await handler(event, context).then(
    (result: unknown) => ({ result }),
    (error: unknown) => ({ error: String(error) }),
  );
  process.send?.(outcome);
});
process.on('disconnect', () => process.exit());
// Ctrl-C reaches every process of the terminal. The parent decides when this one ends.
process.on('SIGINT', () => {});
