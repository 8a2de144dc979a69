// Timing, and the Markdown that the benchmark prints.

export interface Timed<T> {
  result: T;
  ms: number;
}

/** The fastest of up to `most` runs within about a second. Noise only ever adds time. */
export function timed<T>(work: () => T, most = 7): Timed<T> {
  let best: Timed<T> | undefined;
  for (let run = 0, spent = 0; run < most && (run < 2 ? spent < 3000 : spent < 1000); run++) {
    const start = performance.now();
    const result = work();
    const ms = performance.now() - start;
    spent += ms;
    if (!best || ms < best.ms) best = { result, ms };
  }
  return best as Timed<T>;
}

export const geometricMean = (numbers: number[]): number =>
  Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);

/** Two significant digits, or all of those before the point up to three. */
export const figure = (number: number): string =>
  number.toLocaleString('en', { maximumSignificantDigits: number < 100 ? 2 : 3 });

export function printTable(title: string, header: string[], rows: string[][]): void {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  console.log([`\n## ${title}\n`, line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line)].join('\n'));
}

/** Prints a part's figures. `holds` should be false only on a step back too large to be noise, which fails the run. */
export function printSummary(figures: string, holds: boolean): void {
  console.log(`\n${figures}.${holds ? '' : ' THIS IS A STEP BACK.'}`);
  if (!holds) process.exitCode = 1;
}
