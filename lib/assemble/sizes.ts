// A price list, from a table whose headings are the planner's own.
import { InputError, quote } from '../errors.ts';
import { type Content, headOf } from '../formats/bytes/content.ts';
import { refuseForeignText } from '../formats/bytes/foreign.ts';
import { delimitersOf, findUnnamedTable, type Table } from '../formats/csv/find-header.ts';
import { recordsOfTable } from '../formats/csv/table.ts';
import { readDocument } from '../formats/json/document.ts';
import { ListRecords } from '../formats/json/list.ts';
import { isObject } from '../network/fields.ts';
import { checkSizes, sizes as sizesKind } from '../options/kinds/sizes.ts';
import { type Context, newContext } from '../records/context.ts';
import type { Records } from '../records/records.ts';
import { nameSuggests, wordsOf } from '../records/roles/hints.ts';
import { listOf } from '../records/roles/rivals.ts';
import { lengthUnitIn, perLengthIn } from '../records/roles/usual-names.ts';
import type { Size } from '../types.ts';
import { warning } from '../warnings.ts';

type Field = keyof Size;

const isLoss = (name: string): boolean => /loss|verlust|perte|drop|ohm|\b(pa|w) ?\//.test(wordsOf(name));
const isPrice = (name: string): boolean => nameSuggests('money', name) && !isLoss(name);
const isQuantity = (name: string): boolean => !isPrice(name) && !isLoss(name) && !perLengthIn(name);
const says =
  (words: RegExp) =>
  (name: string): boolean =>
    words.test(wordsOf(name));

/** For each field, the tests of a heading, the surest first. */
const headings: Record<Field, ((name: string) => boolean)[]> = {
  rate: [
    says(/^rates?$/),
    (name) => isPrice(name) && /total|gesamt/i.test(name),
    isPrice,
    (name) => says(/\brates?\b/)(name) && !/flow/i.test(name) && !isLoss(name),
  ],
  capacity: [
    says(/^capacity$/),
    (name) => isQuantity(name) && says(/capacit(?!ance)|capacid|kapa[zs]it|ampacity|\brating\b/)(name),
    (name) => isQuantity(name) && nameSuggests('load', name) && !/\bmin/.test(wordsOf(name)),
    (name) =>
      isQuantity(name) && says(/\b(max(imum)? (i|flow)|i ?max|[sp] nom|cap max|flow|cores|up ?to|max(imum)?$)/)(name),
  ],
  name: [
    says(/^(name|size)$/),
    says(/\b(name|size|label|nom|bezeichnung|std type)\b/),
    says(/\b(dn|nps|type?|pipe|cable|id|nennweite|dimension)\b|diam|durchmesser/),
  ],
};

/** The columns that could be each field. A column serves one field at most. */
function columnsOf(names: readonly string[]): Record<Field, number[]> {
  const taken: number[] = [];
  const find = (field: Field): number[] => {
    const open = [...names.keys()].filter((column) => !taken.includes(column));
    const found = headings[field].map((test) => open.filter((column) => test(names[column])));
    const best = found.find((columns) => columns.length > 0) ?? (field === 'name' ? open : []);
    taken.push(...best);
    return best;
  };
  return { rate: find('rate'), capacity: find('capacity'), name: find('name').slice(0, 1) };
}

const EXPECTED = 'a header that names the columns "name", "capacity" and "rate"';

/** Text with no header is the option's own form, with a size on each line or all on one. */
export function readSizes(content: Content, context: Context): readonly Size[] {
  const { options, warnings } = context;
  const apart = newContext({ decimal: options.decimal, delimiter: options.delimiter }, warnings);
  const text = content.kind === 'text' ? content.bytes.toString('utf8', 0, 2 ** 20).trim() : '';
  const isList = text.split(/[\r\n,]+/).every((item) => /^[^;\t]+:\s*[-\d.]+\w?\s*:\s*[-\d.]+\w?\s*$/.test(item));
  if (!isList) return sizesIn(recordsOf(content, apart), content, context);
  const sizes = sizesKind.read(text.replace(/[\r\n]+/g, ','), 'sizes', warnings);
  context.inputs.sizes = { format: 'text', count: sizes.length };
  return sizes;
}

