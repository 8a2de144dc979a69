// npm run bench:graphs -- [PART...]
import { cpus } from 'node:os';
import { solve } from '../../../lib/index.ts';
import { streetGraph } from '../../support/towns/graphs.ts';
import { hard } from './hard.ts';
import { againstHighs } from './highs.ts';
import { largest } from './largest.ts';
import { againstSpanning } from './spanning.ts';
import { speed } from './speed.ts';
import { SHARES } from './towns.ts';

const parts = new Map<string, () => void | Promise<void>>([
  // This comes first, since a child process inherits its parent's peak memory.
  ['largest', largest],
  ['speed', speed],
  ['hard', hard],
  ['spanning', againstSpanning],
  ['highs', againstHighs],
]);
const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !parts.has(name));
if (unknown) {
  console.error(`expected some of ${[...parts.keys()].join(', ')}, but found ${unknown}`);
  process.exit(2);
}

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
// Lets the compiler warm up, on seeds that no part uses.
for (let seed = 1000; seed < 1020; seed++)
  for (const share of SHARES)
    solve({ ...streetGraph({ size: 1000, character: 'town', share, seed }), timeLimitMs: 100 });
for (const [name, run] of parts) if (chosen.length === 0 || chosen.includes(name)) await run();
