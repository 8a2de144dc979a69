// Of the layers or sheets in a file, finds the one that holds the edges, or another input.

import { type Fix, InputError, quote } from '../../errors.ts';
import { isNamed, type Member } from '../../formats/layer/member.ts';
import type { InputName } from '../../options/inputs.ts';
import type { ParseOptions } from '../../options/types.ts';
import { Claims } from '../../records/roles/names.ts';
import { type Warning, warning } from '../../warnings.ts';

/** What the option `layers` can name a layer for. */
export type Part = 'edges' | InputName;

export interface Choosing {
  options: ParseOptions;
  warnings: Warning[];
  path?: string;
}

interface Signs {
  /** Whether a member's geometry and columns suit the part. */
  fits(member: Member, header: Claims): boolean;
  /** The usual names of such a layer. They suggest a `fix`, and never choose. */
  names: RegExp;
}

const hasEnds = (header: Claims): boolean => header.has('from') && header.has('to');
const hasCoordinates = (header: Claims): boolean => header.has('x') && header.has('y');
const isDrawn = ({ look }: Member): boolean => look().hasLines || look().hasPlaces;

const signs: Record<Part, Signs> = {
  edges: {
    fits: ({ look }, header) =>
      look().hasLines || (!look().hasPlaces && header.has('from') && (header.has('to') || header.has('id'))),
    names: /street|road|edge|route|trench|link|stra(ss|ß)e/i,
  },
  nodes: {
    fits: ({ look }, header) =>
      look().hasPlaces || (!look().hasLines && !hasEnds(header) && (header.has('id') || hasCoordinates(header))),
    names: /building|node|home|house|address|customer|consumer|geb(ae|ä)ude/i,
  },
  plants: {
    fits: (member, header) => isDrawn(member) || hasCoordinates(header),
    names: /plant|source|supply|producer|station|grid/i,
  },
  routes: { fits: ({ look }) => look().hasLines, names: /route|link|crossing/i },
  details: {
    fits: (_, header) => header.has('id') && !hasEnds(header),
    names: /detail|demand|load|consumption/i,
  },
  sizes: {
    fits: (member, header) => !isDrawn(member) && !hasEnds(header) && header.plainNames.some(isCapacity),
    names: /size|pipe|cable|price|catalog/i,
  },
};

const isCapacity = (name: string): boolean => name.includes('capacity');
const headerOf = (member: Member, { options }: Choosing): Claims => new Claims(member.look().columns, options.columns);
const fitting = (members: Member[], part: Part, choosing: Choosing): Member[] =>
  members.filter((member) => signs[part].fits(member, headerOf(member, choosing)));

/** For any part but the nodes. */
export function choose(members: Member[], part: Part, choosing: Choosing): Member {
  const named = choosing.options.layers?.[part];
  if (named !== undefined) return byName(members, named, part, choosing);
  if (members.length === 1) return members[0];
  const suited = fitting(members, part, choosing);
  const lines = part === 'edges' ? suited.filter((member) => member.look().hasLines) : [];
  return theOne(lines.length > 0 ? lines : suited, suited.length > 0 ? suited : members, part, choosing);
}

/** `edges` is the member that holds the edges, if they are in the same file. Then there may be no other for the nodes. */
export function chooseNodes(members: Member[], choosing: Choosing, edges?: Member): Member | undefined {
  const named = choosing.options.layers?.nodes;
  if (named === 'none' && !members.some(({ name }) => name === named)) return undefined;
  const others = members.filter((member) => member !== edges);
  if (named !== undefined) return others.find((member) => member === byName(members, named, 'nodes', choosing));
  if (!edges && members.length === 1) return members[0];
  const suited = fitting(others, 'nodes', choosing);
  const valued = suited.filter((member) => headerOf(member, choosing).has('value'));
  if (edges && (suited.length === 0 || (edges.look().hasPlaces && valued.length === 0))) {
    const drawn = suited.filter(isDrawn);
    if (drawn.length > 0) warnOfRivals(edges, drawn, 'nodes', choosing);
    return undefined;
  }
  return theOne(valued.length > 0 ? valued : suited, suited.length > 0 ? suited : members, 'nodes', choosing);
}

const listed = (members: Member[]): string =>
  members.length > 20 ? `${listed(members.slice(0, 20))} and more` : members.map(({ name }) => quote(name)).join(', ');

function warnOfRivals(chosen: Member, passed: Member[], part: Part, { warnings, path }: Choosing): void {
  const reason = `the ${part} are read from ${quote(chosen.name)}, not from ${listed(passed)}; the option "layers" chooses`;
  warnings.push(warning('left_out', reason, { path }));
}

/** The only one of `best`, with a warning if it had `rivals`. */
function theOne(best: Member[], rivals: Member[], part: Part, choosing: Choosing): Member {
  if (best.length === 1) {
    const passed = rivals.filter((member) => member !== best[0]);
    if (passed.length > 0) warnOfRivals(best[0], passed, part, choosing);
    return best[0];
  }
  const open = best.length > 0 ? best : rivals;
  const likely = open.filter(({ name }) => signs[part].names.test(name));
  const found = best.length > 0 ? `any of ${listed(open)} could` : `none of ${listed(open)} is seen to`;
  const example = quote(`${part}=${(likely[0] ?? open[0]).name}`);
  const reason = `${found} hold the ${part}; choose with the option "layers", as in ${example}`;
  throw new InputError('invalid', reason, { path: choosing.path }, fixFor(likely, part, choosing));
}

function byName(members: Member[], name: string, part: Part, choosing: Choosing): Member {
  const found = members.find((member) => member.name === name) ?? members.find((member) => isNamed(member.name, name));
  if (found) return found;
  const near = members.filter((member) => member.name.toLowerCase().includes(name.trim().toLowerCase()));
  const reason = `option "layers": expected one of ${listed(members)} for the ${part}, but found ${quote(name)}`;
  throw new InputError('invalid', reason, { path: choosing.path }, fixFor(near, part, choosing));
}

function fixFor(likely: Member[], part: Part, { options }: Choosing): Fix | undefined {
  return likely.length === 1 ? { layers: { ...options.layers, [part]: likely[0].name } } : undefined;
}
