// Asks for the network and the plan that some options give. Answers are kept, so that no question is asked twice.
import type { File } from '../../../lib/options/inputs.ts';
import { optionTable } from '../../../lib/options/table.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { Solved, Survey } from '../../http/routes/page/messages.ts';
import { fixedMarks } from '../network/marks.ts';
import { Network } from '../network/network.ts';
import { asked } from '../study/asked.ts';
import { type Answer, type Surveyed, state, update } from '../study/state.ts';
import { keyOf, post, Refusal } from './client.ts';

/** The answers that were used last. */
class Recent<Kept> {
  readonly #kept = new Map<string, Kept>();
  readonly #most: number;

  constructor(most: number) {
    this.#most = most;
  }

  async get(key: string, fetchAnew: () => Promise<Kept>): Promise<Kept> {
    const found = this.#kept.get(key) ?? (await fetchAnew());
    this.#kept.delete(key);
    this.#kept.set(key, found);
    if (this.#kept.size > this.#most) this.#kept.delete([...this.#kept.keys()][0]);
    return found;
  }
}

const surveys = new Recent<Surveyed>(8);
const plans = new Recent<Solved>(200);

/** These change the plan, but neither the network nor its marks. */
const OF_THE_PLAN: string[] = [
  ...optionTable.filter(({ group }) => group === 'money').map(({ name }) => name),
  ...['budget', 'target', 'profit', 'sequence', 'gap', 'timeLimitMs'],
];

export function surveyFor(input: File, given: ParseOptions, signal: AbortSignal): Promise<Surveyed> {
  const options: ParseOptions = Object.fromEntries(
    Object.entries(given).filter(([name]) => !OF_THE_PLAN.includes(name)),
  );
  return surveys.get(keyOf({ input, options }), async () => {
    update({ work: { text: 'Reading the input' } });
    const { survey: last, network: held } = state;
    const fields = { key: (held && last?.key) ?? '' };
    const { drawing, ...survey }: Survey = await (
      await post('page/network', { input, options, fields }, signal)
    ).json();
    const network = survey.key === fields.key ? held : drawing && new Network(drawing);
    return {
      survey,
      network,
      fixed: network && survey.marks && fixedMarks(network, survey.marks, asked(options, survey)),
    };
  });
}

/** Throws what the survey found wrong. */
export async function answerFor(
  input: File,
  given: ParseOptions,
  surveyed: Surveyed,
  signal: AbortSignal,
): Promise<Answer> {
  const { survey } = surveyed;
  const { error } = survey.inspection;
  if (error) throw new Refusal({ ...error, detail: error.message });
  // The server takes the goal from the request alone.
  const { budget, target, profit = false } = asked(given, survey);
  const options = { ...given, budget, target, profit: profit || (survey.question?.profit ? false : undefined) };
  const plan = await plans.get(keyOf({ input, options }), async () => {
    update({ work: { text: 'Finding the best plan', limitMs: options.timeLimitMs ?? survey.timeLimitMs } });
    return (await post('page/plan', { input, options }, signal)).json();
  });
  return { ...plan, ...surveyed, options };
}
