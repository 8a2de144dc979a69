// Numbers that a map file stores as text, such as "1.250,5", are read by the same rules as a table's.
import { InputError } from '../../errors.ts';
import type { Layer } from '../../geometry/layer.ts';
import type { ParseOptions } from '../../options/types.ts';
import type { Warning } from '../../warnings.ts';
import type { Cells } from '../csv/cells.ts';
import { readNumbers } from '../csv/numbers.ts';

type Decimal = ParseOptions['decimal'];

/** Digits with a decimal mark or in groups. Any other text is left for the check of amounts to read or refuse. */
const NUMERAL = /^\s*[+-]?(\d+([.,]\d+)|[1-9]\d{0,2}([., '\u2019\u00a0\u202f]\d{2,3})+([.,]\d+)?)\s*$/;

const isNumeral = (found: unknown): found is string => typeof found === 'string' && NUMERAL.test(found);

/** A layer that is a table has its own `amountColumn`, and is given back as it is. */
export function withTextNumbers(layer: Layer, decimal: Decimal): Layer {
  if (layer.amountColumn) return layer;
  const amountColumn: Layer['amountColumn'] = (name, warnings) => {
    const cell = layer.column(name);
    let numbers: Float64Array | undefined;
    return (feature) => {
      const found = cell(feature);
      if (!isNumeral(found)) return found;
      numbers ??= numbersIn(numeralsOf(layer, name), decimal, warnings);
      return numbers[feature];
    };
  };
  return { ...layer, amountColumn };
}

function numeralsOf(layer: Layer, name: string): Cells {
  const { count } = layer;
  const cell = layer.column(name);
  const texts = Array.from({ length: count }, (_, feature) => {
    const found = cell(feature);
    return isNumeral(found) ? found.trim().replace(/\s/g, ' ').replaceAll('\u2019', "'") : '';
  });
  const bounds = new Int32Array(2 * count);
  for (let feature = 0, end = 0; feature < count; feature++) {
    bounds[2 * feature] = end;
    end += texts[feature].length;
    bounds[2 * feature + 1] = end;
  }
  const bytes = Buffer.from(texts.join(''), 'latin1');
  return { name, count, bytes, bounds, text: (row) => texts[row], place: (row) => layer.place(row, name) };
}

/** The option may be meant for a table beside this layer, so it yields to a column that shows the other mark. */
function numbersIn(cells: Cells, decimal: Decimal, warnings: Warning[]): Float64Array {
  try {
    return readNumbers([cells], { delimiter: ',', decimal, dash: 0, warnings })[0];
  } catch (error) {
    if (decimal === undefined || !(error instanceof InputError)) throw error;
    return numbersIn(cells, undefined, warnings);
  }
}
