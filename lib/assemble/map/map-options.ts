// What the options for maps imply, and which of them do nothing.
import { quote } from '../../errors.ts';
import type { Layer } from '../../geometry/layer.ts';
import { LINE } from '../../geometry/shapes.ts';
import { partsAskedBy } from '../../network/model.ts';
import { optionTable } from '../../options/table.ts';
import type { OptionName, ParseOptions } from '../../options/types.ts';
import { type Context, switchOn } from '../../records/context.ts';
import { Claims } from '../../records/roles/names.ts';
import { type Warning, warning } from '../../warnings.ts';
import type { MapFiles } from './features/sorted.ts';
import { settingsAmong } from './names/members.ts';

/** These work on any layers. The other options for maps need `connect`. */
const forAnyLayers: OptionName[] = ['connect', 'rootAt', 'crs', 'rate'];

/** Warns of the options for maps that do nothing: all of them, unless the input `isMap`. */
export function warnOfMapOptions(options: ParseOptions, warnings: Warning[], isMap = false): void {
  if (isMap && options.connect) return;
  const idle = optionTable.filter(
    ({ name, group }) =>
      group === 'map' && (options[name] ?? false) !== false && !(isMap && forAnyLayers.includes(name)),
  );
  if (idle.length === 0) return;
  const names = idle.map(({ name }) => quote(name)).join(' and ');
  const why = isMap ? 'the option "connect" is not set' : 'the input is not a map';
  warnings.push(warning(isMap ? 'not_joined' : 'ignored', `ignored ${names}, since ${why}`));
}

/** A context whose options hold what the inputs imply. It shares its warnings and its choices with `given`. */
export function mapContextOf(files: MapFiles, given: Context): Context {
  const context = { ...given, options: { ...given.options } };
  if (impliesConnect(files, given.options)) context.options.connect = true;
  const members = settingsAmong(files.main.members);
  const hasLoads = (layer?: Layer): boolean =>
    !!layer && new Claims(namesOf(layer), given.options.columns, { ...given.parts, loads: true }).has('load');
  switchOn(context, members, () => hasLoads(files.main) || hasLoads(files.nodes));
  // A collection's own price list changes the default rate as the option does.
  if (partsAskedBy({ sizes: members.sizes }).loads) context.options.sizes ??= members.sizes as ParseOptions['sizes'];
  return context;
}

const namesOf = (layer: Layer): string[] => layer.names(layer.shapes.kind.keys());

/** Plants imply it unless it is switched off, or the edges are rows of a table, with nothing drawn to connect. */
function impliesConnect({ main, nodes, plants, routes }: MapFiles, options: ParseOptions): boolean {
  if (options.links !== undefined || routes) return true;
  if (!plants || options.connect === false) return false;
  if ([main, nodes].some((layer) => layer?.shapes.kind.includes(LINE))) return true;
  const claims = new Claims(namesOf(main), options.columns);
  return !(claims.has('from') && claims.has('to'));
}
