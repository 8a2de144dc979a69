// Keeps the answer in step with the study: read the network, solve, and then trace the curve.

import type { File } from '../../../lib/options/inputs.ts';
import { delay } from '../dom.ts';
import { asked, costsAreMetres, goalOf, goalWith } from '../study/asked.ts';
import { amend } from '../study/edit.ts';
import { type Answer, type Surveyed, state, update, watch } from '../study/state.ts';
import { answerFor, surveyFor } from './ask.ts';
import { keyOf } from './client.ts';
import { nextStep } from './next-step.ts';
import { forgetCurve, traceCurve } from './trace-curve.ts';

/** How long a plan that a drag has left behind may still take, before it is given up. */
const PATIENCE_MS = 600;

export class Cancelled extends Error {}

let controller = new AbortController();
let running: Promise<void> = Promise.resolve();
let turns = 0;
/** The answer before the last step, against which the next is shown. */
let baseline: Answer | undefined;

export function watchStudy(): void {
  let last: Pick<typeof state, 'past' | 'scenario'> & { key?: string; input?: File } = { past: state.past };
  watch(['study', 'scenario'], () => {
    const { study, options, past, scenario } = state;
    const key = study && keyOf({ input: study.input, options });
    const was = last;
    last = { key, past, scenario, input: study?.input };
    update({ comparison: undefined });
    if (key === was.key) return;
    if (study?.input !== was.input) forgetNetwork();
    if (past === was.past && scenario === was.scenario) return void refreshSoon();
    baseline = state.answer ?? baseline;
    refresh();
  });
}

function forgetNetwork(): void {
  baseline = undefined;
  forgetCurve();
  const none = { survey: undefined, network: undefined, fixed: undefined, selected: undefined };
  update({ ...none, answer: undefined, before: undefined });
}

/** During a drag, one plan is sought at a time, and those passed over are skipped. */
async function refreshSoon(): Promise<void> {
  const turn = ++turns;
  await Promise.race([running, delay(PATIENCE_MS)]);
  if (turn === turns) refresh();
}

export function refresh(): void {
  running = work(plan, () => update({ answer: undefined }));
}

/** Does one task at a time, in place of the last. What it throws is shown. */
export async function work(task: (signal: AbortSignal) => Promise<void>, onFault = (): void => {}): Promise<void> {
  turns++;
  controller.abort();
  controller = new AbortController();
  const { signal } = controller;
  try {
    update({ fault: undefined });
    await task(signal);
  } catch (error) {
    if (signal.aborted) return;
    onFault();
    update({ fault: error as Error });
  }
  if (!signal.aborted) update({ work: undefined });
}

export function cancel(): void {
  turns++;
  controller.abort();
  forgetCurve();
  update({ work: undefined, answer: undefined, fault: new Cancelled('no plan was made for these settings') });
}

async function plan(signal: AbortSignal): Promise<void> {
  if (!state.study) return;
  const { input } = state.study;
  const surveyed = await surveyFor(input, state.options, signal);
  signal.throwIfAborted();
  showNetwork(surveyed);
  const step = nextStep();
  if (step) throw step;
  if (!surveyed.survey.inspection.error) chooseBudget();
  const answer = await answerFor(input, state.options, surveyed, signal);
  signal.throwIfAborted();
  update({ answer, before: baseline });
  traceCurve(input);
}

function showNetwork({ survey, network, fixed }: Surveyed): void {
  const isKept = network && state.network?.hasPartsOf(network);
  update({ survey, network, fixed, selected: isKept ? state.selected : undefined });
}

/**
 * Where no budget is given, about a third of what buys everything becomes the study's. It then holds still, so that
 * plans compare, unless costs come to be in another unit, as when metres are first given a price.
 */
function chooseBudget(): void {
  const { survey, firstBudget } = state;
  const { budget, ...rest } = asked();
  const costsIn = costsAreMetres() ? 'metres' : (survey?.inspection.columns.cost ?? '');
  const isOutdated = firstBudget?.amount === budget && firstBudget?.costsIn !== costsIn;
  if (goalOf(rest) !== 'budget' || !(budget === undefined || isOutdated)) return;
  const { mostCost = 0 } = survey ?? {};
  const third = Number((mostCost / 3).toPrecision(2));
  const amount = Number.isInteger(mostCost) ? Math.ceil(third) : third;
  amend(goalWith({ budget: amount }), { firstBudget: { amount, costsIn } });
  // The plan that is about to be sought has this budget already.
  turns++;
}
