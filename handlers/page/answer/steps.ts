// The first steps of the build order. In a town, a step is a building joined.
import { tidy } from '../../../lib/network/decimals.ts';
import { figure } from '../../../lib/write/numbers.ts';
import { button, byId, element, setText } from '../dom.ts';
import { reveal } from '../map/card.ts';
import { nodeSpot } from '../network/spots.ts';
import { state, watch } from '../study/state.ts';

const MAX_ROWS = 200;

export function watchSteps(): void {
  const part = byId<HTMLDetailsElement>('order');
  const show = (): void => {
    const { answer } = state;
    const network = answer?.network;
    part.hidden = !network;
    if (!network || !part.open) return;
    const { nodes, edges, paid, figures } = answer;
    const sources = nodes.length - edges.length;
    const costs = nodes.map((node, i) => (paid[i - sources] ?? 0) + (network.drawing.nodeCost?.[node] ?? 0));
    // What the edges and nodes do not account for is the cost of the sources.
    let spent = costs.reduce((left, cost) => left - cost, figures.cost);
    const steps = nodes.flatMap((node, i) => {
      spent += costs[i];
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
