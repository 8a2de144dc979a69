#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { InputError } from '../lib/errors.ts';
import { frontierOf } from '../lib/frontier.ts';
import type { ParseOptions } from '../lib/options/types.ts';
import { examine, inspectionOf } from '../lib/read/inspect.ts';
import { loadReading } from '../lib/read/load.ts';
import { findPlan } from '../lib/solve.ts';
// The command: files or standard input in, a result on standard output.
import { textsOf } from '../lib/warnings.ts';
import { checkWritable, write, writeFrontier } from '../lib/write/formats.ts';
import { parseCommand, type Task, UsageError } from './cli/arguments.ts';
import { help } from './cli/help.ts';
import { bytesOf } from './cli/input.ts';
import { explain, say, warn, warnIfCutShort } from './cli/messages.ts';

const BAD_INPUT = 1;
const BAD_USAGE = 2;

async function answer(task: Task): Promise<string> {
  if (task.file === '-' && process.stdin.isTTY) say('reading standard input; end it with Ctrl-D, or name a file');
  const input = await bytesOf(task.file);
  const options = { ...task.options, nodes: task.nodesFile === undefined ? undefined : await bytesOf(task.nodesFile) };
  if (task.name === 'inspect') return report(input, options);

  const reading = await loadReading(input, options);
  if (task.name === 'frontier') {
    const frontier = frontierOf(reading.problem, task.request);
    if (task.format !== 'json') warn(frontier.warnings);
    return writeFrontier(task.format, frontier);
  }
  const format = task.format ?? (reading.format === 'text' ? 'text' : 'json');
  checkWritable(format, reading);
  const plan = findPlan(reading.problem);
  if (format !== 'json') {
    warn(textsOf(plan.warnings));
    warnIfCutShort(plan, reading.problem);
  }
  return write(format, plan, reading);
}

/** The report is the answer, even of input that `solve` would refuse. */
async function report(input: Uint8Array, options: ParseOptions): Promise<string> {
  const { inspection } = await examine(input, options);
  if (inspection.error) explain(inspection.error);
  return `${JSON.stringify(inspectionOf(inspection), undefined, 2)}\n`;
}

async function run(args: string[]): Promise<string> {
  const command = parseCommand(args);
  if (command === 'help') return help();
  if (command === 'version')
    return `${JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version}\n`;
  warn(textsOf(command.warnings));
  return answer(command);
}

// A reader such as `head` may stop early, and that is no fault.
process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
  if (code === 'EPIPE') return;
  say(`cannot write the result: ${message}`);
  process.exitCode = BAD_INPUT;
});

try {
  process.stdout.write(await run(process.argv.slice(2)));
} catch (error) {
  if (!(error instanceof InputError || error instanceof UsageError)) throw error;
  explain(error);
  process.exitCode = error instanceof UsageError ? BAD_USAGE : BAD_INPUT;
}
