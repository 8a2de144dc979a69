import { quote } from '../../errors.ts';
import { optionTable } from '../../options/table.ts';
import type { OptionName, ParseOptions } from '../../options/types.ts';
import { type Warning, warning } from '../../warnings.ts';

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
