// What went wrong, and the ways on from it.
import { optionTable } from '../../../lib/options/table.ts';
import { withFix } from '../../../lib/options/text.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import { button, byId, refill, setText } from '../dom.ts';
import { canEdit, edit } from '../input/editor.ts';
import { labelOf } from '../input/options.ts';
import { goalWith } from '../question/goal.ts';
import { Refusal } from '../study/client.ts';
import { Cancelled, change, refresh, undo } from '../study/run.ts';
import { state, update, watch } from '../study/state.ts';
import { sentence } from '../wording.ts';
import { excerpt, lineOf } from './excerpt.ts';
import { messageParts } from './message.ts';

const titles: Record<string, string> = {
  malformed: 'The input cannot be read',
  invalid: 'The input is not valid',
  unknown_node: 'A node is missing',
  duplicate_node: 'A node is listed twice',
  cycle: 'The network has loops',
  infeasible: 'No plan is possible',
  undecided: 'No plan was found in time',
  too_large: 'Too large for one request',
};

const ABOUT_CONNECT =
  'The streets can be joined where they meet, and each building given a service line to the nearest of them. ' +
  'Your files stay as they are.';

const switches: Record<string, string> = {
  loops: 'allow loops',
  connect: 'join the streets and buildings',
  junctions: 'take unlisted nodes as junctions',
  repeats: 'add up repeated nodes',
};

export function watchFault(): void {
  watch(['fault'], () => {
    const { fault, files, history } = state;
    byId('fault').hidden = !fault;
    if (!fault) return;
    const problem = fault instanceof Refusal ? fault.problem : {};
    const fix: ParseOptions | undefined = problem.fix;
    // These two are no fault of the file, but a step that the user must agree to.
    const isStep = Boolean(fix?.connect || fix?.loops);
    const title = fix?.connect ? 'These layers are not a network yet' : titles[problem.code ?? ''];
    byId('fault').classList.toggle('step', isStep || fault instanceof Cancelled);
    setText('fault-title', title ?? (fault instanceof Cancelled ? 'Cancelled' : 'That did not work'));
    byId('fault-detail').replaceChildren(...(fix?.connect ? [ABOUT_CONNECT] : messageParts(fault.message)));

    const place = files && !isStep && state.survey?.inspection.error ? lineOf(files, problem) : undefined;
    const source = place && files?.[place.slot];
    byId('excerpt').replaceChildren(...(place ? excerpt(place) : []));
    const ways = [
      fix && button(fixLabel(fix), (event) => applyFix(fix, event), { className: 'primary' }),
      fix?.connect &&
        state.survey?.key !== undefined &&
        button('Leave them as they are', () => change({ connect: false })),
      source && canEdit(source) && button('Go to the line', () => edit(place.slot, place.line)),
      files && !state.answer && !titles[problem.code ?? ''] && button('Try again', refresh),
      history.length > 0 && !state.answer && button('Undo the last change', undo),
      (state.answer || !files) && button('Close', () => update({ fault: undefined })),
    ];
    refill(
      'ways',
      ways.filter((way) => way instanceof HTMLElement),
    );
    if (fix && document.activeElement === document.body) byId('ways').querySelector('button')?.focus();
  });
}

function applyFix(fix: ParseOptions, { detail: clicks }: MouseEvent): void {
  const movesGoal = fix.budget !== undefined || fix.target !== undefined;
  change(withFix({ ...state.options, ...(movesGoal && goalWith({})) }, fix));
  // The button goes, and the keyboard needs somewhere to be.
  if (clicks === 0) byId('map').focus({ preventScroll: true });
}

function fixLabel(fix: ParseOptions): string {
  const parts = optionTable.flatMap((option) => {
    const value = fix[option.name];
    if (value === undefined) return [];
    if (value && switches[option.name]) return switches[option.name];
    const asRole = ([role, name]: [string, unknown]): string => `“${name}” as ${role}`;
    if (option.name === 'columns' || option.name === 'layers')
      return `take ${Object.entries(value).map(asRole).join(', ')}`;
    return `set ${labelOf(option).toLowerCase()} to ${option.kind.write(value)}`;
  });
  return sentence(parts.join(', and '));
}
