// Edits a feature as JSON text, so that all else in it keeps the very digits and letters that it came with.

/** A member of an object: its name, and the text of its value. */
export type Member = [name: string, json: string];

/** The text of each item of a list, or of each name and each value of an object. */
function partsOf(json: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (let i = 0; i < json.length; i++) {
    const character = json[i];
    if (character === '"') {
      for (i++; i < json.length && json[i] !== '"'; i++) if (json[i] === '\\') i++;
    } else if (character === '{' || character === '[') {
      if (++depth === 1) start = i + 1;
    } else if (character === '}' || character === ']' || character === ',' || character === ':') {
      const part = depth === 1 && json.slice(start, i).trim();
      if (part) parts.push(part);
      if (depth === 1) start = i + 1;
      if (character === '}' || character === ']') depth--;
    }
  }
  return parts;
}

/** None for what is no list. */
export const itemsOf = (list: string): string[] => (list.startsWith('[') ? partsOf(list) : []);

export function membersOf(object: string): Member[] {
  const parts = partsOf(object);
  const members: Member[] = [];
  for (let i = 1; i < parts.length; i += 2) members.push([JSON.parse(parts[i - 1]), parts[i]]);
  return members;
}

export const objectOf = (members: Member[]): string =>
  `{${members.map(([name, json]) => `${JSON.stringify(name)}:${json}`).join(',')}}`;

export function memberIn(members: Member[], name: string): string | undefined {
  return members.findLast(([found]) => found === name)?.[1];
}

/** In the place of the member of that name, or else at the end. */
export function withMember(members: Member[], name: string, json: string): Member[] {
  if (memberIn(members, name) === undefined) return [...members, [name, json]];
  return members.map((member) => (member[0] === name ? [name, json] : member));
}

/** A feature's properties may be null, or absent. */
export function propertiesIn(feature: Member[]): Member[] {
  const json = memberIn(feature, 'properties');
  return json?.startsWith('{') ? membersOf(json) : [];
}
