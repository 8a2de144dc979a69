// node test/e2e/release/record.ts NAME DIST: records what NAME-calls.ts gives, where DIST is a build of that release.
import { writeFileSync } from 'node:fs';
import { callsOn } from './replay.ts';

const [release, dist] = process.argv.slice(2);
const { calls, stop } = await callsOn(dist, await import(`./${release}-calls.ts`));
const lines = [];
for (const [name, call] of calls) lines.push(`${JSON.stringify([name, await call()])}\n`);
await stop();
writeFileSync(new URL(`${release}.jsonl`, import.meta.url), lines.join(''));
