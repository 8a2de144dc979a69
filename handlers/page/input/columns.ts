// A list for each role, from which another column can be chosen. An amount may be a number or a product too.
import { amountTable } from '../../../lib/options/amounts.ts';
import { type Role, roles } from '../../../lib/options/types.ts';
import type { Findings } from '../../../lib/read/inspect.ts';
import { byId, element, refill } from '../dom.ts';
import { textField } from '../forms/typing.ts';
import { change } from '../study/edit.ts';
import { state } from '../study/state.ts';
import { labelOf } from '../wording.ts';

const roleNames: Partial<Record<Role, string>> = { sources: 'Sources', capacity: 'Capacity' };
/** No column has this name. */
const FORMULA = '\0';

export function showColumns({ columns = {}, unused = [], format }: Findings): void {
  const names = [...new Set([...Object.values(columns), ...unused])].filter((name) => name !== 'geometry');
  byId('columns-part').hidden = format === 'text' || (names.length === 0 && !state.options.columns);
  const hasEnds = format === 'table' && !state.network?.drawing.connected;
  const main: Role[] = hasEnds ? ['from', 'to', 'cost', 'value'] : ['cost', 'value'];
  if (columns.load !== undefined || state.options.sizes !== undefined) main.push('load');
  const fieldOf = (role: Role): HTMLElement => listFor(role, names, columns[role]);
  refill('columns', main.map(fieldOf));
  refill('other-columns', roles.filter((role) => !main.includes(role)).map(fieldOf));
}

function setColumn(role: Role, name: string): void {
  const pairs = Object.entries({ ...state.options.columns, [role]: name }).filter(([, given]) => given);
  change({ columns: pairs.length > 0 ? Object.fromEntries(pairs) : undefined });
}

function listFor(role: Role, names: string[], found = 'none'): HTMLElement {
  const chosen = state.options.columns?.[role] ?? '';
  const label = roleNames[role] ?? labelOf(role);
  const entries = new Map([
    ['', chosen ? 'automatic' : `${found === 'geometry' ? 'length' : found} (automatic)`],
    ...names.map((name) => [name, name] as const),
    ['none', 'none'],
  ]);
  if (role === 'cost') entries.set('geometry', 'length of the line');
  if (!entries.has(chosen)) entries.set(chosen, chosen);
  if (amountTable.some((amount) => amount.role === role)) entries.set(FORMULA, 'a number or a product…');

  const options = [...entries].map(([value, text]) => element('option', { value, selected: value === chosen }, text));
  const list = element('select', { ariaLabel: `${label} column` }, ...options);
  const formula = textField((text) => setColumn(role, text));
  Object.assign(formula, { hidden: true, placeholder: 'such as area*0.12', ariaLabel: `${label} as a product` });
  list.onchange = () => {
    formula.hidden = list.value !== FORMULA;
    if (formula.hidden) setColumn(role, list.value);
    else formula.focus();
  };
  return element('div', { className: 'column' }, element('span', {}, label), list, formula);
}
