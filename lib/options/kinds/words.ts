// Switches, choices and names.
import { type Warning, warning } from '../../warnings.ts';
import { jsonOr, type Kind, refuse } from './kind.ts';

export const onOff: Kind<boolean> = {
  type: 'boolean',
  read(text, name) {
    if (/^\s*(true|yes|on|1)\s*$/i.test(text)) return true;
    return /^\s*(false|no|off|0)\s*$/i.test(text) ? false : refuse(name, text, 'true or false');
  },
  write: String,
  check: (found, name) => (typeof found === 'boolean' ? found : refuse(name, found, 'true or false')),
};

/** A kind whose value is a string, which a program spells as anyone else does. */
function word<Value extends string>(placeholder: string, read: (text: string, name: string) => Value): Kind<Value> {
  return {
    type: 'string',
    placeholder,
    read,
    write: String,
    check: (found, name) => (typeof found === 'string' ? read(found, name) : refuse(name, found, 'a string')),
  };
}

export const anyText = word('TEXT', (text) => text);

export function oneOf<const Value extends string>(choices: readonly Value[]): Kind<Value> {
  const expected = choices.length > 1 ? `one of ${choices.join(', ')}` : choices[0];
  const read = (text: string, name: string): Value =>
    choices.find((choice) => choice === text.trim().toLowerCase()) ?? refuse(name, text, expected);
  return { ...word(choices.length > 3 ? 'NAME' : choices.join('|'), read), choices };
}

export function decimalMark(text: string): '.' | ',' {
  if (/^(point|\.)$/i.test(text)) return '.';
  return /^(comma|,)$/i.test(text) ? ',' : refuse('decimal', text, 'point or comma');
}

export const decimal: Kind<'point' | 'comma'> = {
  ...word('point|comma', (text) => (decimalMark(text) === ',' ? 'comma' : 'point')),
  choices: ['point', 'comma'],
};

const DELIMITERS = Object.entries({ comma: ',', semicolon: ';', tab: '\t', '\\t': '\t', space: ' ' });

export function delimiter(text: string): string {
  const character = DELIMITERS.find(([name]) => name === text.toLowerCase())?.[1] ?? text;
  return /^[^"\r\n\ufeff]$/.test(character) ? character : refuse('delimiter', text, 'one character, or tab');
}

export const character: Kind<string> = {
  ...word('CHAR', delimiter),
  write: (value) => DELIMITERS.find(([, character]) => character === value)?.[0] ?? value,
};

export function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    return refuse('encoding', encoding, 'an encoding such as windows-1250 or shift_jis');
  }
}

export const encoding = word('NAME', (text) => {
  decoderFor(text);
  return text;
});

/** Such as `cost=length,value=homes`. A comma ends a name only before the next key. */
export function namesFor<Key extends string>(
  keys: readonly Key[],
  placeholder: string,
  example: string,
): Kind<Partial<Record<Key, string>>> {
  type Names = Partial<Record<Key, string>>;
  const NEXT_PAIR = /,(?=\s*\w+[=:])/;
  const check = (found: unknown, name: string): Names => {
    if (typeof found !== 'object' || found === null || Array.isArray(found))
      refuse(name, found, `an object such as { ${example.replace('=', ": '")}' }`);
    const pairs = Object.entries(found).map(([key, text]) => {
      if (!keys.includes(key as Key)) refuse(name, key, `one of ${keys.join(', ')}`);
      if (text === undefined || typeof text === 'string') return [key, text];
      return Number.isFinite(text) && text >= 0 ? [key, String(text)] : refuse(name, text, `a name for ${key}`);
    });
    return Object.fromEntries(pairs);
  };
  const add = (first: Names, second: Names, name: string, warnings: Warning[]): Names => {
    for (const key of keys)
      if (key in first && key in second && first[key] !== second[key])
        warnings.push(warning('assumed', `option "${name}": found ${key} twice, and took the last`));
    return { ...first, ...second };
  };
  return {
    type: 'string',
    placeholder: `${placeholder}=NAME,...`,
    read(text, name, warnings) {
      let names: Names = {};
      if (text.trimStart().startsWith('{')) return check(jsonOr(text), name);
      for (const pair of text.split(NEXT_PAIR)) {
        const [, word = '', given] = /^\s*(\w+)[=:]\s*(\S.*)$/.exec(pair) ?? [];
        const key = keys.find((key) => key === word.toLowerCase());
        if (!key) refuse(name, pair, `a pair such as ${example}, for one of ${keys.join(', ')}`);
        names = add(names, { [key]: given.trim() } as Names, name, warnings);
      }
      return names;
    },
    write(names) {
      const pairs = Object.entries(names).filter((pair): pair is [string, string] => pair[1] !== undefined);
      const short = pairs.length > 0 && pairs.every(([, text]) => /^\S(.*\S)?$/.test(text) && !NEXT_PAIR.test(text));
      return short ? pairs.map((pair) => pair.join('=')).join(',') : JSON.stringify(names);
    },
    check,
    add,
  };
}
