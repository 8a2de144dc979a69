// Edits a feature as JSON text, so that all else in it keeps the very digits and letters that it came with.

/** A member of an object: its name, and the text of its value. */
export type Member = [name: string, json: string];

export function membersOf(object: string): Member[] {
  const members: Member[] = [];
  let [depth, name, start] = [0, '', -1];
  for (let i = 0; i < object.length; i++) {
    const character = object[i];
    if (character === '"') {
      const open = i;
      for (i++; i < object.length && object[i] !== '"'; i++) if (object[i] === '\\') i++;
      if (depth === 1 && start < 0) name = JSON.parse(object.slice(open, i + 1));
    } else if (character === '{' || character === '[') depth++;
    else if (character === ':' && depth === 1) start = i + 1;
    else if (character === '}' || character === ']' || character === ',') {
      if (depth === 1 && start >= 0) {
        members.push([name, object.slice(start, i).trim()]);
        start = -1;
      }
      if (character !== ',') depth--;
    }
  }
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
