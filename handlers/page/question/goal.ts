// Which question is asked, and its amounts as typed.
import { amount, amountOrShare, shareIn } from '../../../lib/options/kinds/amounts.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import { percent, withUnit } from '../../../lib/write/numbers.ts';
import { button, byId, goTo, setText } from '../dom.ts';
import { asTyped, onTyped, readTyped, showTyped } from '../forms/typing.ts';
import { isUnjoined } from '../server/next-step.ts';
import { asked, costsAreMetres, type Goal, goalOf, goalWith, unitsInForce } from '../study/asked.ts';
import { change } from '../study/edit.ts';
import { state, watch } from '../study/state.ts';
import { titled } from '../wording.ts';

const budgetField = byId<HTMLInputElement>('budget');
const targetField = byId<HTMLInputElement>('target');
const choices = [...byId('goals').querySelectorAll('input')];

export const reachableValue = (): number => state.survey?.reachableValue ?? 0;

/** As an amount, even if it was given as a share. */
export function targetAmount(): number | undefined {
  const { target } = asked();
  return typeof target === 'string' ? (shareIn(target, 'target') ?? 0) * reachableValue() : target;
}

export function watchGoal(): void {
  let lastBudget: number | undefined;
  watch(['network'], () => {
    if (!state.network) lastBudget = undefined;
  });
  for (const choice of choices)
    choice.addEventListener('change', () => {
      if (goalOf(asked()) === 'budget') lastBudget = asked().budget;
      const goals: Record<Goal, ParseOptions> = {
        budget: { budget: lastBudget },
        target: { target: Number((state.answer?.figures.value || reachableValue() / 2).toPrecision(2)) },
        profit: { profit: true },
      };
      change(goalWith({ budget: undefined, target: undefined, profit: false, ...goals[choice.value as Goal] }));
    });

  onTyped(budgetField, (text, warnings) => {
    const isOptional = goalOf(asked()) !== 'budget';
    change(goalWith({ budget: !text && isOptional ? undefined : readTyped(amount, text, 'budget', warnings) }));
  });
  onTyped(targetField, (text, warnings) =>
    change(goalWith({ target: readTyped(amountOrShare, text, 'target', warnings) })),
  );
  watch(['options', 'survey', 'fault', 'comparison'], showGoal);
}

function showGoal(): void {
  const options = asked();
  const goal = goalOf(options);
  const units = unitsInForce();
  byId('dock').hidden = state.survey?.key === undefined || isUnjoined() || state.comparison !== undefined;
  byId('dock').dataset.goal = goal;
  for (const choice of choices) choice.checked = choice.value === goal;
  byId('target-field').hidden = goal !== 'target';
  setText('target-label', titled('Value to reach', units.value));
  setText('budget-label', titled('Budget', costsAreMetres() ? 'in metres' : units.cost));
  byId('goal-note').replaceChildren(...noteOn(goal));
  budgetField.placeholder = goal === 'budget' ? 'such as 750k' : 'no limit';
  showTyped(budgetField, asTyped(options.budget));
  showTyped(targetField, typeof options.target === 'string' ? options.target : asTyped(options.target));
}

function noteOn(goal: Goal): (string | Node)[] {
  const linkTo = (text: string, id: string): Node => button(text, () => goTo(byId(id)), { className: 'link' });
  const { target, price } = asked();
  const { value: unit } = unitsInForce();
  if (goal === 'target') {
    const [wanted, all] = [targetAmount() ?? 0, `the ${withUnit(reachableValue(), unit)} that can be reached`];
    if (typeof target === 'string') return [`${target} of ${all} is ${withUnit(wanted, unit)}.`];
    return [`That is ${percent(wanted / (reachableValue() || 1))} of ${all}.`];
  }
  if (costsAreMetres()) return ['No price is set, so each cost is a length. ', linkTo('Set a price', 'option-rate')];
  if (goal === 'budget') return ['Type an amount, such as 750k or 1.2M, or drag along the curve.'];
  if (price !== undefined) return ['Profit is the net present value, over the life of the network.'];
  return ['Profit is value less cost. If the value is not money, ', linkTo('give it a price', 'option-price'), '.'];
}
