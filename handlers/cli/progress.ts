// Minds the terminal while the work goes on: shows how far it is, and turns Ctrl-C into the best answer so far.
import { say } from './messages.ts';
import type { Signals } from './work/signals.ts';

const TICK_MS = 500;
const INTERRUPTED = 130;
const CLEAR_LINE = '\r\x1b[K';

export async function attend<Answer>(work: Promise<Answer>, signals: Signals): Promise<Answer> {
  const { stderr } = process;
  let [started, isShown] = [Date.now(), false];
  const clear = (): void => {
    if (isShown) stderr.write(CLEAR_LINE);
    isShown = false;
  };
  const show = (): void => {
    if (!signals.progress.isSearching) started = Date.now();
    stderr.write(CLEAR_LINE + progressOf(signals, Date.now() - started).slice(0, (stderr.columns || 80) - 1));
    isShown = true;
  };
  const interrupt = (): void => {
    clear();
    if (signals.isStopped() || !signals.progress.isSearching) process.exit(INTERRUPTED);
    signals.stop();
    say('stopping with the best so far; Ctrl-C again quits');
  };

  const timer = stderr.isTTY && process.env.TERM !== 'dumb' ? setInterval(show, TICK_MS) : undefined;
  process.on('SIGINT', interrupt);
  try {
    return await work;
  } finally {
    clearInterval(timer);
    process.off('SIGINT', interrupt);
    clear();
  }
}

function progressOf(signals: Signals, ms: number): string {
  const { isSearching, done, total, limitSeconds } = signals.progress;
  if (!isSearching) return 'Reading the files...';
  if (signals.isStopped()) return 'Stopping...';
  const seconds = Math.round(ms / 1000);
  return total > 0
    ? `Solved ${done} of ${total} scenarios in ${seconds} s. Ctrl-C gives those so far.`
    : `Searching, ${seconds} s of at most ${limitSeconds}. Ctrl-C gives the best plan so far.`;
}
