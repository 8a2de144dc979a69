import { capital } from '../../../lib/write/account/words.ts';
import { byId, element } from '../dom.ts';
import { asked } from '../study/asked.ts';
import { change } from '../study/edit.ts';
import { watch } from '../study/state.ts';
import { showTyped, textField } from './typing.ts';

const examples = { value: 'MWh', load: 'kW', cost: 'EUR', length: 'm' } as const;

export function watchUnits(): void {
  for (const name of Object.keys(examples) as (keyof typeof examples)[]) {
    const field = textField((text) => {
      const units = Object.entries({ ...asked().units, [name]: text }).filter(([, unit]) => unit);
      change({ units: units.length > 0 ? Object.fromEntries(units) : undefined });
    });
    Object.assign(field, { placeholder: examples[name], ariaLabel: `Unit of ${name}` });
    if (name === 'value') field.id = 'option-units';
    byId('units').append(element('label', { className: 'field' }, capital(name), field));
    watch(['options', 'survey'], () => showTyped(field, asked().units?.[name] ?? ''));
  }
}
