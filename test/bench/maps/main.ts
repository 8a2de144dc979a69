// npm run bench:maps -- [towns] [villages] [million]
import { cpus } from 'node:os';
import { million } from './million.ts';
import { towns } from './towns.ts';
import { villages } from './villages.ts';

// The million comes first, since a child process inherits its parent's peak memory.
const parts = Object.entries({ million, towns, villages });
const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !parts.some(([known]) => known === name));
if (unknown) {
  console.error(`expected million, towns or villages, but found ${unknown}`);
  process.exit(2);
}

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
for (const [name, run] of parts) if (chosen.length === 0 || chosen.includes(name)) await run();
