// A field for each option of the library's table, but for those that have controls of their own.
import { type Group, optionTable } from '../../../lib/options/table.ts';
import type { OptionName } from '../../../lib/options/types.ts';
import { exact } from '../../../lib/write/numbers.ts';
import { byId, element } from '../dom.ts';
import { asked } from '../study/asked.ts';
import { change } from '../study/edit.ts';
import { state, watch } from '../study/state.ts';
import { inOneWord, labelOf } from '../wording.ts';
import { readTyped, showTyped, textField } from './typing.ts';

type Option = (typeof optionTable)[number];

const ELSEWHERE: OptionName[] = ['budget', 'target', 'profit', 'columns', 'rate', 'sizes', 'units'];
/** By the element that holds their fields, in the tab of prices. */
const PRICES: Record<string, OptionName[]> = {
  'line-prices': ['serviceRate', 'connectionCost'],
  money: ['price', 'upkeep', 'years', 'interest'],
};
/** Where the table's own words speak of typed syntax. */
const hints: Partial<Record<OptionName, string>> = { serviceRate: 'If left blank, it costs what a street does' };
const NO_SOURCE = { root: undefined, rootAt: undefined, sources: undefined };
const titles: Record<Group, string> = {
  map: 'Joining the map',
  question: 'Sources, marks and order',
  loads: 'Loads',
  money: 'Money',
  search: 'Search',
  reading: 'Reading',
};

export function watchOptions(): void {
  for (const [id, names] of Object.entries(PRICES))
    byId(id).append(...optionTable.filter(({ name }) => names.includes(name)).map(fieldFor));
  const placed = [...ELSEWHERE, ...Object.values(PRICES).flat()];
  for (const [group, title] of Object.entries(titles)) {
    const fields = optionTable
      .filter((option) => option.group === group && !placed.includes(option.name))
      .map(fieldFor);
    if (fields.length > 0) byId('options').append(element('details', {}, element('summary', {}, title), ...fields));
  }
}

function fieldFor(option: Option): HTMLElement {
  const { name, kind, description } = option;
  const control = kind.type === 'boolean' ? switchFor(option) : kind.choices ? listFor(option) : boxFor(option);
  const hint = element('p', { className: 'hint', id: `about-${name}` }, `${hints[name] ?? inOneWord(description)}.`);
  control.id = `option-${name}`;
  control.setAttribute('aria-describedby', hint.id);
  const label = element('label', { htmlFor: control.id }, labelOf(name));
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
function boxFor(option: Option): HTMLElement {
  const { name, kind, example } = option;
  const box = textField((text, warnings) => {
    // One way of giving the sources takes the place of the others.
    const cleared = text && name in NO_SOURCE ? NO_SOURCE : {};
    const found = !text
      ? undefined
      : kind.type === 'string'
        ? kind.read(text, name, warnings)
        : readTyped(kind, text, name, warnings);
    change({ ...cleared, [name]: found });
  });
  watch(['options', 'survey'], () => {
    const [given, inForce] = [state.options[name], asked()[name]];
    showTyped(box, given === undefined ? '' : written(option, given));
    const isInputs = given === undefined && inForce !== undefined;
    box.placeholder = isInputs ? `${written(option, inForce)}, as the input says` : `such as ${example}`;
  });
  return box;
}

function written({ kind, example }: Option, found: unknown): string {
  if (typeof found === 'string') return found;
  if (typeof found !== 'number' || kind.type === 'string') return kind.write(found).replace(/^\[\]$/, '');
  return example.endsWith('%') ? `${exact(100 * found)}%` : exact(found);
}
