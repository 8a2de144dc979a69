// The report's charts: money over the years, and scenarios by cost and value.
import type { Period } from '../../plan/cash-flow.ts';
import { brief } from '../numbers.ts';
import { ink, pixels, roundNumber } from '../svg/pen.ts';
import { type Content, html, type Markup } from './html.ts';

const WIDTH = 780;
const [LEFT, RIGHT, TOP, FOOT] = [52, 16, 28, 40];

interface Axis {
  label: string;
  ticks: number[];
  /** The amounts at its two ends. */
  range: [number, number];
}

/** About `count` round ticks that take in all the amounts. */
function axisOf(label: string, amounts: number[], count: number): Axis {
  const [least, most] = [Math.min, Math.max].map((pick) => amounts.reduce((a, b) => pick(a, b)));
  // Ticks have three digits, so closer ones would read alike.
  const step = roundNumber(Math.max((most - least) / count, Math.max(most, -least) / 100) || 1, 1);
  const first = Math.floor(least / step);
  const ticks = Array.from({ length: Math.max(2, Math.ceil(most / step) - first + 1) }, (_, i) => (first + i) * step);
  return { label, ticks, range: [ticks[0], ticks[ticks.length - 1]] };
}

type Scale = (amount: number) => number;

function chart(
  title: string,
  height: number,
  across: Axis,
  up: Axis,
  marksOf: (x: Scale, y: Scale) => Content,
): Markup {
  const scale =
    ({ range: [low, high] }: Axis, from: number, to: number): Scale =>
    (amount) =>
      pixels(from + ((to - from) * (amount - low)) / (high - low));
  const [x, y] = [scale(across, LEFT, WIDTH - RIGHT), scale(up, height - FOOT, TOP)];
  const rules = up.ticks.map(
    (tick) =>
      html`<path d="M${LEFT} ${y(tick)}H${WIDTH - RIGHT}" stroke="${tick === 0 ? ink.muted : ink.line}"/><text x="${LEFT - 8}" y="${y(tick) + 4}" text-anchor="end">${brief(tick)}</text>`,
  );
  const ticks = across.ticks.map(
    (tick) => html`<text x="${x(tick)}" y="${height - FOOT + 17}" text-anchor="middle">${brief(tick)}</text>`,
  );
  return html`<figure><svg viewBox="0 0 ${WIDTH} ${height}" role="img" font-size="12" fill="${ink.muted}">
<title>${title}</title>
<text y="12" font-weight="bold" fill="${ink.ink}">${up.label}</text>
<text x="${WIDTH - RIGHT}" y="${height - 4}" text-anchor="end" font-weight="bold" fill="${ink.ink}">${across.label}</text>
${rules}${ticks}
${marksOf(x, y)}
</svg></figure>\n`;
}

/** A bar for the end of each period, which are of one length. */
export function balanceChart(periods: Period[], label: string): Markup {
  const [{ last: step }, { last: years }] = [periods[1], periods[periods.length - 1]];
  const ticks = axisOf('', [0, years], Math.min(years, 8)).ticks.filter((year) => year <= years);
  const across: Axis = { label: 'Year', ticks, range: [-step, years + step] };
  const up = axisOf(label, [0, ...periods.map(({ balance }) => balance)], 6);
  return chart(`${label}, by year`, 230, across, up, (x, y) => {
    const width = pixels(Math.min(40, 0.72 * (x(step) - x(0))));
    return periods.map(
      ({ last, balance }) =>
        html`<path d="M${x(last)} ${y(0)}V${y(balance)}" stroke-width="${width}" stroke="${balance < 0 ? ink.plan : ink.good}"/>`,
    );
  });
}

export interface Spot {
  x: number;
  y: number;
  /** Written beside the dot, so it must be short. */
  mark?: string;
}

export function scatterChart(spots: Spot[], acrossLabel: string, upLabel: string): Markup {
  const across = axisOf(
    acrossLabel,
    spots.map(({ x }) => x),
    8,
  );
  const up = axisOf(
    upLabel,
    spots.map(({ y }) => y),
    6,
  );
  return chart(`${upLabel} against ${acrossLabel}, with a dot for each scenario`, 290, across, up, (x, y) => {
    // Scenarios with the same figures share a dot.
    const dots = new Map<string, { at: number[]; marks: string[] }>();
    for (const spot of spots) {
      const at = [Math.round(x(spot.x)), Math.round(y(spot.y))];
      const dot = dots.get(`${at}`) ?? { at, marks: [] };
      dots.set(`${at}`, dot);
      if (spot.mark) dot.marks.push(spot.mark);
    }
    return [...dots.values()].map(({ at: [cx, cy], marks }) => {
      if (marks.length === 0) return html`<circle cx="${cx}" cy="${cy}" r="3" fill="${ink.plan}" fill-opacity="0.5"/>`;
      return html`<circle cx="${cx}" cy="${cy}" r="4.5" fill="${ink.plan}"/><text x="${cx - 7}" y="${cy - 5}" text-anchor="end" fill="${ink.ink}">${marks.join(', ')}</text>`;
    });
  });
}
