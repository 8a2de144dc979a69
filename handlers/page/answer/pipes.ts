// How much of each size the plan lays. It is the key to the widths on the map too.
import { lengthText } from '../../../lib/write/account/facts.ts';
import { figure } from '../../../lib/write/numbers.ts';
import { byId, element, setText } from '../dom.ts';
import { widthOfSize } from '../map/paint/overlay.ts';
import { unitsInForce } from '../study/asked.ts';
import { state, watch } from '../study/state.ts';
import { titled } from '../wording.ts';

const SWATCH_PIXELS = 2;

export function watchPipes(): void {
  watch(['answer'], () => {
    const { answer } = state;
    const { sizes = [] } = answer?.survey ?? {};
    const lengths = answer?.network?.drawing.length;
    byId('pipes-part').hidden = !answer?.size?.some((size) => size >= 0) || !lengths;
    if (!answer?.size || !lengths) return;
    const totals = sizes.map(() => ({ length: 0, cost: 0, isUsed: false }));
    for (const [i, size] of answer.size.entries()) {
      if (size < 0) continue;
      const { length, cost } = totals[size];
      totals[size] = { length: length + lengths[answer.edges[i]], cost: cost + answer.paid[i], isUsed: true };
    }
    const units = unitsInForce();
    const widthOf = widthOfSize(answer);
    const rows = totals.flatMap(({ length, cost, isUsed }, size) => {
      if (!isUsed) return [];
      const swatch = element('span', { className: 'swatch' });
      swatch.style.height = `${SWATCH_PIXELS * widthOf(size)}px`;
      const cells = [lengthText(length, units), figure(cost)];
      return element(
        'tr',
        {},
        element('td', {}, swatch, String(sizes[size].name)),
        ...cells.map((cell) => element('td', {}, cell)),
      );
    });
    byId('pipes').replaceChildren(...rows);
    setText('pipes-cost', titled('Cost', units.cost));
  });
}
