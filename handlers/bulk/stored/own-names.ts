// An upload may have been stored before an option existed, and hold that name for a purpose of its own: `price=high`.
// It must still open. So such a field is passed over with a warning, unless it is plainly an attempt at the option.
import { InputError, quote } from '../../../lib/errors.ts';
import { inputTable, isFile } from '../../../lib/options/inputs.ts';
import { optionNamed } from '../../../lib/options/spelling.ts';
import { optionTable } from '../../../lib/options/table.ts';
import type { ParseOptions } from '../../../lib/options/types.ts';
import { type Warning, warning } from '../../../lib/warnings.ts';
import { prefixes } from './keys.ts';
import { type Fields, percentDecoded } from './metadata.ts';

/** The names that format version 2 took as options. A bad value under one of them is always refused. */
const RESERVED = `budget root sources required excluded built target profit sequence loops gap timeLimitMs columns
  valueAt junctions repeats layers decimal delimiter encoding connect rootAt crs snap crossings reach rate serviceRate
  connectionCost nodes`.split(/\s+/);

const NUMBER = /^\s*[-+]?[\d.][\d.,]*\s*[%kM]?\s*$/;
const SIZE = /:[\d.]+:[\d.]|"(capacity|rate)"/;

/** Everyday words that a number suits, and that alone change how an input is read. */
const EVERYDAY = ['capacity', 'links'];

export const passedOver = (key: string, reason: string): Warning =>
  warning('ignored', `ignored the metadata ${quote(key)}: ${reason}`);

/** The option that may be the uploader's own though its value is sound, since nothing else goes with it. */
export function doubtfulIn(options: ParseOptions): string | undefined {
  // Words for money are everyday ones too, and so say nothing of the others.
  const isMoney = (name: string) => optionTable.some((option) => option.name === name && option.group === 'money');
  const [name, ...others] = Object.keys(options).filter((name) => !RESERVED.includes(name) && !isMoney(name));
  return others.length === 0 && EVERYDAY.includes(name) ? name : undefined;
}

/** Whether an error says that the input as a whole lacks what an option needs, and not that a cell of it is bad. */
export function isMismatch(error: unknown): error is InputError {
  if (!(error instanceof InputError) || error.code === 'too_large') return false;
  return error.fix !== undefined || ((error.line ?? 1) === 1 && !error.path?.includes('['));
}

/** `fields` less those that are the uploader's own, and a warning for each of them. */
export function withoutOwnNames(fields: Fields): { fields: Fields; warnings: Warning[] } {
  const given = Object.entries(fields)
    .sort()
    .map(([key, written]) => {
      const [option, text] = [optionNamed(key, optionTable), percentDecoded(written)];
      const name = option?.name ?? key;
      return {
        key,
        name,
        text,
        group: option?.group,
        fault: RESERVED.includes(name) ? undefined : faultIn(name, text),
      };
    });
  const sound = given.filter(({ text, fault }) => text && !fault);
  const isInUse = {
    loads: sound.some(({ group }) => group === 'loads'),
    money: sound.some(({ name, group }) => group === 'money' || name === 'profit'),
  };
  const isAttempt = ({ name, text, group }: (typeof given)[number]): boolean =>
    name === 'sizes'
      ? SIZE.test(text)
      : (group === 'loads' || group === 'money') && isInUse[group] && NUMBER.test(text);
  const own = given.filter((field) => field.fault && !isAttempt(field));
  return {
    fields: Object.fromEntries(Object.entries(fields).filter(([key]) => !own.some((field) => field.key === key))),
    warnings: own.map(({ key, fault }) => passedOver(key, `${fault}`)),
  };
}

/** Why the text is no value of the option or input of that name. */
function faultIn(name: string, text: string): string | undefined {
  if (!text) return undefined;
  const input = inputTable.find((input) => input.name === name);
  if (input && text.startsWith(prefixes.tables)) return undefined;
  if (input && isFile(input, text))
    return `expected a key that starts with ${prefixes.tables}${input.isInline ? ', or a list' : ''}, but found ${quote(text)}`;
  try {
    optionTable.find((option) => option.name === name)?.kind.read(text, name, []);
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message.replace(/^option "\w+": /, '');
  }
}
