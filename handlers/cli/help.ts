import { type Group, type Option, optionTable } from '../../lib/options/table.ts';
import { commandOptions, inputOptions, ownOptions } from './arguments.ts';

const INDENT = 29;
const NEW_LINE = `\n${' '.repeat(INDENT)}`;
/** As many words as fit on the rest of a line of 100 characters. */
const LINE = /\S.{0,70}(?= |$)/g;

function table(options: readonly Option[]): string {
  const rows = options.map(({ flag, kind, description }) => {
    const lines = description.match(LINE) ?? [];
    const head = `  --${flag} ${kind.placeholder ?? ''}`;
    return (head.length < INDENT ? head.padEnd(INDENT) : head + NEW_LINE) + lines.join(NEW_LINE);
  });
  return rows.join('\n');
}

const tableOf = (group: Group): string => table(optionTable.filter((option) => option.group === group));

const titles: Record<Group, string> = {
  question: 'The question',
  loads: 'Loads',
  money: 'Money',
  search: 'The search',
  reading: 'Reading',
  map: 'Maps',
};

export const help = (): string => `Finds the most valuable connected part of a network that a budget can buy.

Usage:
  treasure-hunter solve [FILE] [options]      The best plan
  treasure-hunter frontier [FILE] [options]   The best value at each of many budgets
  treasure-hunter compare STUDY [options]     Each scenario of a study, side by side
  treasure-hunter inspect [FILE] [options]    How the file is read, with no solving
  treasure-hunter serve [--port N]            The page, for planning in a browser

FILE is a study, a table, a workbook, JSON, networkx JSON, GeoJSON, a Shapefile, GeoPackage, KML or
contest text, plain or gzip. Without FILE, or with -, standard input is read.

In and out:
${table([...inputOptions, ...commandOptions])}

${Object.entries(titles)
  .map(([group, title]) => `${title}:\n${tableOf(group as Group)}`)
  .join('\n\n')}

${Object.entries(ownOptions)
  .map(([command, options]) => `For ${command} only:\n${table(options)}`)
  .join('\n\n')}

Examples:
  treasure-hunter solve streets.gpkg --nodes homes.gpkg --connect --root-at 9,51 \\
    --sizes pipes.csv --capacity 2500 --budget 3M -o report.html
  treasure-hunter solve edges.csv --nodes nodes.csv --budget 750k -o study.zip
  treasure-hunter frontier network.geojson --budget 5000 --steps 10 --format csv
  treasure-hunter compare study.json -o scenarios.csv
  echo 3 10  6 8 2  1 2 3  2 3 8 | treasure-hunter solve

Exits with 0 for an answer, 1 for bad input and 2 for bad usage.
`;
