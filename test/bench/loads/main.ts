// npm run bench:loads -- [PART...]
import { availableParallelism, cpus } from 'node:os';
import { solve } from '../../../lib/index.ts';
import { againstFlatRate } from './flat-rate.ts';
import { againstHighs } from './highs.ts';
import { largest } from './largest.ts';
import { heatTown, SHARES } from './towns.ts';

const parts = new Map<string, () => void | Promise<void>>([
  // This comes first, since a child process inherits its parent's peak memory.
  ['largest', largest],
  ['flat', againstFlatRate],
  ['highs', againstHighs],
]);
const chosen = process.argv.slice(2);
if (!chosen.every((name) => parts.has(name))) {
  console.error(`expected some of ${[...parts.keys()].join(', ')}, but found ${chosen.join(' ')}`);
  process.exit(2);
}

console.log(`Node ${process.version} on ${availableParallelism()} cores of ${cpus()[0].model}`);
// Lets the compiler warm up, on seeds that no part uses.
for (let seed = 10; seed < 15; seed++)
  for (const pricing of ['line', 'sizes'] as const)
    for (const share of SHARES)
      solve({ ...heatTown({ size: 1000, character: 'town', pricing, share, seed }), timeLimitMs: 150 });
for (const [name, run] of parts) if (chosen.length === 0 || chosen.includes(name)) await run();
