// The one definition of the files that go with the main input. Each is bytes or text in the library, a path for the
// command, a file in a form, a key in the bucket and a member of a study.
import { isSizeList } from './kinds/sizes.ts';

export type File = string | Uint8Array;

interface Row {
  example: string;
  description: string;
  /** Present if the option of the same name can hold the content itself. Says whether this text does. */
  isInline?(text: string): boolean;
}

const rows = {
  nodes: { example: 'buildings.gpkg', description: 'A table or a layer of nodes or buildings, beside the edges' },
  plants: { example: 'plants.geojson', description: 'A layer, or a table with coordinates, of sources' },
  routes: {
    example: 'crossing.geojson',
    description: 'More lines, such as a missing link, which join the others where they end or cross',
  },
  details: { example: 'demand.csv', description: 'A table that adds columns to the nodes or buildings of the same id' },
  sizes: { example: 'pipes.csv', description: 'The price list, as a table or a workbook', isInline: isSizeList },
} satisfies Record<string, Row>;

export type InputName = keyof typeof rows;
export type Input = Row & { name: InputName };

export const inputTable: readonly Input[] = Object.entries(rows).map(([name, row]) => ({
  ...row,
  name: name as InputName,
}));

/** Whether what was given for an input is a file, or names one. */
export function isFile({ isInline }: Input, found: unknown): found is File {
  return typeof found === 'string' ? !isInline?.(found) : ArrayBuffer.isView(found);
}

/** The files among options; or among text fields, the names of files. */
export function filesIn<Given extends Partial<Record<InputName, unknown>>>(
  given: Given,
): [InputName, Extract<Given[InputName], File>][] {
  return inputTable.flatMap((input) => {
    const found = given[input.name];
    return isFile(input, found) ? [[input.name, found as Extract<Given[InputName], File>]] : [];
  });
}
