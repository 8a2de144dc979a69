// The price list, as a table. Its last row is blank, for one more size.
import { checkSizes } from '../../../lib/options/kinds/sizes.ts';
import type { Size } from '../../../lib/types.ts';
import { button, byId, element, keptRows, type Row, setText } from '../dom.ts';
import { choose } from '../input/ways-in.ts';
import { unitsInForce } from '../study/asked.ts';
import { change } from '../study/edit.ts';
import { state, watch } from '../study/state.ts';
import { titled } from '../wording.ts';
import { amountField, asTyped, showTyped, textField } from './typing.ts';

/** Those that were typed, or else those that the server read from a file. */
function sizesInForce(): readonly Size[] {
  const { sizes } = state.options;
  return Array.isArray(sizes) ? sizes : (state.survey?.sizes ?? []);
}

const setSizes = (sizes: Partial<Size>[]): void => change({ sizes: sizes.length > 0 ? checkSizes(sizes) : undefined });

export function watchSizes(): void {
  const showRows = keptRows('sizes', sizeRow);
  byId('option-sizes').onclick = () => choose('sizes');
  watch(['options', 'survey'], () => {
    const { load, cost } = unitsInForce();
    setText('sizes-capacity', titled('Carries', load));
    setText('sizes-rate', `${cost && cost !== 'm' ? cost : 'Price'} per m`);
    showRows([...sizesInForce().keys(), sizesInForce().length]);
  });
}

function sizeRow(): Row<number> {
  let index = 0;
  /** What has been typed in the blank row, until it is whole. */
  let draft: Partial<Size> = {};
  const enter = (changes: Partial<Size>): void => {
    const sizes: Partial<Size>[] = [...sizesInForce()];
    const isNew = index === sizes.length;
    sizes[index] = { ...(isNew ? draft : sizes[index]), ...changes };
    draft = isNew ? sizes[index] : {};
    if (isNew && !(draft.name && draft.capacity !== undefined && draft.rate !== undefined)) return;
    setSizes(sizes);
    draft = {};
  };
  const name = textField((text) => enter({ name: text }));
  const capacity = amountField((found) => enter({ capacity: found }));
  const rate = amountField((found) => enter({ rate: found }));
  const remove = button('×', () => setSizes(sizesInForce().filter((_, i) => i !== index)), { className: 'quiet' });
  return {
    element: element('li', {}, name, capacity, rate, remove),
    show(at) {
      index = at;
      const size: Size | undefined = sizesInForce()[at];
      const which = size ? String(size.name) : 'a new size';
      for (const [field, term] of [
        [name, 'Name'],
        [capacity, 'Capacity'],
        [rate, 'Price'],
      ] as const)
        field.ariaLabel = `${term} of ${which}`;
      name.placeholder = size ? '' : 'one more';
      showTyped(name, String(size?.name ?? ''));
      showTyped(capacity, asTyped(size?.capacity));
      showTyped(rate, asTyped(size?.rate));
      Object.assign(remove, { hidden: !size, ariaLabel: `Remove ${which}` });
    },
  };
}
