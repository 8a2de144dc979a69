// Steiner tree problems of the three kinds in the PUC set (Rosseti and others, 2001), which defeat every reduction.
import { seeded } from '../../support/towns/streets.ts';

export interface Puzzle {
  nodes: { id: number; value: number }[];
  edges: { from: number; to: number; cost: number }[];
  required: number[];
}

/** Costs are all 1, or `perturbed`: from 100 to 110. */
function puzzle(size: number, pairs: [number, number][], required: number[], perturbed: boolean): Puzzle {
  const random = seeded(size);
  return {
    nodes: Array.from({ length: size }, (_, id) => ({ id, value: 0 })),
    edges: pairs.map(([from, to]) => ({ from, to, cost: perturbed ? 100 + Math.floor(11 * random()) : 1 })),
    required,
  };
}

const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** Words of `length` digits in `base`, joined where they differ in one digit. */
function wordPairs(length: number, base: number): [number, number][] {
  return upTo(base ** length).flatMap((word) =>
    upTo(length).flatMap((place) => {
      const unit = base ** place;
      return upTo(Math.floor(word / unit) % base).map((less): [number, number] => [word - (less + 1) * unit, word]);
    }),
  );
}

/** Every other corner is required. */
export function hypercube(dimensions: number, perturbed: boolean): Puzzle {
  const even = upTo(2 ** dimensions).filter((corner) => corner.toString(2).replaceAll('0', '').length % 2 === 0);
  return puzzle(2 ** dimensions, wordPairs(dimensions, 2), even, perturbed);
}

/** The required words are a code, chosen greedily, that comes within one digit of every word. */
export function codeCovering(length: number, base: number, perturbed: boolean): Puzzle {
  const size = base ** length;
  const pairs = wordPairs(length, base);
  const near = upTo(size).map((word) => [word]);
  for (const [a, b] of pairs) {
    near[a].push(b);
    near[b].push(a);
  }
  const open = new Set(upTo(size));
  const code: number[] = [];
  while (open.size > 0) {
    const covers = near.map((words) => words.filter((word) => open.has(word)).length);
    code.push(covers.indexOf(Math.max(...covers)));
    for (const word of near[code[code.length - 1]]) open.delete(word);
  }
  return puzzle(size, pairs, code, perturbed);
}

/** Set covering: each required node lies beside a few of the hubs. */
export function bipartite(terminals: number, hubs: number, perturbed: boolean): Puzzle {
  const random = seeded(terminals + hubs);
  const pairs = upTo(terminals).flatMap((terminal) =>
    [...new Set(upTo(4).map(() => terminals + Math.floor(hubs * random())))].map((hub): [number, number] => [
      terminal,
      hub,
    ]),
  );
  return puzzle(terminals + hubs, pairs, upTo(terminals), perturbed);
}
