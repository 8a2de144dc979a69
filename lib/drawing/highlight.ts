// What a drawing picks out: a plan, with its pipes graded by size or by load, or what a study's scenarios agree on.
import type { Comparison } from '../comparison.ts';
import type { Problem } from '../network/problem.ts';
import type { Carried, Plan } from '../plan/plan.ts';
import type { Reading } from '../reading.ts';
import { colours, shadeOf } from './colours.ts';
import { widthFor } from './widths.ts';

/** One way of drawing what is picked out. */
export interface Grade {
  /** A size's name or a phrase; or the most load that the grade takes. */
  label: string | number;
  /** A multiple of the narrowest. */
  width: number;
  colour: string;
  /** Of buildings. Without it, they darken with their value. */
  fill?: string;
}

export interface Highlight {
  by: 'plan' | 'size' | 'load' | 'agreement';
  /** From the bottom of the drawing to the top. */
  grades: Grade[];
  /** By node and by edge: its grade, or -1 if it is not picked out. */
  ofNode: Int32Array;
  ofEdge: Int32Array;
  starts: number[];
  /** By edge: its whole cost if a plan builds it, and else its own. */
  cost: Float64Array;
}

const PLAIN: Grade = { label: 'plan', width: 1, colour: colours.light.plan };
const MOST_LOAD_GRADES = 6;

export function planHighlight(plan: Plan, problem: Problem): Highlight {
  const { value, cost } = problem.network.columns;
  const [ofNode, ofEdge] = [value, cost].map(({ length }) => new Int32Array(length).fill(-1));
  const { by, grades, gradeOf } = gradesOf(plan, problem);
  const whole = cost.slice();
  for (const node of plan.nodes) ofNode[node] = 0;
  for (const [i, edge] of plan.edges.entries()) [ofEdge[edge], whole[edge]] = [gradeOf(i), plan.paid[i]];
  return { by, grades, ofNode, ofEdge, starts: [...plan.nodes.subarray(0, plan.starts)], cost: whole };
}

type Graded = Pick<Highlight, 'by' | 'grades'> & { gradeOf(index: number): number };

function gradesOf({ carried, starts }: Plan, { loads }: Problem): Graded {
  if (loads && carried?.size.some((size) => size >= 0)) return bySize(carried, loads);
  const carries = carried?.load.subarray(starts);
  return carries?.some(Boolean) ? byLoad(carries) : { by: 'plan', grades: [PLAIN], gradeOf: () => 0 };
}

function bySize({ size }: Carried, { sizes }: NonNullable<Problem['loads']>): Graded {
  const used = [...new Set(size)].filter((index) => index >= 0).sort((a, b) => sizes[a].capacity - sizes[b].capacity);
  const grades = pipes(used.map((index) => ({ label: String(sizes[index].name), load: sizes[index].capacity })));
  return { by: 'size', grades, gradeOf: (i) => Math.max(0, used.indexOf(size[i])) };
}

/** The limits of the grades are 1, 2 or 5 times a power of ten. */
function byLoad(loads: Float64Array): Graded {
  const most = loads.reduce((a, b) => Math.max(a, b));
  const power = Math.ceil(Math.log10(most));
  const round = [3, 2, 1, 0].flatMap((less) => [1, 2, 5].map((times) => Number(`${times}e${power - less}`)));
  const top = round.findIndex((limit) => limit >= most);
  const limits = round.slice(Math.max(0, top + 1 - MOST_LOAD_GRADES), top + 1);
  const used = [...new Set(loads.map((load) => limits.find((limit) => limit >= load) ?? most))].sort((a, b) => a - b);
  const grades = pipes(used.map((limit) => ({ label: limit, load: limit })));
  return { by: 'load', grades, gradeOf: (i) => used.findIndex((limit) => limit >= loads[i]) };
}

function pipes(rising: { label: Grade['label']; load: number }[]): Grade[] {
  const [least, most] = [rising[0].load, rising[rising.length - 1].load];
  return rising.map(({ label, load }, rank) => ({
    label,
    width: widthFor(load, least, most),
    colour: rising.length > 1 ? shadeOf('pipe', rank / (rising.length - 1)) : PLAIN.colour,
  }));
}

const AGREEMENT: Grade[] = [
  { label: 'in under half', width: 1, colour: '#a99ddb', fill: '#d4ccf0' },
  { label: 'in half or more', width: 1.4, colour: '#6a55b8', fill: '#a596e0' },
  { label: 'in every plan', width: 2, colour: colours.light.plan, fill: shadeOf('building', 1) },
];

/** A comparison counts whole lines, so a piece of one is taken to be in no more plans than either of its ends. */
export function agreementHighlight({ ofNode, ofLine, solved }: Comparison, { problem, trace }: Reading): Highlight {
  const { cost, from, to } = problem.network.columns;
  const gradeOf = (count: number): number => (count === 0 ? -1 : count === solved ? 2 : 2 * count >= solved ? 1 : 0);

  const ofEdge = from.map((_, edge) => {
    const ends = Math.min(ofNode[from[edge]], ofNode[to[edge]]);
    const line = trace ? trace.featureOfEdge[edge] : edge;
    return gradeOf(line < 0 || (trace && trace.kindOf(edge) !== 'main') ? ends : Math.min(ends, ofLine[line]));
  });
  const offered = problem.root === undefined ? problem.sources.map(({ node }) => node) : [problem.root];
  const starts = offered.filter((node) => ofNode[node] > 0);
  return { by: 'agreement', grades: AGREEMENT, ofNode: ofNode.map(gradeOf), ofEdge, starts, cost };
}
