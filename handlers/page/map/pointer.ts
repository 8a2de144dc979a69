// What a click on the map does, or Enter at its middle: it depends on the tool that is chosen.
import { announce, byId, setText } from '../dom.ts';
import { actionsAt, startAction, type Tool } from '../question/actions.ts';
import { lacksStart } from '../study/marks.ts';
import type { Point } from '../study/network.ts';
import { change } from '../study/run.ts';
import { nameOf, type Spot, spotAt } from '../study/spots.ts';
import { state, update, watch } from '../study/state.ts';
import { pointedAt, view } from './camera.ts';
import { hover } from './sheet.ts';

const REACH_PIXELS = { mouse: 12, touch: 22 };
const ACTS_ON: Record<string, 'nodes' | 'edges'> = { built: 'edges', require: 'nodes' };

const prompts: Record<Tool | 'look', string> = {
  look: '',
  start: 'Click where the plan starts',
  require: 'Click what the plan must join',
  exclude: 'Click what the plan must keep out of',
  built: 'Click a line that exists already',
  source: 'Click another place to start from',
};

const map = byId('map');
const tools = [...byId('tools').querySelectorAll('input')];

const chosenTool = (): Tool | 'look' => tools.find(({ checked }) => checked)?.value as Tool | 'look';

export function watchPointer(): void {
  const reachOf = ({ pointerType }: Partial<PointerEvent>): number =>
    REACH_PIXELS[pointerType === 'touch' ? 'touch' : 'mouse'];
  map.addEventListener('click', (event) => act(pointedAt(event), reachOf(event)));
  map.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    act(pointedAt(), REACH_PIXELS.touch);
    if (state.selected) byId('card').focus({ preventScroll: true });
  });
  map.addEventListener('pointermove', (event) => {
    const isPointing = event.pointerType === 'mouse' && event.buttons === 0;
    point(isPointing ? find(pointedAt(event), reachOf(event)) : undefined, event);
  });
  for (const type of ['pointerleave', 'wheel']) map.addEventListener(type, () => point(undefined), { passive: true });
  byId('tools').addEventListener('change', () => {
    chooseTool(chosenTool());
    update({ selected: undefined });
  });
  // On a town with no start, the first click places it.
  let was: boolean | undefined;
  watch(['network'], () => {
    const isTown = state.network?.drawing.connected;
    if (isTown !== was) chooseTool(isTown && lacksStart() ? 'start' : 'look');
    was = isTown;
  });
}

function chooseTool(tool: Tool | 'look'): void {
  for (const choice of tools) choice.checked = choice.value === tool;
  map.dataset.tool = tool;
  setText('prompt', prompts[tool]);
  byId('prompt').hidden = !prompts[tool];
}

/** Only what the tool can act on is found. */
function find(at: Point, pixels: number): Spot | undefined {
  const { network } = state;
  return network && spotAt(network, at, pixels / view().k, ACTS_ON[chosenTool()]);
}

function point(spot: Spot | undefined, event?: PointerEvent): void {
  const tip = byId('tip');
  hover(spot);
  map.classList.toggle('pointing', spot !== undefined);
  tip.hidden = !spot;
  if (!spot || !event || !state.network) return;
  setText('tip', nameOf(state.network, spot));
  const { left, top, width } = map.getBoundingClientRect();
  tip.style.translate = `${Math.min(event.clientX - left + 14, width - tip.offsetWidth - 8)}px ${event.clientY - top + 16}px`;
}

function act(at: Point, pixels: number): void {
  const { network } = state;
  if (!network) return;
  const tool = chosenTool();
  const spot = find(at, pixels);
  const anywhere = tool === 'start' && !spot ? startAction(network, { at }) : undefined;
  const action = spot ? actionsAt(network, spot).find((action) => action.tool === tool) : anywhere;
  // Where the tool has nothing to do, the card says what is there.
  update({ selected: action ? undefined : spot });
  if (action) change(action.changes());
  else if (!spot) announce('Nothing is there.');
  // There is one start, and a stray click should not move it.
  if (action?.tool === 'start') chooseTool('look');
}
