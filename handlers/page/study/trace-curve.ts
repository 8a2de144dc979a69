// The best value at each of many budgets. It is sought after the plan, and holds nothing up.
import { tickStep } from 'd3-array';
import { optionsToText } from '../../../lib/options/text.ts';
import type { Frontier } from '../../../lib/types.ts';
import { type Files, post } from './client.ts';
import { asked, type Curve, state, update } from './state.ts';

/** With loops, each point is a search of its own, and a chart cannot show a finer gap than this. */
const WITH_LOOPS = { steps: 24, gap: 0.005, timeLimitMs: 4000 };
const ON_A_FOREST = { timeLimitMs: 4000 };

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
export function traceCurve(files: Files): void {
  const { most, step } = budgetSpan();
  const hasLoops = Boolean(state.survey?.hasLoops);
  const { steps, ...search } = hasLoops ? WITH_LOOPS : { ...ON_A_FOREST, steps: Math.round(most / step) };
  const timeLimitMs = asked().timeLimitMs ?? search.timeLimitMs;
  const options = { ...state.options, ...search, timeLimitMs, budget: most, target: undefined, profit: false };
  const fields = { ...optionsToText({ ...options, sequence: false }), steps: String(steps) };
  if (JSON.stringify(fields) === wanted) return;
  wanted = JSON.stringify(fields);
  const turn = ++turns;
  update({ curve: { points: state.curve?.points ?? [], note: 'Working out the curve…', isStale: true } });
  tracing = tracing.then(async () => {
    if (turn !== turns) return;
    const curve = await fetchCurve(files, fields, hasLoops ? 2 * WITH_LOOPS.gap : 0);
    if (turn === turns) update({ curve });
  });
}

/** The note counts the points that are further than `gap` from their bounds. */
async function fetchCurve(files: Files, fields: Record<string, string>, gap: number): Promise<Curve> {
  try {
    const { points }: Frontier = await (await post('frontier', files, fields)).json();
    const loose = points.filter(({ value, bound }) => bound > (1 + gap) * value).length;
    return { points, note: loose > 0 ? `Time ran out: ${loose} of ${points.length} points may be low.` : '' };
  } catch (error) {
    return { points: [], note: `No curve: ${(error as Error).message}` };
  }
}
