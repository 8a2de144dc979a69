// The network with a plan picked out: as a file with a heading, and as the map of a report.
import { type Highlight, planHighlight } from '../../drawing/highlight.ts';
import { subjectOf } from '../../drawing/subject.ts';
import type { Problem } from '../../network/problem.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Reading } from '../../reading.ts';
import { servedOf } from '../account/facts.ts';
import { nounOf } from '../account/words.ts';
import { counted, exact, figure, outward, withUnit } from '../numbers.ts';
import { escaped, shortened } from '../text.ts';
import type { Sheet } from './frame.ts';
import { legendOf } from './legend.ts';
import { drawScene } from './marks.ts';
import { FONT_SIZE, FONTS, ink } from './pen.ts';
import { sceneOf } from './scene.ts';

const FILE: Sheet = { width: 960, top: 82, tallest: 816, closesIn: false };
const MARGIN = 28;
/** At the width of a page its labels are about 8 points high, and it fits below a report's headline figures. */
const IN_REPORT: Sheet = { width: 780, top: 0, tallest: 570, closesIn: true };

const svgOf = (width: number, height: number, title: string, parts: string[]): string =>
  [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="${FONTS}" font-size="${FONT_SIZE}">`,
    `<title>${escaped(title)}</title>`,
    ...parts,
    '</svg>\n',
  ].join('\n');

export function planSvg(plan: Plan, reading: Reading): string {
  const { problem } = reading;
  const scene = sceneOf(subjectOf(reading), planHighlight(plan, problem), FILE);
  const { svg: legend, bottom } = legendOf(scene, MARGIN, problem.units.load);
  const detail = detailOf(plan, reading, scene.unplaced);
  return svgOf(FILE.width, bottom, `${headingOf(plan, problem, exact)}. ${detail}`, [
    `<rect width="${FILE.width}" height="${bottom}" fill="${ink.paper}"/>`,
    `<text x="${MARGIN}" y="38" font-size="20" font-weight="600" fill="${ink.ink}">${escaped(shortened(headingOf(plan, problem, figure), 90))}</text>`,
    `<text x="${MARGIN}" y="61" font-size="14" fill="${ink.muted}">${escaped(detail)}</text>`,
    ...drawScene(scene),
    legend,
    `<rect x="0.5" y="0.5" width="${FILE.width - 1}" height="${bottom - 1}" fill="none" stroke="${ink.line}"/>`,
  ]);
}

export function reportMap(highlight: Highlight, reading: Reading, title: string): { svg: string; remarks: string[] } {
  const scene = sceneOf(subjectOf(reading), highlight, IN_REPORT);
  const { svg: legend, bottom } = legendOf(scene, 1, reading.problem.units.load);
  // The legend's ground covers whatever runs off the foot of the map.
  const ground = `<rect y="${scene.bottom}" width="${scene.width}" height="${bottom - scene.bottom}" fill="${ink.paper}"/>`;
  const remarks = [
    scene.shows === 'part' && 'The map shows the part of the network around what is chosen.',
    scene.shows === 'diagram' && 'This is a diagram, not a map: where a node stands means nothing.',
    scene.unplaced > 0 && `It leaves out ${counted(scene.unplaced, 'node')} with no position.`,
  ];
  const svg = svgOf(scene.width, bottom - 10, title, [...drawScene(scene), ground, legend]);
  return { svg, remarks: remarks.filter((remark) => remark !== false) };
}

function headingOf({ figures: { value, cost, profit } }: Plan, { units }: Problem, write: typeof figure): string {
  const worth = `Value ${withUnit(value, units.value, write)} for a cost of ${withUnit(cost, units.cost, write)}`;
  return profit === undefined ? worth : `${worth}: a profit of ${withUnit(profit, units.cost, write)}`;
}

function detailOf(plan: Plan, reading: Reading, unplaced: number): string {
  const { budget, target } = reading.problem;
  const [served, all] = servedOf(plan, reading.problem);
  const details = [
    plan.nodes.length === 0
      ? 'no source is opened'
      : all > 0 && `${figure(served)} of ${figure(all)} ${nounOf(reading)}s served`,
    target !== undefined && `target ${exact(target)}`,
    budget !== undefined && `budget ${exact(budget)}`,
    shortProof(plan, reading.problem),
    unplaced > 0 && `${figure(unplaced)} with no position not drawn`,
  ];
  return details.filter(Boolean).join(' · ');
}

function shortProof({ figures: { status, bound } }: Plan, { target, profit }: Problem): string {
  if (status === 'optimal') return 'proven optimal';
  if (target !== undefined) return `no such plan costs under ${outward(bound, -1)}`;
  return `no plan ${profit ? 'makes' : 'is worth'} over ${outward(bound, 1)}`;
}
