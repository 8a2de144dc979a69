// The page's words for what the library names in code.

import type { OptionName } from '../../lib/options/types.ts';
import { capital } from '../../lib/write/account/words.ts';

const labels: Partial<Record<OptionName, string>> = {
  root: 'Source',
  rootAt: 'Source at',
  sources: 'Several sources',
  sequence: 'Order by value',
  loadRate: 'Extra for each unit of load',
  sizes: 'Pipe sizes',
  capacity: 'Capacity of a source',
  loadCost: 'Cost of supply',
  nodeCosts: 'Costs on nodes',
  timeLimitMs: 'Time limit',
  crs: 'Coordinate system',
  rate: 'Price of a metre',
  serviceRate: 'Service line, a metre',
  connectionCost: 'Each connection',
};

/** `valueAt` is "Value at". */
export const labelOf = (name: string): string =>
  labels[name as OptionName] ?? capital(name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));

/** The library's root, start and source are all a source here. Names in quotes stay as they are. */
export const inOneWord = (text: string): string =>
  text.replace(/"(?:[^"\\]|\\.)*"|\broot(s?)\b|(?<=\b(?:the|a|each|any) )start(s?)\b/g, (found, roots, starts) =>
    found.startsWith('"') ? found : `source${roots ?? starts}`,
  );

/** "Value, MWh", or with no unit "Value". */
export const titled = (term: string, unit?: string): string => (unit ? `${term}, ${unit}` : term);

/** A line, a path such as `edges[3].cost`, or the name of an option, as it leads a message. */
const PLACE = /^(?:line (\d+)(?:, ([^:]{1,80}))?|option "(\w+)"|([a-z]\w*(?:[.[][^:]{1,80})?)): /;

export interface Placed {
  line?: string;
  path?: string;
  reason: string;
}

export function splitPlace(message: string): Placed {
  const [lead = '', line, inLine, option, path] = PLACE.exec(message) ?? [];
  return { line, path: inLine ?? option ?? path, reason: message.slice(lead.length) };
}

export const withoutPlace = (message: string): string => splitPlace(message).reason;
