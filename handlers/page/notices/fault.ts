// What went wrong, or what the study needs next, and the ways on from it.
import { InputError } from '../../../lib/errors.ts';
import { button, byId, refill, setText } from '../dom.ts';
import { canEdit, edit } from '../input/editor.ts';
import { Refusal } from '../server/client.ts';
import { NextStep } from '../server/next-step.ts';
import { Cancelled, refresh } from '../server/run.ts';
import { undo } from '../study/edit.ts';
import { filesInUse } from '../study/files.ts';
import { state, update, watch } from '../study/state.ts';
import { excerpt, lineOf } from './excerpt.ts';
import { messageParts } from './message.ts';
import { askFor } from './requests.ts';
import { type Explanation, fixButton, unmarkButton } from './ways-on.ts';

const titles: Record<string, string> = {
  malformed: 'The input cannot be read',
  invalid: 'Something needs mending',
  unknown_node: 'A name was not found',
  duplicate_node: 'A node is listed twice',
  cycle: 'The network has loops',
  infeasible: 'No plan is possible',
  undecided: 'No plan was found in time',
  too_large: 'Too large for one request',
};

export function watchFault(): void {
  watch(['fault'], () => {
    const { fault } = state;
    byId('fault').hidden = !fault;
    if (!fault) return;
    const { title, detail, ways, isCalm, line } = fault instanceof NextStep ? askFor(fault) : explain(fault);
    byId('fault').classList.toggle('step', isCalm);
    setText('fault-title', title);
    byId('fault-detail').replaceChildren(...detail);
    byId('excerpt').replaceChildren(...(line ? excerpt(line) : []));
    refill(
      'ways',
      ways.filter((way) => way instanceof HTMLElement),
    );
    if (document.activeElement === document.body) byId('ways').querySelector<HTMLElement>('.primary')?.focus();
  });
}

function explain(fault: Error): Explanation {
  const { study, answer, past, survey } = state;
  const problem = fault instanceof Refusal ? fault.problem : {};
  const title = titles[(fault instanceof InputError ? fault : problem).code ?? ''];
  const isCalm = Boolean(problem.fix?.loops) || fault instanceof Cancelled;
  const line = fault instanceof Refusal && !isCalm && survey?.inspection.error ? lineOf(problem) : undefined;
  // A file that could not be taken, or a download that failed, leaves the study as it was.
  const isAside = answer !== undefined || !study || fault instanceof InputError;
  return {
    title: title ?? (fault instanceof Cancelled ? 'Cancelled' : 'That did not work'),
    detail: messageParts(fault.message),
    isCalm,
    line,
    ways: [
      problem.fix && fixButton(problem.fix, 'primary'),
      !isAside && unmarkButton(problem),
      line && canEdit(filesInUse()[line.slot] ?? '') && button('Go to the line', () => edit(line.slot, line.line)),
      !isAside && !title && button('Try again', refresh),
      !isAside && past.at(-1)?.study && button('Undo the last change', undo),
      isAside && button('Close', () => (answer || !study ? update({ fault: undefined }) : refresh())),
    ],
  };
}
