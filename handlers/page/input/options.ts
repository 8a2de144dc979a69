// A field for each option of the library's table, but for those that have controls of their own.
import { type Group, optionTable } from '../../../lib/options/table.ts';
import type { OptionName } from '../../../lib/options/types.ts';
import { byId, element } from '../dom.ts';
import { change } from '../study/run.ts';
import { asked, state, watch } from '../study/state.ts';
import { sentence } from '../wording.ts';
import { onTyped, showTyped } from './typing.ts';

type Option = (typeof optionTable)[number];

const ELSEWHERE: OptionName[] = ['budget', 'target', 'profit', 'columns'];
const NO_START = { root: undefined, rootAt: undefined, sources: undefined };
const titles: Record<Group, string> = {
  map: 'Map and prices',
  question: 'Start, marks and order',
  loads: 'Loads',
  money: 'Money',
  search: 'Search',
  reading: 'Reading',
};

/** `serviceRate` is "Service rate". */
export function labelOf({ flag }: Pick<Option, 'flag'>): string {
  return flag === 'crs' ? 'Coordinate system' : sentence(flag.replaceAll('-', ' '));
}

export function watchOptions(): void {
  for (const [group, title] of Object.entries(titles)) {
    const fields = optionTable.filter((option) => option.group === group && !ELSEWHERE.includes(option.name));
    byId('options').append(element('details', {}, element('summary', {}, title), ...fields.map(fieldFor)));
  }
}

function fieldFor(option: Option): HTMLElement {
  const { name, kind, description } = option;
  const control = kind.type === 'boolean' ? switchFor(option) : kind.choices ? listFor(option) : boxFor(option);
  const hint = element('p', { className: 'hint', id: `about-${name}` }, `${description}.`);
  control.id = `option-${name}`;
  control.setAttribute('aria-describedby', hint.id);
  const label = element('label', { htmlFor: control.id }, labelOf(option));
  return element('div', { className: `field ${kind.type}` }, label, control, hint);
}

function switchFor({ name }: Option): HTMLElement {
  const box = element('input', { type: 'checkbox', onchange: () => change({ [name]: box.checked }) });
  watch(['options', 'survey'], () => {
    box.checked = Boolean(asked()[name]);
  });
  return box;
}

function listFor({ name, kind }: Option): HTMLElement {
  const entries = ['', ...(kind.choices ?? [])].map((value) => element('option', { value }, value || 'automatic'));
  const list = element('select', { onchange: () => change({ [name]: list.value || undefined }) }, ...entries);
  watch(['options'], () => {
    list.value = String(state.options[name] ?? '');
  });
  return list;
}

/** What the input itself says shows through while the box is empty. */
function boxFor({ name, kind, example }: Option): HTMLElement {
  const box = element('input', { type: 'text', autocapitalize: 'off', spellcheck: false });
  onTyped(box, (text, warnings) => {
    // One way of giving the start takes the place of the others.
    const cleared = text && name in NO_START ? NO_START : {};
    change({ ...cleared, [name]: text ? kind.read(text, name, warnings) : undefined });
  });
  watch(['options', 'survey'], () => {
    const [given, inForce] = [state.options[name], asked()[name]];
    showTyped(box, given === undefined ? '' : kind.write(given).replace(/^\[\]$/, ''));
    box.placeholder =
      given === undefined && inForce !== undefined ? `${kind.write(inForce)}, as the input says` : `such as ${example}`;
  });
  return box;
}
