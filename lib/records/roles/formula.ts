// An amount as the option `columns` gives it: a column, a number, or a product such as `area*floors*0.12`.

export interface Formula {
  /** As `inspect` reports it. */
  name: string;
  /** Present if the amount is one column as it stands. */
  column?: number;
  /** The amount is this, times the columns, times the measures. */
  factor: number;
  columns: number[];
  /** What the geometry gives, such as `area`. */
  measures: string[];
}

export const formulaOfColumn = (column: number, name: string): Formula => ({
  name,
  column,
  factor: 1,
  columns: [column],
  measures: [],
});

/** A comma is a decimal mark, unless it could part thousands. */
export function numberIn(text: string): number | undefined {
  const bare = text.trim();
  if (!/^(\d+([.,]\d*)?|\.\d+)(e[+-]?\d{1,2})?$/i.test(bare) || /^[1-9]\d{0,2},\d{3}$/.test(bare)) return undefined;
  return Number(bare.replace(',', '.'));
}

export const factorsOf = (text: string): string[] => text.split(/[*\xd7]/).map((factor) => factor.trim());

/** `demand/2000` as `demand` and 2000. */
function quotientIn(text: string): [string, number] | undefined {
  const slash = text.lastIndexOf('/');
  const divisor = slash > 0 ? numberIn(text.slice(slash + 1)) : undefined;
  return divisor ? [text.slice(0, slash).trim(), divisor] : undefined;
}

/** Whether the text is more than a name. */
export const hasArithmetic = (text: string): boolean =>
  factorsOf(text).length > 1 || numberIn(text) !== undefined || quotientIn(text) !== undefined;

/** `unknown` are the factors that are no number, column or measure. The formula holds only if there are none. */
export function readFormula(
  text: string,
  columnOf: (name: string) => number | undefined,
  measures: readonly string[],
): { formula: Formula; unknown: string[] } {
  const formula: Formula = { name: text, factor: 1, columns: [], measures: [] };
  const unknown: string[] = [];
  const multiply = (word: string): void => {
    const number = numberIn(word);
    const column = number === undefined && word !== '' ? columnOf(word) : undefined;
    const quotient = quotientIn(word);
    if (number !== undefined) formula.factor *= number;
    else if (column !== undefined) formula.columns.push(column);
    else if (measures.includes(word.toLowerCase())) formula.measures.push(word.toLowerCase());
    else if (!quotient) unknown.push(word);
    else {
      formula.factor /= quotient[1];
      multiply(quotient[0]);
    }
  };
  for (const word of factorsOf(text.slice(0, 1000))) multiply(word);
  return { formula, unknown };
}
