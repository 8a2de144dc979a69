// The first steps of the build order. In a town, a step is a building joined.
import { button, byId, element, setText } from '../dom.ts';
import { reveal } from '../map/card.ts';
import { marksOf } from '../study/marks.ts';
import { nodeSpot } from '../study/spots.ts';
import { state, watch } from '../study/state.ts';
import { figure, tidy } from '../wording.ts';

const MAX_ROWS = 200;

export function watchSteps(): void {
  const part = byId<HTMLDetailsElement>('order');
  const show = (): void => {
    const { answer } = state;
    const network = answer?.network;
    part.hidden = !network;
    if (!network || !part.open) return;
    const { nodes, edges, figures } = answer;
    const built = new Set(marksOf(network).built);
    const costs = edges.map((edge) => (built.has(edge) ? 0 : network.drawing.cost[edge]));
    const starts = nodes.length - edges.length;
    // What the edges do not account for is the cost of opening the sources.
    let spent = costs.reduce((left, cost) => left - cost, figures.cost);
    const steps = nodes.flatMap((node, i) => {
      spent += costs[i - starts] ?? 0;
      return network.isPlace(node) ? [{ node, spent }] : [];
    });
    const rows = steps.slice(0, MAX_ROWS).map(({ node, spent }) => {
      const name = button(network.nodeName(node), () => reveal(nodeSpot(network, node)), { className: 'link' });
      const cells = [name, figure(network.drawing.value[node]), figure(Math.abs(tidy(spent, figures.cost)))];
      return element('tr', {}, ...cells.map((cell) => element('td', {}, cell)));
    });
    byId('steps').replaceChildren(...rows);
    const note = `These are the first ${MAX_ROWS} of ${figure(steps.length)}. The downloads hold them all.`;
    setText('steps-note', steps.length > MAX_ROWS ? note : '');
  };
  part.addEventListener('toggle', show);
  watch(['answer'], show);
}
