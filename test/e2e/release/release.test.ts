// Each list of answers was recorded from the build of its release's commit. Never record one from a later build.
import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import * as first from './first-calls.ts';
import { callsOn } from './replay.ts';
import * as second from './second-calls.ts';

describe.each([
  ['first', '1e95d04', first],
  ['second', '2ff0c69', second],
])('the %s release, %s', async (release, _commit, documented) => {
  const recorded = readFileSync(new URL(`${release}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const { calls, stop } = await callsOn('dist', documented);
  afterAll(stop);

  // An answer may gain members, so it need only hold what was recorded.
  test.each(recorded)('%s gives what it gave then', async (name, answer) => {
    expect(await calls.get(name)()).toMatchObject(answer);
  });
});
