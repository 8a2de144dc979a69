// The manual's signed curl call, against a loopback server that checks signatures.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { serveSigned } from './signed-api.ts';

const [, call] = /```sh\n([^`]*--aws-sigv4[^`]*)```/.exec(readFileSync('docs/reference/http.md', 'utf8'));
const api = await serveSigned('us-east-1', { accessKeyId: 'local', secretAccessKey: 'right' });
afterAll(() => api.close());

/** A shell function stands in for the AWS command, and gives dummy credentials. */
async function send(script, more = '') {
  const aws = `aws() { echo export AWS_ACCESS_KEY_ID=local AWS_SECRET_ACCESS_KEY=right ${more}; }`;
  const env = { PATH: process.env.PATH, API_URL: api.url };
  const { stdout } = await promisify(execFile)('bash', ['-c', `${aws}\n${script.trim()} -w '\\n%{http_code}'`], {
    env,
  });
  const [body, status] = stdout.split('\n');
  return { status: Number(status), ...JSON.parse(body) };
}

test.each([undefined, 'a/token+='])('the call is rightly signed, with the session token %s', async (token) => {
  const { status, body, ...seen } = await send(call, token && `AWS_SESSION_TOKEN=${token}`);
  expect([status, seen.token, body]).toEqual([200, token, readFileSync('events/instances/edges.csv', 'hex')]);
});

test('so is a binary file, with a percent-encoded option', async () => {
  const changed = call.replace('events/instances/edges.csv', 'docs/images/page.png');
  expect((await send(changed.replace('&root', '&columns=cost%3Dcapex&root'))).status).toBe(200);
});

test('a wrong key is refused', async () => {
  expect((await send(call, 'AWS_SECRET_ACCESS_KEY=wrong')).status).toBe(403);
});
