// The best value by budget, as a chart on which the budget, or else the target, can be dragged.
import { tickStep, ticks } from 'd3-array';
import { tidy } from '../../../lib/network/decimals.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import type { FrontierPoint } from '../../../lib/types.ts';
import { brief, figure } from '../../../lib/write/numbers.ts';
import { byId, setText, shape } from '../dom.ts';
import { budgetSpan } from '../server/trace-curve.ts';
import { asked, goalOf, goalWith } from '../study/asked.ts';
import { amend, change } from '../study/edit.ts';
import { state, watch } from '../study/state.ts';
import { reachableValue, targetAmount } from './goal.ts';

/** The slider in dock.css is set in by the same amounts. */
const MARGIN = { top: 10, right: 16, bottom: 20, left: 44 };

const chart = byId<SVGSVGElement>('curve');
const slider = byId<HTMLInputElement>('slider');

const mostValue = (): number => reachableValue() || 1;

export function watchCurve(): void {
  // A whole drag is one change, to undo and to compare with the plan before.
  let isDragging = false;
  const move = (changes: ParseOptions): void => {
    if (Object.entries(changes).every(([name, value]) => asked()[name as keyof ParseOptions] === value)) return;
    (isDragging ? amend : change)(goalWith(changes));
    isDragging = true;
  };
  const drag = ({ buttons, clientX, clientY }: PointerEvent): void => {
    if (buttons !== 1) return;
    const { left, width, bottom, height } = chart.getBoundingClientRect();
    const goal = goalOf(asked());
    if (goal === 'budget') {
      // The slider rounds to its step, and stops at its ends.
      slider.valueAsNumber = ((clientX - left - MARGIN.left) / (width - MARGIN.left - MARGIN.right)) * +slider.max;
      move({ budget: slider.valueAsNumber });
    } else if (goal === 'target') {
      const step = tickStep(0, mostValue(), 100);
      const share = Math.min(
        1,
        Math.max(0, (bottom - MARGIN.bottom - clientY) / (height - MARGIN.top - MARGIN.bottom)),
      );
      move({ target: tidy(step * Math.floor((share * mostValue()) / step)) });
    }
  };
  const endDrag = (): void => {
    isDragging = false;
  };
  slider.addEventListener('input', () => move({ budget: slider.valueAsNumber }));
  for (const type of ['pointerdown', 'keyup', 'blur']) slider.addEventListener(type, endDrag);
  chart.addEventListener('pointermove', drag);
  for (const type of ['pointerup', 'pointercancel']) addEventListener(type, endDrag);
  chart.addEventListener('pointerdown', (event) => {
    endDrag();
    chart.setPointerCapture(event.pointerId);
    // A touch may yet turn out to be a scroll.
    if (event.pointerType !== 'touch') drag(event);
  });
  new ResizeObserver(draw).observe(chart);
  watch(['options', 'survey', 'answer', 'curve'], draw);
}

function draw(): void {
  const { curve, answer } = state;
  const options = asked();
  const { most, step } = budgetSpan();
  Object.assign(slider, { max: most, step, value: options.budget ?? 0, ariaValueText: figure(options.budget ?? 0) });
  setText('curve-note', curve?.note ?? '');
  byId<HTMLButtonElement>('download-curve').disabled = !curve?.points || Boolean(curve.isStale);
  chart.classList.toggle('stale', Boolean(curve?.isStale));

  const { width, height } = chart.getBoundingClientRect();
  const [right, floor] = [width - MARGIN.right, height - MARGIN.bottom];
  const x = (cost: number): number => MARGIN.left + Math.min(1, cost / most) * (right - MARGIN.left);
  const y = (value: number): number => floor - Math.min(1, value / mostValue()) * (floor - MARGIN.top);
  const marks = [
    ...ticks(0, mostValue(), 4).flatMap((value) => [
      shape('line', { class: 'grid', x1: MARGIN.left, x2: right, y1: y(value), y2: y(value) }),
      shape('text', { x: MARGIN.left - 8, y: y(value) + 4, 'text-anchor': 'end' }, brief(value)),
    ]),
    ...ticks(0, most, Math.max(2, width / 90)).map((cost) =>
      shape('text', { x: x(cost), y: height - 3, 'text-anchor': 'middle' }, brief(cost)),
    ),
  ];

  const points = curve?.points ?? [];
  const last = points.at(-1);
  if (last) {
    // With nothing required, the empty plan is the first.
    const first = state.survey?.marks?.required.length ? points[0] : { cost: 0, value: 0 };
    const d = `M${x(first.cost)} ${y(first.value)}${points.map((point) => stepTo(point, x, y)).join('')}H${right}`;
    marks.push(
      shape('path', { class: 'area', d: `${d}V${floor}H${x(first.cost)}Z` }),
      shape('path', { class: 'steps', d }),
    );
  }
  chart.ariaLabel = `The budget curve${last ? `: the value rises to ${figure(last.value)} at a cost of ${figure(last.cost)}` : ''}`;

  const [{ budget }, target] = [options, targetAmount()];
  if (budget !== undefined)
    marks.push(shape('line', { class: 'cursor', x1: x(budget), x2: x(budget), y1: MARGIN.top, y2: floor }));
  if (target !== undefined)
    marks.push(shape('line', { class: 'cursor', x1: MARGIN.left, x2: right, y1: y(target), y2: y(target) }));
  if (answer) marks.push(shape('circle', { cx: x(answer.figures.cost), cy: y(answer.figures.value), r: 5.5 }));
  chart.replaceChildren(...(width > 0 ? marks : []));
}

/** A plan can be had from its cost onwards, so the curve steps up there. A large network's steps are too fine to show. */
function stepTo({ cost, value }: FrontierPoint, x: (cost: number) => number, y: (value: number) => number): string {
  return state.network?.isSmall ? `H${x(cost)}V${y(value)}` : `L${x(cost)} ${y(value)}`;
}
