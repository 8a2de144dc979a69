// Checks the options of the library's functions, which a JavaScript caller may give in any shape.

import { quote } from '../errors.ts';
import { type Warning, warning } from '../warnings.ts';
import { inputTable } from './inputs.ts';
import { optionMeant } from './spelling.ts';
import { instanceOptions, optionTable } from './table.ts';
import type { ParseOptions } from './types.ts';

/** `null` counts as absent, as in an instance. Those that take the place of a field are checked with the instance. */
export function checkOptions(options: unknown, warnings: Warning[]): ParseOptions {
  const checked: Record<string, unknown> = {};
  for (const [name, found] of Object.entries(options ?? {})) {
    if (found === undefined || found === null) continue;
    const option = optionTable.find((option) => option.name === name);
    if (option && !instanceOptions.includes(option.name)) checked[name] = option.kind.check?.(found, name);
    else if (option || inputTable.some((input) => input.name === name)) checked[name] = found;
    else {
      const meant = optionMeant(name, optionTable);
      warnings.push(
        warning(
          'ignored',
          `ignored the unknown option ${quote(name)}${meant ? `; did you mean "${meant.name}"?` : ''}`,
        ),
      );
    }
  }
  return checked;
}
