// Keeps the answer in step with the files and the options: read the network, solve, and then trace the curve.
import { optionTable } from '../../../lib/options/table.ts';
import { optionsToText } from '../../../lib/options/text.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { Plan, Survey } from '../../http/routes/page/messages.ts';
import { carryMarks } from './carry.ts';
import { type Files, post, Refusal } from './client.ts';
import { Network } from './network.ts';
import { type Answer, asked, type Choices, needsConnect, state, update } from './state.ts';
import { forgetCurve, traceCurve } from './trace-curve.ts';

/** How long a plan that a drag has left behind may still take, before it is given up. */
const PATIENCE_MS = 600;
const MAX_KEPT_PLANS = 200;

export class Cancelled extends Error {}

let controller = new AbortController();
let running: Promise<void> = Promise.resolve();
let turns = 0;
/** The options that `state.survey` was read with, as text. */
let surveyed: string | undefined;
/** By options, so that no question is solved twice. */
const plans = new Map<string, Plan>();
let baseline: Answer | undefined;

export function begin(files: Files | undefined, options: ParseOptions = {}): void {
  const blank = { survey: undefined, network: undefined, namedIn: undefined, firstBudget: undefined };
  update({ ...blank, files, options, history: [], answer: undefined, before: undefined, selected: undefined });
  baseline = undefined;
  replaceFiles(files);
}

/** As after an edit: the options stay. */
export function replaceFiles(files: Files | undefined): void {
  surveyed = undefined;
  plans.clear();
  forgetCurve();
  baseline = state.answer;
  update({ files });
  refresh();
}

/** An option that is `undefined` goes back to what the input says. */
export function change(changes: ParseOptions): void {
  const { options, namedIn, history } = state;
  choose({ options: merged(changes), namedIn }, [...history, { options, namedIn }]);
}

/** Carries on the last change, as a drag does. One plan is sought at a time, and those passed over are skipped. */
export async function continueChange(changes: ParseOptions): Promise<void> {
  update({ options: merged(changes) });
  const turn = ++turns;
  await Promise.race([running, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  if (turn === turns) refresh();
}

export function undo(): void {
  const last = state.history.at(-1);
  if (last) choose(last, state.history.slice(0, -1));
}

export function cancel(): void {
  turns++;
  controller.abort();
  forgetCurve();
  update({ work: undefined, answer: undefined, fault: new Cancelled('no plan was made for these settings') });
}

export function refresh(): void {
  turns++;
  controller.abort();
  controller = new AbortController();
  running = run(controller.signal);
}

function merged(changes: ParseOptions): ParseOptions {
  return Object.fromEntries(
    Object.entries({ ...state.options, ...changes }).filter(([, value]) => value !== undefined),
  );
}

function choose(choices: Choices, history: Choices[]): void {
  baseline = state.answer ?? baseline;
  update({ ...choices, history });
  refresh();
}

async function run(signal: AbortSignal): Promise<void> {
  const { files } = state;
  try {
    update({ fault: undefined });
    if (files) {
      await survey(files, signal);
      await solve(files, signal);
      traceCurve(files);
    }
  } catch (error) {
    if (!signal.aborted) update({ answer: undefined, fault: error as Error });
  }
  if (!signal.aborted) update({ work: undefined });
}

/** The options that decide which nodes and edges there are. */
function shapingOptions({ options }: Choices): Record<string, string> {
  const names = optionTable.filter(({ group }) => group === 'reading' || group === 'map').map(({ name }) => name);
  names.push('loops', ...(options.connect ? (['root', 'sources'] as const) : []));
  return optionsToText(Object.fromEntries(names.map((name) => [name, options[name]])));
}

async function survey(files: Files, signal: AbortSignal): Promise<void> {
  const fields = shapingOptions(state);
  if (JSON.stringify(fields) !== surveyed) {
    update({ work: { text: 'Reading the input' } });
    const known = state.network?.drawing.key;
    const survey: Survey = await (await post('page/network', files, { ...fields, key: known ?? '' }, signal)).json();
    signal.throwIfAborted();
    surveyed = JSON.stringify(fields);
    const network = survey.key === known ? state.network : survey.drawing && new Network(survey.drawing);
    const selected = network === state.network ? state.selected : undefined;
    update({ survey, network, selected, firstBudget: firstBudgetOf(survey), ...carryMarks(state, network) });
  } else update(carryMarks(state, state.network));
  const error = state.survey?.inspection.error;
  if (error) throw new Refusal({ ...error, detail: error.message });
  if (needsConnect())
    throw new Refusal({ code: 'invalid', detail: 'the layers are not joined', fix: { connect: true } });
}

/** About a third of what buys everything. It holds still through small changes, so that their plans compare. */
function firstBudgetOf({ mostCost }: Survey): number | undefined {
  const { firstBudget: last = 0 } = state;
  if (mostCost === undefined) return state.firstBudget;
  if (last > mostCost / 5 && last < mostCost / 2) return last;
  const third = Number((mostCost / 3).toPrecision(2));
  return Number.isInteger(mostCost) ? Math.ceil(third) : third;
}

/** What a request must say for the question in force. The input says the rest itself. */
function question(): ParseOptions {
  const { budget, target, profit = false } = asked();
  return { ...state.options, budget, target, profit };
}

async function solve(files: Files, signal: AbortSignal): Promise<void> {
  const { network, survey } = state;
  const options = question();
  const fields = optionsToText(options);
  const name = JSON.stringify(fields);
  let plan = plans.get(name);
  if (!plan) {
    update({ work: { text: 'Finding the best plan', limitMs: options.timeLimitMs ?? survey?.timeLimitMs } });
    plan = (await (await post('page/plan', files, fields, signal)).json()) as Plan;
    signal.throwIfAborted();
    if (plans.size === MAX_KEPT_PLANS) plans.delete([...plans.keys()][0]);
    plans.set(name, plan);
  }
  update({ answer: { ...plan, options, network }, before: baseline });
}