function recordsOf(content: Content, context: Context): Records {
  const { kind, path } = content;
  const list = kind === 'json' && bareListOf(content);
  if (list) return new ListRecords(list, 'json', context);
  const table = kind === 'text' ? tableOf(content, context) : undefined;
  if (table) return recordsOfTable(table, context);
  const head = headOf(content.bytes);
  refuseForeignText(head, path);
  const found =
    kind === 'text' ? quote(head.split(/[\r\n]/, 1)[0] || undefined) : kind === 'json' ? 'other JSON' : 'a map';
  throw new InputError(
    'malformed',
    `expected ${EXPECTED}, with a row for each size, or a list such as DN25:69:718, but found ${found}`,
    {
      line: 1,
      path,
    },
  );
}

/** A list of sizes, bare or as the member `sizes`. */
function bareListOf({ bytes, path }: Content): ReturnType<typeof readDocument>['lists']['nodes'] {
  const { members, lists } = readDocument({ bytes, path });
  const { sizes } = members;
  if (!Array.isArray(sizes) || !sizes.every(isObject)) return lists.nodes;
  return readDocument({ bytes: Buffer.from(JSON.stringify(sizes)), path }).lists.nodes;
}

/** The option `delimiter` may be meant for another table, so the usual ones are tried after it. */
function tableOf(content: Content, { options }: Context): Table | undefined {
  const delimiters = new Set([...delimitersOf(content, options), ...delimitersOf(content, {})]);
  const tables = [...delimiters].flatMap((delimiter) => findUnnamedTable(content, { ...options, delimiter }) ?? []);
  const merit = ({ names }: Table): number => Object.values(columnsOf(names)).filter(({ length }) => length).length;
  return tables.sort((a, b) => merit(b) - merit(a))[0];
}

function sizesIn(records: Records, { format, kind }: Content, context: Context): Size[] {
  const { names, header } = records;
  const found = columnsOf(names);
  const [capacity, rate] = (['capacity', 'rate'] as const).map((field) => {
    const columns = found[field].length > 1 ? found[field].filter((i) => header.holdsAmounts(i)) : found[field];
    if (columns.length === 1) return columns[0];
    const reason =
      columns.length === 0
        ? `expected ${EXPECTED}, but found no ${field} among ${listOf(names)}; rename its column`
        : `${columns.map((column) => quote(names[column])).join(' or ')} could be each size's ${field}; call the right one "${field}"`;
    throw new InputError('invalid', reason, header.place);
  });
  const [name = capacity] = found.name;
  records.settle({ ids: [name], numbers: [capacity, rate], isData: () => false });
  const [capacities, rates] = records.amounts([capacity, rate]);
  const nameAt = records.cell(name);
  const filled = (amount: number): number | undefined => (Number.isNaN(amount) ? undefined : amount);
  const sizes = checkSizes(
    Array.from(rates, (_, row) => ({ name: nameAt(row), capacity: filled(capacities[row]), rate: filled(rates[row]) })),
    (row, field) => records.place(row, { name, capacity, rate }[field ?? '']),
  );
  const columns = { name: names[name], capacity: names[capacity], rate: names[rate] };
  context.inputs.sizes = { format: format ?? (kind === 'json' ? kind : 'table'), count: sizes.length, columns };
  return sizes;
}

const powerUnitIn = (name = ''): string | undefined => /\b[km]?w\b/.exec(wordsOf(name))?.[0];

/** No unit is converted, so headings that name different ones are a likely slip. */
export function warnOfSizeUnits({ inputs, columns, warnings }: Context, isMap: boolean): void {
  const { capacity, rate = '' } = inputs.sizes?.columns ?? {};
  const warn = (reason: string): number => warnings.push(warning('doubtful', reason, { path: 'sizes' }));
  const [ofSizes, ofLoads] = [powerUnitIn(capacity), powerUnitIn(columns.load)];
  if (ofSizes && ofLoads && ofSizes !== ofLoads && !/[*/]/.test(columns.load ?? ''))
    warn(`${quote(capacity)} and the load ${quote(columns.load)} are in different units, and neither is converted`);
  const priced = perLengthIn(rate)?.metres;
  const measured = lengthUnitIn(columns.length ?? '') ?? (isMap ? 1 : undefined);
  if (priced && measured && priced !== measured) {
    const lengths = isMap ? "a map's metres" : `the length ${quote(columns.length)}`;
    warn(`${quote(rate)} and ${lengths} are in different units, and neither is converted`);
  }
}
