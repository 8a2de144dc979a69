// `npm run bench:bulk -- [--megabytes 200] [--nodes 100]`: the built worker against the local S3 and SQS.
import { createHash } from 'node:crypto';
import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { Store } from '../../../handlers/bulk/aws/store.ts';
import { SLICE_BYTES } from '../../../handlers/bulk/run/start.ts';
import { resultFile } from '../../../handlers/bulk/stored/keys.ts';
import { readStatus } from '../../../handlers/bulk/stored/status.ts';
import { LocalFunction } from '../../../infra/local/function.ts';
import { startPoller } from '../../../infra/local/poller.ts';
import { startStorage } from '../../../infra/local/storage.ts';
import { BLOCK_MB, blockOfLines } from './input.ts';

const { values } = parseArgs({
  options: { megabytes: { type: 'string', default: '200' }, nodes: { type: 'string', default: '100' } },
});
const nodes = Number(values.nodes);
const blocks = Math.ceil(Number(values.megabytes) / BLOCK_MB);
if (!(nodes >= 1 && blocks >= 1)) throw new Error('--megabytes and --nodes must be numbers, 1 or more');
const fewBlocks = Math.ceil(blocks / 4);
const lines = blockOfLines(nodes);
const block = Buffer.from(`${lines.join('\n')}\n`);

const storage = await startStorage(0);
const { bucket, environment } = storage;
Object.assign(process.env, environment);
const store = new Store(() => 120_000);

function startProcesses(concurrency) {
  const bundle = fileURLToPath(new URL('measured.ts', import.meta.url));
  return new LocalFunction({ bundle, environment, timeoutMs: 900_000, memoryMb: 3008, concurrency });
}

/** Uploads a file, and measures new worker processes from then until it is solved. `between` is not timed. */
async function measure(name, count, { workers = 1, content = block, between = async (_invocations) => {} } = {}) {
  const target = { source: { bucket, key: `input/${name}` }, output: { bucket, key: `output/${name}` } };
  await store.write(target.source, Array(count).fill(content));
  const processes = startProcesses(workers);
  const usage = new Map();
  let invocations = 0;
  let pausedMs = 0;
  const invoke = async (event) => {
    const paused = performance.now();
    await between(invocations);
    pausedMs += performance.now() - paused;
    const response = await processes.invoke(event);
    usage.set(response.pid, response);
    invocations++;
    return response;
  };
  const started = performance.now();
  const pollers = Array.from({ length: workers }, () => startPoller(storage, invoke));
  let status = { state: 'running' };
  while (status.state === 'running') {
    await sleep(100);
    status = (await readStatus(store, target))?.status ?? status;
  }
  const seconds = (performance.now() - started - pausedMs) / 1000;
  await Promise.all(pollers.map((poller) => poller.stop()));
  await processes.stop();
  if (status.counts?.optimal !== count * lines.length) throw new Error(`${name} ended as ${JSON.stringify(status)}`);

  const result = resultFile(target, 'jsonl');
  const hash = createHash('sha256');
  for await (const chunk of store.read(result, 0, (await store.head(result)).size)) hash.update(chunk);
  await store.remove(bucket, [target.source.key, result.key]);
  const each = [...usage.values()];
  const cpuSeconds = each.reduce((sum, { cpuSeconds }) => sum + cpuSeconds, 0);
  const peakMb = Math.max(...each.map(({ peakMb }) => peakMb));
  const file = `${count * BLOCK_MB} MB${content === block ? '' : ', gzip'}`;
  row(file, count * lines.length, workers, invocations, seconds.toFixed(1), cpuSeconds.toFixed(1), peakMb.toFixed(0));
  return { seconds, cpuSeconds, peakMb, digest: hash.digest('hex') };
}

function row(...cells) {
  console.log(`| ${cells.map((cell) => cell.toLocaleString('en')).join(' | ')} |`);
}

console.log(`Instances of ${nodes} nodes; Node ${process.versions.node}; ${cpus().length} x ${cpus()[0].model}\n`);
row('file', 'instances', 'workers', 'invocations', 'wall, s', 'processor, s', 'peak memory, MB');
row('---', ...Array(6).fill('--:'));
const small = await measure('small.jsonl', fewBlocks);
// The loop and the worker take turns, a slice at a time, so that a machine whose speed drifts slows both alike.
const loop = startProcesses(1);
const loopUntil = (done) => loop.invoke({ plain: { nodes, blocks: Math.min(done, blocks) } });
const one = await measure('one.jsonl', blocks, {
  between: (slices) => loopUntil((slices * SLICE_BYTES) / block.length),
});
const plain = await loopUntil(blocks);
await loop.stop();
row(`${blocks * BLOCK_MB} MB, plain loop`, blocks * lines.length, '', '', '', plain.cpuSeconds.toFixed(1), '');
const two = await measure('two.jsonl', blocks, { workers: 2 });
const packed = await measure('packed.jsonl.gz', blocks, { content: gzipSync(block) });
await storage.stop();
if ([one, two, packed].some(({ digest }) => digest !== plain.digest))
  throw new Error("a worker's results differ from the plain loop's");

// The last of each row is a step back that no noise explains.
const figures = [
  ['peak memory, MB', Math.max(one.peakMb, packed.peakMb), 500],
  ['peak memory, against a quarter of the file', one.peakMb / small.peakMb, 1.5],
  ['processor time, against the plain loop', one.cpuSeconds / plain.cpuSeconds, 2.5],
  ['speed of two workers, against one', one.seconds / two.seconds, Infinity],
];
console.log();
row('figure', 'measured');
row('---', '--:');
for (const [name, value] of figures) row(name, value.toPrecision(3));
for (const [name, , most] of figures.filter(([, value, most]) => value > most)) {
  console.error(`A step back: ${name} is over ${most}.`);
  process.exitCode = 1;
}
