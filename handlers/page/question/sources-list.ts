// Each source, with its cost and capacity to type, and the load that the plan gives it.
import { capital } from '../../../lib/write/account/words.ts';
import { figure, withUnit } from '../../../lib/write/numbers.ts';
import { button, byId, element, keptRows, type Row, setText } from '../dom.ts';
import { amountField, asTyped, showTyped } from '../forms/typing.ts';
import { reveal } from '../map/card.ts';
import { chooseTool } from '../map/pointer.ts';
import { nodeSpot } from '../network/spots.ts';
import { asked, unitsInForce } from '../study/asked.ts';
import { change } from '../study/edit.ts';
import { state, watch } from '../study/state.ts';
import { titled } from '../wording.ts';
import {
  isOnlySource,
  type ShownSource,
  type SourceFigures,
  sourcesInForce,
  withFigure,
  withoutSource,
} from './sources.ts';

const MAX_ROWS = 40;

export function watchSourcesList(): void {
  const showRows = keptRows('sources', sourceRow);
  byId('add-source').onclick = () => chooseTool('source');
  watch(['options', 'survey', 'answer'], () => {
    const sources = sourcesInForce();
    showRows(sources.slice(0, MAX_ROWS));
    byId('add-source').hidden = !state.network;
    const more = sources.length > MAX_ROWS ? `And ${figure(sources.length - MAX_ROWS)} more.` : '';
    setText('sources-note', sources.length > 0 ? more : 'There is none yet, so the plan may lie anywhere.');
  });
}

function sourceRow(): Row<ShownSource> {
  let source: ShownSource;
  const name = button('', () => state.network && reveal(nodeSpot(state.network, source.node)), { className: 'link' });
  const remove = button('×', () => change(withoutSource(source) ?? {}), { className: 'quiet' });
  const use = element('span', { className: 'hint' });
  const meter = element('meter');
  const fields = (['cost', 'capacity', 'loadCost'] as const).map((figure) => {
    const [term, field] = [element('span'), amountField((found) => change(withFigure(source, figure, found)))];
    return { figure, term, field, label: element('label', {}, term, field) };
  });
  return {
    element: element(
      'li',
      {},
      element('div', { className: 'row' }, name, use, remove),
      meter,
      ...fields.map(({ label }) => label),
    ),
    show(shown) {
      source = shown;
      const units = unitsInForce();
      const title = state.network && source.node >= 0 ? state.network.nodeName(source.node) : String(source.id);
      Object.assign(name, { textContent: title, disabled: source.node < 0 });
      Object.assign(remove, { hidden: !withoutSource(source), ariaLabel: `Remove the source ${title}` });
      const usual: SourceFigures = { capacity: asked().capacity, loadCost: asked().loadCost };
      const own = isOnlySource(source) ? { ...source, ...usual } : source;
      const terms = {
        cost: titled('Cost', units.cost),
        capacity: titled('Capacity', units.load),
        loadCost: units.load ? `Cost per ${units.load}` : 'Cost of load',
      };
      for (const { figure, term, field, label } of fields) {
        term.textContent = terms[figure];
        const ariaLabel = `${figure === 'loadCost' ? terms[figure] : capital(figure)} ${figure === 'loadCost' ? 'at' : 'of'} ${title}`;
        const placeholder = asTyped(usual[figure]) || (figure === 'capacity' ? 'no limit' : 'none');
        Object.assign(field, { ariaLabel, placeholder, disabled: Boolean(source.isFixed) });
        showTyped(field, asTyped(own[figure]));
        label.hidden = figure === 'loadCost' && !state.network?.drawing.load && own.loadCost === undefined;
      }
      const load = loadOf(source);
      const max = source.capacity ?? usual.capacity;
      use.textContent = load === null ? 'not used' : load === undefined ? '' : `supplies ${withUnit(load, units.load)}`;
      const hidden = max === undefined || load === undefined;
      Object.assign(meter, { hidden, max: max ?? 1, value: load ?? 0, ariaLabel: `Capacity of ${title} in use` });
    },
  };
}

/** `null` if the plan does not use it. */
function loadOf({ node }: ShownSource): number | null | undefined {
  const { answer, network } = state;
  if (!answer || !network || answer.network !== network) return undefined;
  const at = answer.nodes.slice(0, answer.nodes.length - answer.edges.length).indexOf(node);
  return at < 0 ? null : answer.load?.[at];
}
