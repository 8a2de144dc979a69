// The best value at each of many budgets. It is sought after the plan, and holds nothing up.

import { tickStep } from 'd3-array';
import type { File } from '../../../lib/options/inputs.ts';
import type { Traced } from '../../http/routes/page/messages.ts';
import { delay } from '../dom.ts';
import { asked } from '../study/asked.ts';
import { type Curve, state, update } from '../study/state.ts';
import { keyOf, post, type Request } from './client.ts';

/** With loops, each point is a search of its own, and a chart cannot show a finer gap than this. */
const WITH_LOOPS = { steps: 24, gap: 0.005 };
/** With sizes a good plan comes long before a close bound, which a narrower gap would wait for in vain. */
const WITH_LOADS = { steps: 12, gap: 0.15 };
const TIME_LIMIT_MS = 4000;
/** A server of one thread makes a plan wait for the curve, so a slow curve is sought only when the planner pauses. */
const PAUSE_MS = 800;

/** The curve that is wanted. One that is on its way for another is dropped when it comes. */
let wanted: string | undefined;
let turns = 0;
let tracing: Promise<void> = Promise.resolve();

/** The slider's stops: round steps, to just past what buys everything. */
export function budgetSpan(): { most: number; step: number } {
  const { mostCost = 0 } = state.survey ?? {};
  const step = Math.max(tickStep(0, mostCost || 1, 100), Number.isInteger(mostCost) ? 1 : 0);
  return { most: Number(((Math.floor(mostCost / step) + 1) * step).toPrecision(12)), step };
}

export function forgetCurve(): void {
  turns++;
  wanted = undefined;
  update({ curve: undefined });
}

/** The server cannot be stopped, so curves are asked for one at a time, which leaves it free for the plans. */
export function traceCurve(input: File): void {
  const { most, step } = budgetSpan();
  const { answer, survey } = state;
  const everyStop = { steps: Math.round(most / step), gap: undefined };
  const { steps, gap } = answer?.load ? WITH_LOADS : survey?.hasLoops ? WITH_LOOPS : everyStop;
  const noMoney = { price: undefined, upkeep: undefined, years: undefined, interest: undefined, units: undefined };
  const goal = { budget: most, target: undefined, profit: false, sequence: false };
  const timeLimitMs = Math.min(asked().timeLimitMs ?? Infinity, TIME_LIMIT_MS);
  const options = { ...state.options, ...noMoney, ...goal, gap, timeLimitMs };
  const request = { input, options, fields: { steps: String(steps) } };
  if (keyOf(request) === wanted) return;
  wanted = keyOf(request);
  const turn = ++turns;
  update({ curve: { points: state.curve?.points, note: 'Working out the curve…', isStale: true } });
  tracing = tracing.then(async () => {
    if (gap && state.curve?.points) await pause();
    if (turn !== turns) return;
    const curve = await fetchCurve(request);
    if (turn === turns) update({ curve });
  });
}

async function pause(): Promise<void> {
  let past: unknown;
  do {
    past = state.past;
    await delay(PAUSE_MS);
  } while (past !== state.past || state.work);
}

async function fetchCurve(request: Request): Promise<Curve> {
  try {
    const traced: Traced = await (await post('page/curve', request)).json();
    return { ...traced, note: traced.isCutShort ? 'Time ran out, so the curve may be too low.' : '' };
  } catch (error) {
    return { note: `No curve: ${(error as Error).message}` };
  }
}
