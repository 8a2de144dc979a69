// Makes a release's calls on a build. Each gives what a program could rely on.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { LocalFunction } from '../../../infra/local/function.ts';

const SAMPLES = 'events/instances';
export const sample = (name) => readFileSync(`${SAMPLES}/${name}`);

/** The wording of messages and warnings is not promised, and an input may gain a warning. */
const worded = new Set(['warnings', 'message', 'detail']);
const promisedIn = (json) => JSON.parse(json, (key, value) => (worded.has(key) ? undefined : value));

/** Nor is the look of a picture, so only the figures in its title count. */
function promised(output) {
  if (output.startsWith('<svg')) return /<title>Value (\S+) for a cost of ([\d,]+)/.exec(output)?.slice(1);
  return output.startsWith('{') ? promisedIn(output) : output;
}

const libraryCalls = (library, calls) =>
  Object.entries(calls).map(([name, call]) => [
    name,
    async () => {
      try {
        return promisedIn(JSON.stringify(await call()));
      } catch (error) {
        if (!(error instanceof library.InputError)) throw error;
        const { name, code, line, path, fix } = error;
        return promisedIn(JSON.stringify({ name, code, line, path, fix }));
      }
    },
  ]);

const commandCalls = (dist, commands) =>
  commands.map((line) => [
    `treasure-hunter ${line}`,
    () =>
      new Promise((done) => {
        const words = line.split(' ').map((word) => word.replace('_', ' '));
        const child = execFile(process.execPath, [`${dist}/cli.js`, ...words], { cwd: SAMPLES }, (error, stdout) =>
          done({ status: error?.code ?? 0, stdout: promised(stdout) }),
        );
        if (words[1] === '-') child.stdin.end(sample('north.json'));
      }),
  ]);

const promisedHeaders = ['content-type', 'allow', 'result-status', 'result-bound', 'result-budget'];

function eventOf(line, file, headers = {}) {
  const [method, rawPath, rawQueryString = ''] = line.split(/[ ?]/);
  const body = file && sample(file).toString('base64');
  const requestContext = { http: { method }, stage: '$default' };
  return { version: '2.0', rawPath, rawQueryString, headers, requestContext, body, isBase64Encoded: true };
}

function httpCalls(api, { requests, events: samples }) {
  const events = [
    ...requests.map((request) => [request.slice(0, 2).join(' '), eventOf(...request)]),
    ...samples.map((name) => [`${name}.json`, JSON.parse(readFileSync(`events/http/${name}.json`))]),
  ];
  return events.map(([name, event]) => [
    name,
    async () => {
      const { statusCode, headers, body } = await api.invoke(event);
      const kept = Object.entries(headers).filter(([header]) => promisedHeaders.includes(header));
      return { statusCode, headers: Object.fromEntries(kept), body: promised(body) };
    },
  ]);
}

/** Every call of a release by its name, aimed at the build in the folder `dist`. */
export async function callsOn(folder, release) {
  const dist = resolve(folder);
  const library = await import(pathToFileURL(`${dist}/index.js`).href);
  const api = new LocalFunction({
    bundle: `${dist}/handlers/api.js`,
    environment: {},
    timeoutMs: 30_000,
    concurrency: 1,
  });
  return {
    calls: new Map([
      ...libraryCalls(library, release.library(library)),
      ...commandCalls(dist, release.commands),
      ...httpCalls(api, release),
    ]),
    stop: () => api.stop(),
  };
}
