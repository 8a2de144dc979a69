// Which question is asked, and its amounts as typed.
import { amount, share } from '../../../lib/options/kinds/amounts.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import { byId, setText } from '../dom.ts';
import { onTyped, showTyped } from '../input/typing.ts';
import { change } from '../study/run.ts';
import { asked, type Goal, goalOf, needsConnect, state, watch } from '../study/state.ts';
import { tidy } from '../wording.ts';

const notes: Record<Goal, string> = {
  budget: 'Type an amount, such as 750k or 1.2M, or drag along the curve.',
  target: '',
  profit: 'Profit is value less cost, so the two must be in one unit.',
};

const budgetField = byId<HTMLInputElement>('budget');
const targetField = byId<HTMLInputElement>('target');
const choices = [...byId('goals').querySelectorAll('input')];

/** The goal in force, with these amounts. All three are given, since they are set as a whole. */
export function goalWith(changes: ParseOptions): ParseOptions {
  const { budget, target, profit = false } = asked();
  return { budget, target, profit, ...changes };
}

export function watchGoal(): void {
  let lastBudget: number | undefined;
  watch(['files'], () => {
    lastBudget = undefined;
  });
  for (const choice of choices)
    choice.addEventListener('change', () => {
      if (goalOf(asked()) === 'budget') lastBudget = asked().budget;
      const goals: Record<Goal, ParseOptions> = {
        budget: { budget: lastBudget },
        target: { target: Number((state.answer?.figures.value || totalValue() / 2).toPrecision(2)) },
        profit: { profit: true },
      };
      change({ budget: undefined, target: undefined, profit: false, ...goals[choice.value as Goal] });
    });

  onTyped(budgetField, (text, warnings) => {
    const isOptional = goalOf(asked()) !== 'budget';
    change(goalWith({ budget: !text && isOptional ? undefined : amount.read(text, 'budget', warnings) }));
  });
  onTyped(targetField, (text, warnings) => {
    const isShare = text.endsWith('%');
    const target = isShare
      ? tidy(share.read(text, 'target', warnings) * totalValue())
      : amount.read(text, 'target', warnings);
    change(goalWith({ target }));
  });
  watch(['options', 'survey', 'firstBudget'], showGoal);
}

const totalValue = (): number => state.survey?.inspection.totalValue ?? 0;

function showGoal(): void {
  const options = asked();
  const goal = goalOf(options);
  byId('dock').hidden = state.survey?.key === undefined || needsConnect();
  byId('dock').dataset.goal = goal;
  for (const choice of choices) choice.checked = choice.value === goal;
  byId('target-field').hidden = goal !== 'target';
  setText('budget-label', goal === 'budget' ? 'Budget' : 'Budget, if any');
  setText('goal-note', notes[goal]);
  budgetField.placeholder = goal === 'budget' ? 'such as 750k' : 'no limit';
  showTyped(budgetField, spaced(options.budget));
  showTyped(targetField, typeof options.target === 'string' ? options.target : spaced(options.target));
}

/** Thousands are set apart by spaces, which mean the same in every country. */
function spaced(number: number | undefined): string {
  if (number === undefined) return '';
  return amount.write(number).replace(/^\d{5,}(?=\.|$)/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ' '));
}
