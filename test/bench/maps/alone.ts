// One run in a process of its own. With options it reads, solves and spells the result; without, it only parses.
import { readFileSync } from 'node:fs';
import { loadReading } from '../../../lib/read/load.ts';
import { solveProblem } from '../../../lib/solve.ts';

const [path, options] = process.argv.slice(2);
const input = readFileSync(path, options ? undefined : 'utf8');
const before = process.cpuUsage();
let status: string | undefined;
if (options) {
  const result = solveProblem((await loadReading(input, JSON.parse(options))).problem);
  JSON.stringify(result);
  status = result.status;
} else JSON.parse(input as string);
const { user, system } = process.cpuUsage(before);
console.log(JSON.stringify({ ms: (user + system) / 1000, megabytes: process.resourceUsage().maxRSS / 1024, status }));
