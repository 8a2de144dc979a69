// The report's record of what was assumed: the options, the price list, the files, the columns and the model's limits.
import { filesIn } from '../../options/inputs.ts';
import type { Reading } from '../../reading.ts';
import type { ChangedOption } from '../account/scenarios.ts';
import { unitsOf } from '../account/units.ts';
import { capital } from '../account/words.ts';
import { counted, exact } from '../numbers.ts';
import {
  type Content,
  headed,
  html,
  list,
  type Markup,
  paragraph,
  section,
  subheading,
  table,
  together,
} from './html.ts';
import { assumptionsOf } from './options.ts';

const fileRoles: Record<string, string> = { nodes: 'Nodes or buildings', sizes: 'Price list' };
const columnRoles: Record<string, string> = {
  nodeCost: "A node's cost",
  from: 'One end',
  to: 'The other end',
  id: 'Name',
};

/** How a study's scenarios depart from its own options. */
interface Departures {
  varied?: ChangedOption[];
  hasLoads?: boolean;
  hasMoney?: boolean;
}

export function assumptionsSection(reading: Reading, { varied = [], hasLoads, hasMoney }: Departures = {}): Markup {
  const { loads, money } = reading.problem;
  const rows = assumptionsOf(reading).flatMap(({ name, label, text, isDefault }) => {
    const change = varied.find((option) => option.name === name);
    if (change && (change.isAlwaysChanged || !text)) return [[label, 'by scenario', html`<code>${name}</code>`]];
    const option = html`<code>${name}</code>${isDefault && ', by default'}`;
    return text ? [[label, [text, change && ', unless a scenario changes it'], option]] : [];
  });
  const limits = limitsOf(hasLoads || !!loads, hasMoney || !!money, !!reading.trace?.metres);
  return section(
    'Assumptions',
    true,
    table({ columns: 'lln', head: ['What', 'Setting', 'Option'], rows, look: 'labelled' }),
    [priceList(reading), files(reading), columns(reading)].map((part) => part && together(part)),
    together(subheading('What is not modelled'), list(limits)),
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
  const given = [...(study ? [['network', study.input] as const] : []), ...filesIn(study?.options ?? options)];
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

function limitsOf(hasLoads: boolean, hasMoney: boolean, isTown: boolean): string[] {
  const physics = hasLoads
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
    isTown
      ? 'Obstacles. A service line or a link is straight, and takes no account of ownership, slopes or what is in the ground.'
      : '',
    hasMoney
      ? 'Change over time. All is paid for at the outset, and everyone joins at once. Prices stay as they are, with no tax, grants or value left at the end.'
      : 'Running costs and income over time, since no price was given. So there is no cash flow.',
  ].filter(Boolean);
}
