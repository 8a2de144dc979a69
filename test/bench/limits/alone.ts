// What a worker does with one upload, in a process of its own: it reads, solves, and writes the result and GeoJSON.
import { readFileSync } from 'node:fs';
import { InputError } from '../../../lib/errors.ts';
import { searchBytes } from '../../../lib/limits.ts';
import { spell } from '../../../lib/plan/spell.ts';
import { loadReading } from '../../../lib/read/load.ts';
import { findPlan } from '../../../lib/solve.ts';
import { checkWritable, writePlan } from '../../../lib/write/formats.ts';

const [memoryMb, options, input, nodes] = process.argv.slice(2);
const peakMb = () => Math.round(process.resourceUsage().maxRSS / 1024);
const report = {};
try {
  const bytes = readFileSync(input);
  const reading = await loadReading(bytes, { ...JSON.parse(options), nodes: nodes && readFileSync(nodes) });
  const { problem } = reading;
  Object.assign(report, { nodes: problem.network.ids.count, readMb: peakMb() });
  checkWritable('geojson', reading);
  const plan = findPlan(problem, { timeLimitMs: 2000, memoryBytes: searchBytes(report.nodes, memoryMb * 2 ** 20) });
  const outputs = [JSON.stringify(spell(problem, plan)), await writePlan('geojson', plan, reading)];
  const [, geojson] = outputs.map((output) => (typeof output === 'string' ? Buffer.from(output) : output));
  Object.assign(report, { outputMb: Math.round(geojson.length / 2 ** 20) });
} catch (error) {
  if (!(error instanceof InputError && error.code === 'too_large')) throw error;
  report.refusal = error.message;
}
console.log(JSON.stringify({ ...report, peakMb: peakMb() }));
