// The report's list of what is built: by street in a town, and else by step.
import type { Trace } from '../../geometry/trace.ts';
import type { Reading } from '../../reading.ts';
import type { Size } from '../../types.ts';
import { unitsOf } from '../account/units.ts';
import { figure } from '../numbers.ts';
import type { Step } from '../steps.ts';
import { type Content, headed, note, section, table } from './html.ts';

const MOST_ROWS = 30;

/** A heading, `l` or `r`, and the cell of each row. */
type Column<Row> = [head: Content, align: string, cellOf: (row: Row) => Content] | false | undefined;

function listing<Row>(heading: string, columns: Column<Row>[], rows: Row[], remark: string | false): Content {
  const used = columns.filter((column) => !!column);
  const cells = rows.map((row) => used.map(([, , cellOf]) => cellOf(row)));
  const layout = { columns: used.map(([, align]) => align).join(''), head: used.map(([head]) => head) };
  return (
    rows.length > 0 && section(heading, rows.length > 16, table({ ...layout, rows: cells }), remark && note(remark))
  );
}

export const scheduleSection = (steps: Step[], reading: Reading): Content =>
  reading.trace?.metres && reading.options.links === undefined
    ? byStreet(steps, reading, reading.trace)
    : byStep(steps, reading);

function byStep(steps: Step[], reading: Reading): Content {
  const { loads, network } = reading.problem;
  const units = unitsOf(reading);
  const edges = steps.filter(({ edge }) => edge >= 0 && reading.trace?.kindOf(edge) !== 'grid');
  const rest = edges.length - MOST_ROWS;
  return listing<Step>(
    'What is built',
    [
      ['From', 'l', ({ from }) => network.ids.at(from)],
      ['To', 'l', ({ node }) => network.ids.at(node)],
      !!loads?.sizes.length && ['Size', 'l', ({ size }) => size?.name ?? '–'],
      loads && [headed('Load', units.load), 'r', ({ load = 0 }) => figure(load)],
      network.columns.length && [headed('Length', units.length), 'r', ({ length = 0 }) => figure(length)],
      [headed('Value', units.value), 'r', ({ value }) => figure(value)],
      [headed('Cost', units.cost), 'r', ({ cost, node }) => figure(cost + (network.columns.nodeCost?.[node] ?? 0))],
      [headed('Cost so far', units.cost), 'r', ({ totalCost }) => figure(totalCost)],
    ],
    edges.slice(0, MOST_ROWS),
    rest > 0 &&
      `These are the first ${MOST_ROWS} steps. The plan's table, in the format csv, has the other ${figure(rest)} too.`,
  );
}

interface Street {
  name: string;
  metres: number;
  served: number;
  value: number;
  cost: number;
  /** The most that any piece of its main carries, and the largest size. */
  load: number;
  size?: Size;
}

/** A building goes with the street of the main that feeds it. */
function byStreet(steps: Step[], reading: Reading, trace: Trace): Content {
  const { loads, network } = reading.problem;
  const { kindOf, streetOf } = trace;
  const streets = new Map<string, Street>();
  const feeding = new Map<number, string | undefined>();
  // Mains first, since a building may be joined at the start, before any main is.
  const mains = steps.filter(({ edge }) => edge >= 0 && kindOf(edge) === 'main');
  for (const { from, node, edge } of mains)
    feeding.set(node, streetOf(edge)).set(from, feeding.get(from) ?? streetOf(edge));
  if (![...feeding.values()].some(Boolean)) return undefined;

  const isMain = new Set(mains);
  for (const step of steps.filter(({ edge }) => edge >= 0)) {
    const name = (isMain.has(step) ? streetOf(step.edge) : (feeding.get(step.from) ?? feeding.get(step.node))) ?? '';
    const street = streets.get(name) ?? { name, metres: 0, served: 0, value: 0, cost: 0, load: 0 };
    streets.set(name, street);
    add(street, {
      name,
      metres: isMain.has(step) ? (trace.metres?.[step.edge] ?? 0) : 0,
      served: network.columns.value[step.node] > 0 ? 1 : 0,
      value: step.value,
      cost: step.cost + (network.columns.nodeCost?.[step.node] ?? 0),
      load: isMain.has(step) ? (step.load ?? 0) : 0,
      size: isMain.has(step) ? step.size : undefined,
    });
  }
  const named = [...streets.values()]
    .filter(({ name }) => name)
    .sort((a, b) => b.value - a.value || b.metres - a.metres);
  const rest = [...named.splice(MOST_ROWS), ...(streets.has('') ? [streets.get('') as Street] : [])];
  const others = rest.reduce(add, { name: 'Elsewhere', metres: 0, served: 0, value: 0, cost: 0, load: 0 });
  const units = unitsOf(reading);
  return listing<Street>(
    'Street by street',
    [
      ['Street', 'l', ({ name }) => name],
      [headed('Mains', 'm'), 'r', ({ metres }) => figure(Math.round(metres))],
      !!loads?.sizes.length && ['Largest size', 'r', ({ size }) => size?.name ?? '–'],
      loads && [headed('Most load', units.load), 'r', ({ load }) => figure(load)],
      ['Served', 'r', ({ served }) => figure(served)],
      [headed('Value', units.value), 'r', ({ value }) => figure(value)],
      [headed('Cost', units.cost), 'r', ({ cost }) => figure(cost)],
    ],
    rest.length > 0 ? [...named, others] : named,
    'Each street has the buildings that its main feeds, and the cost of joining them. The value and the cost of a start are in no street.',
  );
}

function add(sum: Street, part: Street): Street {
  for (const amount of ['metres', 'served', 'value', 'cost'] as const) sum[amount] += part[amount];
  sum.load = Math.max(sum.load, part.load);
  if ((part.size?.capacity ?? 0) > (sum.size?.capacity ?? 0)) sum.size = part.size;
  return sum;
}
