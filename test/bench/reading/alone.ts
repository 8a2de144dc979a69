// One run in a process of its own, with a cold compiler. With no options, it only parses.
import { readFileSync } from 'node:fs';
import { loadReading } from '../../../lib/read/load.ts';
import { solveProblem } from '../../../lib/solve.ts';

export interface Run {
  /** Of CPU time, to the checked network, and to the result as text. */
  readMs: number;
  ms: number;
  megabytes: number;
  value?: number;
}

const { path, nodes, options } = JSON.parse(process.argv[2]);
const input = readFileSync(path, options ? undefined : 'utf8');
const second = nodes && readFileSync(nodes);
const before = process.cpuUsage();
const spent = (): number => {
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
};
const reading = options ? await loadReading(input, { ...options, nodes: second }) : undefined;
if (!reading) JSON.parse(input as string);
const readMs = spent();
const result = reading && solveProblem(reading.problem);
JSON.stringify(result);
const run: Run = { readMs, ms: spent(), megabytes: process.resourceUsage().maxRSS / 1024, value: result?.value };
console.log(JSON.stringify(run));
