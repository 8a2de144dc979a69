// Checks the options of the library's functions, which a JavaScript caller may give in any shape.

import { quote } from '../errors.ts';
import { type Warning, warning } from '../warnings.ts';
import { inputTable, isFile } from './inputs.ts';
import { optionMeant } from './spelling.ts';
import { checkValue, instanceOptions, modelOptions, optionTable } from './table.ts';
import type { ParseOptions } from './types.ts';

/** `null` counts as absent, as in an instance. Those of the question and the search are checked with the instance. */
export function checkOptions(options: unknown, warnings: Warning[]): ParseOptions {
  const checked: Record<string, unknown> = {};
  for (const [name, found] of Object.entries(options ?? {})) {
    if (found === undefined || found === null) continue;
    const option = optionTable.find((option) => option.name === name);
    const input = inputTable.find((input) => input.name === name);
    const ofModel = modelOptions.find((option) => option.name === name);
    if (input && (!option || isFile(input, found))) checked[name] = found;
    else if (ofModel) checked[name] = checkValue(ofModel, found, warnings);
    else if (option) checked[name] = instanceOptions.includes(option.name) ? found : option.kind.check?.(found, name);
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
