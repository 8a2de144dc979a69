// `npm start`: the local stack.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { explainPort, interrupted, portFrom, run } from './program.ts';
import { solveOverHttp, solveThroughBucket } from './samples.ts';
import { type LocalStack, startStack } from './stack.ts';

/** With the answers that the contest gives for them. */
const samples = { 'contest-1.txt': 14, 'contest-2.txt': 32, 'contest-3.txt': 10 };

await run(async () => {
  const { values } = parseArgs({ options: { once: { type: 'boolean' }, verbose: { type: 'boolean' } } });
  // With --once nobody will call, so it can run beside a stack that holds the usual ports.
  const port = portFrom('PORT', values.once ? 0 : 3000);
  const storagePort = portFrom('S3_PORT', values.once ? 0 : 4566);
  const stopped = interrupted();
  const stack = await startStack({ port, storagePort, verbose: values.verbose }).catch((error) =>
    explainPort(error, { [port]: 'PORT', [storagePort]: 'S3_PORT' }),
  );
  try {
    await Promise.race([stopped, runSamples(stack).then(() => (values.once ? undefined : serve(stack, stopped)))]);
  } finally {
    await stack.stop();
  }
});

async function runSamples(stack: LocalStack): Promise<void> {
  const row = (...cells: unknown[]) =>
    console.log(
      cells
        .map((cell) => String(cell).padEnd(16))
        .join('')
        .trimEnd(),
    );
  row('Sample', 'POST /solve', 'S3 upload');
  for (const [name, expected] of Object.entries(samples)) {
    const input = readFileSync(new URL(`../../events/instances/${name}`, import.meta.url));
    const results = await Promise.all([
      solveOverHttp(stack, input),
      solveThroughBucket(stack, `samples/${name}`, input),
    ]);
    row(name, ...results.map(({ value }) => value));
    if (results.some(({ value }) => value !== expected)) throw new Error(`expected ${expected} for ${name}`);
  }
}

function serve({ url, storage }: LocalStack, stopped: Promise<void>): Promise<void> {
  const bucket = `${storage.endpoint}/${storage.bucket}`;
  console.log(`
The page is at ${url}/

Solve over HTTP:
  curl --data-binary @events/instances/north.json ${url}/solve

Solve through the bucket (the result takes a moment; docs/aws/bulk.md says how to wait for it):
  curl -T events/instances/north.json ${bucket}/input/north.json
  curl ${bucket}/output/north.json.result.json

Ctrl-C stops the stack, and discards what is in the bucket.`);
  return stopped;
}
