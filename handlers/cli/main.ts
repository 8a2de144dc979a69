// Reads the command line, has the work done, and gives the answer and the exit status.
import { readFileSync } from 'node:fs';
import { InputError } from '../../lib/errors.ts';
import { textsOf } from '../../lib/warnings.ts';
import { parseCommand, type Task, UsageError } from './arguments.ts';
import { checkOutput, saveOutput } from './files.ts';
import { help } from './help.ts';
import { explain, say, warn } from './messages.ts';
import { studyOf } from './open-input.ts';
import { attend } from './progress.ts';
import { type Done, Thread } from './threads.ts';
import { Signals } from './work/signals.ts';

const [BAD_INPUT, BAD_USAGE] = [1, 2];

/** `program` is the command's own file. */
export async function main(args: string[], program: URL): Promise<void> {
  // A reader such as `head` may stop early, and that is no fault.
  process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    if (code === 'EPIPE') return;
    say(`cannot write the result: ${message}`);
    process.exitCode = BAD_INPUT;
  });
  try {
    await run(args, program);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof UsageError)) throw error;
    explain(error);
    process.exitCode = error instanceof UsageError ? BAD_USAGE : BAD_INPUT;
  }
}

async function run(args: string[], program: URL): Promise<void> {
  if (args.length === 0) {
    process.stderr.write(help());
    process.exitCode = BAD_USAGE;
    return;
  }
  const command = parseCommand(args, process.stdout.isTTY);
  if (command === 'help') process.stdout.write(help());
  else if (command === 'version')
    process.stdout.write(`${JSON.parse(readFileSync(new URL('../package.json', program), 'utf8')).version}\n`);
  else if (command.name === 'serve') await (await import('./serve.ts')).serve(command.port);
  else await answer(command, program);
}

async function answer(task: Task, program: URL): Promise<void> {
  warn(textsOf(task.warnings));
  // The thread loads its code while the files are read.
  const thread = new Thread(program);
  try {
    if (task.file === '-' && process.stdin.isTTY) say('reading standard input; end it with Ctrl-D, or name a file');
    const { study, paths, warnings } = await studyOf(task);
    if (task.output) checkOutput(task.output, paths);
    const signals = new Signals();
    const job = { kind: 'task', task, study, warnings, program: program.href, shared: signals.shared } as const;
    const { output, summary, notes, fault } = await attend(thread.ask<Done>(job, true), signals);
    warn(notes);
    if (fault) explain(fault);
    if (task.output) saveOutput(task.output, output);
    process.stdout.write(task.output ? (summary ?? '') : output);
  } finally {
    thread.end();
  }
}
