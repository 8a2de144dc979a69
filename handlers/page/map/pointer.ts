// What a click on the map does, or Enter at its middle: it depends on the tool that is chosen.
import { announce, byId, setText } from '../dom.ts';
import type { Network } from '../network/network.ts';
import type { Point } from '../network/runs.ts';
import { nameOf, onStreet, type Spot, spotAt } from '../network/spots.ts';
import { actionsAt, sourceActionsNear, type Tool } from '../question/actions.ts';
import { canDrawLinks, withLink } from '../question/links.ts';
import { canMoveSource, sourcesInForce } from '../question/sources.ts';
import { NextStep } from '../server/next-step.ts';
import { change } from '../study/edit.ts';
import { state, update, watch } from '../study/state.ts';
import { pointedAt, view } from './camera.ts';
import { hover, showSketch } from './sheet.ts';

const REACH_PIXELS = { mouse: 12, touch: 22 };
const ACTS_ON: Partial<Record<Tool, 'nodes' | 'edges'>> = { built: 'edges', require: 'nodes', link: 'edges' };
const IS_USABLE: Partial<Record<Tool, () => boolean>> = { move: canMoveSource, link: canDrawLinks };

const prompts: Record<Tool, string> = {
  look: '',
  source: 'Click where a source stands',
  move: 'Click where the source should stand',
  require: 'Click what the plan must join',
  exclude: 'Click what the plan must keep out of',
  built: 'Click a line that exists already',
  link: 'Click one end of the link',
};

const map = byId('map');
const tools = [...byId('tools').querySelectorAll('input')];
/** The first end of the link that is being drawn. */
let linkFrom: Point | undefined;

const chosenTool = (): Tool => tools.find(({ checked }) => checked)?.value as Tool;

export function watchPointer(): void {
  const reachOf = ({ pointerType }: Partial<PointerEvent>): number =>
    REACH_PIXELS[pointerType === 'touch' ? 'touch' : 'mouse'] / view().k;
  map.addEventListener('click', (event) => act(pointedAt(event), reachOf(event)));
  map.addEventListener('keydown', (event) => {
    if (event.key === 'Escape' && linkFrom) chooseTool('link');
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    act(pointedAt(), reachOf({ pointerType: 'touch' }));
    if (state.selected) byId('card').focus({ preventScroll: true });
  });
  map.addEventListener('pointermove', (event) => {
    const isPointing = event.pointerType === 'mouse' && event.buttons === 0;
    point(isPointing ? find(pointedAt(event), reachOf(event)) : undefined, event);
    if (linkFrom) showSketch([linkFrom, pointedAt(event)]);
  });
  for (const type of ['pointerleave', 'wheel']) map.addEventListener(type, () => point(undefined), { passive: true });
  byId('tools').addEventListener('change', () => chooseTool(chosenTool()));

  watch(['options', 'survey'], () => {
    for (const choice of tools) {
      const isUsable = IS_USABLE[choice.value as Tool]?.() ?? true;
      (choice.parentElement as HTMLElement).hidden = !isUsable;
      if (choice.checked && !isUsable) chooseTool('look');
    }
  });
  // On a town with no source, the first click places one.
  let was: boolean | undefined;
  watch(['network'], () => {
    const isTown = state.network?.drawing.connected;
    if (isTown !== was) chooseTool(isTown && sourcesInForce().length === 0 ? 'source' : 'look');
    was = isTown;
  });
  watch(['fault'], () => {
    if (state.fault instanceof NextStep && state.fault.need === 'source') chooseTool('source');
  });
}

export function chooseTool(tool: Tool): void {
  for (const choice of tools) choice.checked = choice.value === tool;
  map.dataset.tool = tool;
  linkFrom = undefined;
  showSketch([]);
  setText('prompt', prompts[tool]);
  byId('prompt').hidden = !prompts[tool];
  update({ selected: undefined });
}

/** Only what the tool can act on is found. */
function find(at: Point, reach: number): Spot | undefined {
  const { network } = state;
  return network && spotAt(network, at, reach, ACTS_ON[chosenTool()]);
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

function act(at: Point, reach: number): void {
  const { network } = state;
  if (!network) return;
  const tool = chosenTool();
  if (tool === 'link') drawLink(network, onStreet(network, at, reach) ?? at);
  else useTool(network, tool, at, reach);
}

function useTool(network: Network, tool: Tool, at: Point, reach: number): void {
  const spot = find(at, reach);
  const actions = spot && !('feature' in spot) ? actionsAt(network, spot) : sourceActionsNear(network, at);
  const action = actions.find((action) => action.tool === tool);
  // Where the tool has nothing to do, the card says what is there.
  update({ selected: action ? undefined : spot });
  if (action) change(action.changes());
  else if (!spot) announce('Nothing is there.');
  // A stray click should not place another source.
  if (action && (tool === 'source' || tool === 'move')) chooseTool('look');
}

function drawLink(network: Network, end: Point): void {
  if (!linkFrom) {
    linkFrom = end;
    showSketch([end]);
    setText('prompt', 'Click its other end, or press Escape');
    return;
  }
  const ends = [linkFrom, end].map((point) => network.toInput(point));
  chooseTool('link');
  if (String(ends[0]) !== String(ends[1])) change(withLink(ends));
}
