import { quote } from '../errors.ts';
import { type Warning, warning } from '../warnings.ts';
import type { Option } from './table.ts';

type Named = Pick<Option, 'name' | 'flag'>;

const bare = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '');

/** The option that a key names, whatever its case and hyphens: S3 puts metadata keys in lower case. */
export function optionNamed<Known extends Named>(key: string, known: readonly Known[]): Known | undefined {
  const word = bare(key);
  return known.find(({ name, flag }) => word === name.toLowerCase() || word === bare(flag));
}

/** The option that a key was probably meant to name: one slip away, or two in a long name. */
export function optionMeant<Known extends Named>(key: string, known: readonly Known[]): Known | undefined {
  const word = bare(key);
  for (let slips = 0; slips <= (word.length < 8 ? 1 : 2); slips++) {
    const near = known.find(({ name, flag }) => within(slips, word, bare(name)) || within(slips, word, bare(flag)));
    if (near) return near;
  }
  return undefined;
}

/** A slip is a letter left out, added, changed, or swapped with the next. */
function within(slips: number, a: string, b: string): boolean {
  if (a === b) return true;
  if (slips === 0 || Math.abs(a.length - b.length) > slips) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const rest = (inA: number, inB: number): boolean => within(slips - 1, a.slice(at + inA), b.slice(at + inB));
  return rest(1, 0) || rest(0, 1) || rest(1, 1) || (a[at] === b[at + 1] && a[at + 1] === b[at] && rest(2, 2));
}

/** Keys that other programs put in metadata, and that are one slip from an option. */
const ORDINARY = /^(date|name|source|build|app|map|crc|cors|route|state|tags)$/;

/** A warning for each key that looks like a misspelt option. Object metadata may hold any others. */
export function misspeltKeys(keys: Iterable<string>, known: readonly Named[]): Warning[] {
  return [...keys].flatMap((key) => {
    const meant = optionNamed(key, known) || ORDINARY.test(key) ? undefined : optionMeant(key, known);
    return meant ? [warning('ignored', `ignored the unknown option ${quote(key)}; did you mean "${meant.name}"?`)] : [];
  });
}
