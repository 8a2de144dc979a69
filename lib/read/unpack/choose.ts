// Of the layers or sheets in a file, finds the one for the edges and the one for the nodes.

import { type Fix, InputError, quote } from '../../errors.ts';
import type { Member } from '../../formats/layer/member.ts';
import type { ParseOptions } from '../../options/types.ts';
import { Claims } from '../../records/roles/names.ts';
import { type Warning, warning } from '../../warnings.ts';

export interface Choosing {
  options: ParseOptions;
  warnings: Warning[];
  path?: string;
}

type Part = 'edges' | 'nodes';

/** Only ever used to suggest a choice. */
const likelyNames: Record<Part, RegExp> = {
  edges: /street|road|edge|route|trench|link|stra(ss|ß)e/i,
  nodes: /building|node|home|house|address|customer|consumer|geb(ae|ä)ude/i,
};

export function chooseEdges(members: Member[], choosing: Choosing): Member {
  const named = choosing.options.layers?.edges;
  if (named !== undefined) return byName(members, named, 'edges', choosing);
  if (members.length === 1) return members[0];
  const fitting = members.filter((member) => member.look().hasLines || listsEdges(member, choosing));
  const lines = fitting.filter((member) => member.look().hasLines);
  return theOne(lines.length > 0 ? lines : fitting, fitting.length > 0 ? fitting : members, 'edges', choosing);
}

/** `edges` is the member that holds the edges, if they are in the same file. Then there may be no other for the nodes. */
export function chooseNodes(members: Member[], choosing: Choosing, edges?: Member): Member | undefined {
  const named = choosing.options.layers?.nodes;
  if (named === 'none' && !members.some(({ name }) => name === named)) return undefined;
  const others = members.filter((member) => member !== edges);
  if (named !== undefined) return others.find((member) => member === byName(members, named, 'nodes', choosing));
  if (!edges && members.length === 1) return members[0];
  const fitting = others.filter((member) => member.look().hasPlaces || listsNodes(member, choosing));
  const valued = fitting.filter((member) => headerOf(member, choosing).has('value'));
  if (edges && (fitting.length === 0 || (edges.look().hasPlaces && valued.length === 0))) return undefined;
  return theOne(valued.length > 0 ? valued : fitting, fitting.length > 0 ? fitting : members, 'nodes', choosing);
}

const headerOf = (member: Member, { options }: Choosing): Claims => new Claims(member.look().columns, options.columns);

function listsEdges(member: Member, choosing: Choosing): boolean {
  const header = headerOf(member, choosing);
  return !member.look().hasPlaces && header.has('from') && (header.has('to') || header.has('id'));
}

function listsNodes(member: Member, choosing: Choosing): boolean {
  const header = headerOf(member, choosing);
  if (member.look().hasLines || (header.has('from') && header.has('to'))) return false;
  return header.has('id') || (header.has('x') && header.has('y'));
}

const listed = (members: Member[]): string =>
  members.length > 20 ? `${listed(members.slice(0, 20))} and more` : members.map(({ name }) => quote(name)).join(', ');

/** The only one of `best`, with a warning if it had `rivals`. */
function theOne(best: Member[], rivals: Member[], part: Part, choosing: Choosing): Member {
  const { warnings, path } = choosing;
  if (best.length === 1) {
    const passed = rivals.filter((member) => member !== best[0]);
    const reason = `the ${part} are read from ${listed(best)}, not from ${listed(passed)}; the option "layers" chooses`;
    if (passed.length > 0) warnings.push(warning('left_out', reason, { path }));
    return best[0];
  }
  const open = best.length > 0 ? best : rivals;
  const likely = open.filter(({ name }) => likelyNames[part].test(name));
  const found = best.length > 0 ? `any of ${listed(open)} could` : `none of ${listed(open)} is seen to`;
  const example = quote(`${part}=${(likely[0] ?? open[0]).name}`);
  const reason = `${found} hold the ${part}; choose with the option "layers", as in ${example}`;
  throw new InputError('invalid', reason, { path }, fixFor(likely, part, choosing));
}

function byName(members: Member[], name: string, part: Part, choosing: Choosing): Member {
  const plain = (text: string): string => text.normalize('NFC').trim().toLowerCase();
  const bare = plain(name).replace(/\.(shp|csv|geojson|kml)$/, '');
  const found = members.find((member) => member.name === name) ?? members.find((member) => plain(member.name) === bare);
  if (found) return found;
  const near = members.filter((member) => plain(member.name).includes(bare));
  const reason = `option "layers": expected one of ${listed(members)} for the ${part}, but found ${quote(name)}`;
  throw new InputError('invalid', reason, { path: choosing.path }, fixFor(near, part, choosing));
}

function fixFor(likely: Member[], part: Part, { options }: Choosing): Fix | undefined {
  return likely.length === 1 ? { layers: { ...options.layers, [part]: likely[0].name } } : undefined;
}
