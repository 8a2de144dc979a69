// The price of a metre, as a table: one for all streets, or one for each value of a property.
import { amount } from '../../../lib/options/kinds/amounts.ts';
import { type Rates, ratesOf } from '../../../lib/options/kinds/maps.ts';
import { byId, element, keptRows, type Row, setText } from '../dom.ts';
import type { Network } from '../network/network.ts';
import { unitsInForce } from '../study/asked.ts';
import { change } from '../study/edit.ts';
import { state, watch } from '../study/state.ts';
import { amountField, asTyped, showTyped } from './typing.ts';

/** A property with more values than this names streets, and does not sort them. */
const MAX_VALUES = 24;
const OTHERS = '*';

const list = byId<HTMLSelectElement>('rate-property');
/** The property that was chosen, while no rate is by it yet. */
let chosen = '';

function ratesInForce(): Rates {
  const { rate } = state.options;
  return rate === undefined ? { byText: new Map() } : ratesOf(rate);
}

export function watchRates(): void {
  const showRows = keptRows('rates', rateRow);
  const show = (): void => {
    const { network, survey, options } = state;
    const { property = chosen, byText } = ratesInForce();
    const valuesOf = network ? streetValues(network) : new Map<string, string[]>();
    const properties = new Set(['', ...valuesOf.keys(), property]);
    const entries = [...properties].map((value) => element('option', { value }, value || 'nothing: one price'));
    list.replaceChildren(...entries);
    list.value = property;
    showRows([...new Set([...(valuesOf.get(property) ?? []), ...byText.keys(), OTHERS])]);
    byId('street-prices').hidden = !network?.drawing.metres && options.rate === undefined;
    const unit = unitsInForce().cost;
    const what = survey?.sizes?.length ? 'Digging, on top of the price of the pipe' : 'What a metre of street costs';
    setText('rates-note', `${what}${unit && unit !== 'm' ? `, in ${unit}` : ''}.`);
  };
  list.onchange = () => {
    const { property, otherwise } = ratesInForce();
    chosen = list.value;
    if (property === undefined) show();
    else change({ rate: otherwise });
  };
  watch(['network'], () => {
    if (!state.network) chosen = '';
  });
  watch(['options', 'network', 'survey'], show);
}

function rateRow(): Row<string> {
  let value = OTHERS;
  const label = element('span');
  const field = amountField((rate) => {
    const { byText, otherwise } = ratesInForce();
    const rates = new Map<string, number | undefined>([...byText, [OTHERS, otherwise]]).set(value, rate);
    const pairs = [...rates].flatMap(([text, rate]) => (rate === undefined ? [] : `${text}=${amount.write(rate)}`));
    const isByProperty = pairs.some((pair) => !pair.startsWith(`${OTHERS}=`));
    chosen = list.value;
    change({ rate: isByProperty ? `${chosen}:${pairs}` : rates.get(OTHERS) });
  });
  return {
    element: element('li', {}, element('label', {}, label, field)),
    show(text) {
      value = text;
      const { byText, otherwise } = ratesInForce();
      label.textContent = text !== OTHERS ? text : list.value ? 'All others' : 'All streets';
      field.id = text === OTHERS ? 'option-rate' : '';
      field.placeholder = text === OTHERS ? '' : asTyped(otherwise);
      showTyped(field, asTyped(text === OTHERS ? otherwise : byText.get(text)));
    },
  };
}

const known = new WeakMap<Network, Map<string, string[]>>();

/** The values of each property that sorts the streets into a few kinds. One with `,` or `=` cannot be given a rate. */
function streetValues(network: Network): Map<string, string[]> {
  const { columns = [], rows = [] } = network.drawing.features.properties ?? {};
  const sort = (): [string, string[]][] => {
    const streets = rows.filter((_, feature) => network.piecesOf[feature]);
    return columns.flatMap((name, column): [string, string[]][] => {
      const values = [...new Set(streets.map((row) => row[column]))].filter((text) => text && !/[,=…]/.test(text));
      const sorts = values.length > 0 && values.length <= MAX_VALUES && !/^(id|name)$/i.test(name);
      return sorts ? [[name, values.sort()]] : [];
    });
  };
  if (!known.has(network)) known.set(network, new Map(sort()));
  return known.get(network) as Map<string, string[]>;
}
