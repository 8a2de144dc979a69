// The report's record of what was assumed: the options, the price list, the files, the columns and the model's limits.
import { filesIn } from '../../options/inputs.ts';
import type { Reading } from '../../reading.ts';
import { unitsOf } from '../account/units.ts';
import { capital } from '../account/words.ts';
import { counted, exact } from '../numbers.ts';
import { type Content, headed, html, list, type Markup, paragraph, section, subheading, table } from './html.ts';
import { assumptionsOf } from './options.ts';

const fileRoles: Record<string, string> = { nodes: 'Nodes or buildings', sizes: 'Price list' };
const columnRoles: Record<string, string> = {
  nodeCost: "A node's cost",
  from: 'One end',
  to: 'The other end',
  id: 'Name',
};

/** `varied` are the options that differ between scenarios. */
export function assumptionsSection(reading: Reading, varied: readonly string[] = []): Markup {
  const rows = assumptionsOf(reading).map(({ name, label, text, isDefault }) => [
    label,
    [text, varied.includes(name) && ', unless a scenario changes it'],
    html`<code>${name}</code>${isDefault && ', by default'}`,
  ]);
  return section(
    'Assumptions',
    true,
    table({ columns: 'lln', head: ['What', 'Setting', 'Option'], rows, look: 'labelled' }),
    [priceList(reading), files(reading), columns(reading)].map(
      (part) => part && html`<div class="short">${part}</div>`,
    ),
    html`<div class="short">${subheading('What is not modelled')}${list(limitsOf(reading))}</div>`,
  );
}

function priceList(reading: Reading): Content {
  const { sizes = [] } = reading.problem.loads ?? {};
  const { load, cost, length } = unitsOf(reading);
  const head = ['Size', headed('Capacity', load), headed('Rate', cost && length && `${cost}/${length}`)];
  const rows = sizes.map(({ name, capacity, rate }) => [name, exact(capacity), exact(rate)]);
  return (
    rows.length > 0 && [
      subheading('The price list'),
      paragraph('Each stretch takes the cheapest size that carries its load.'),
      table({ columns: 'lrr', head, rows, look: 'narrow' }),
    ]
  );
}

function files({ study, options, problem: { network } }: Reading): Content {
  const given = [...(study ? [['network', study.input] as const] : []), ...filesIn(options)];
  const rows = given.map(([role, file]) => [
    fileRoles[role] ?? capital(role),
    study?.fileNames.get(file) ?? 'given with no name',
    counted(typeof file === 'string' ? new TextEncoder().encode(file).length : file.length, 'byte'),
  ]);
  return [
    subheading('The files'),
    paragraph(
      `The input gave a network of ${counted(network.ids.count, 'node')} and ${counted(network.columns.cost.length, 'edge')}.`,
    ),
    rows.length > 0 && table({ columns: 'lln', head: ['Holds', 'File', 'Size'], rows, look: 'labelled' }),
  ];
}

function columns(reading: Reading): Content {
  const rows = Object.entries(reading.columns).map(([role, name]) => [
    columnRoles[role] ?? capital(role),
    name === 'geometry' ? 'none: each line is measured' : name,
    reading.options.columns && role in reading.options.columns ? 'as named' : 'as found',
  ]);
  const head = ['Read as', 'Column', 'Chosen'];
  return (
    rows.length > 0 && [
      subheading('The columns that were read'),
      table({ columns: 'lln', head, rows, look: 'labelled' }),
    ]
  );
}

function limitsOf({ problem: { loads, money }, trace }: Reading): string[] {
  const physics = loads
    ? [
        'Pressure and temperature. A size is chosen by its capacity alone, so the plan needs a hydraulic or electrical check before it is designed.',
        'Diversity. Loads are added in full, as if all their peaks came at once, so mains and sources may be larger than they need to be.',
      ]
    : [
        'Loads, and so pressure, temperature and diversity. A stretch has one price whatever it carries, and no source has a limit.',
      ];
  return [
    ...physics,
    'Spare routes. The plan is a tree, so all that lies beyond a fault is cut off.',
    trace?.metres
      ? 'Obstacles. A service line or a link is straight, and takes no account of ownership, slopes or what is in the ground.'
      : '',
    money
      ? 'Change over time. All is paid for at the outset, and everyone joins at once. Prices stay as they are, with no tax, grants or value left at the end.'
      : 'Running costs and income over time, since no price was given. So there is no cash flow.',
  ].filter(Boolean);
}
