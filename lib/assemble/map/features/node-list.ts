import { grown } from '../../../arrays.ts';
import { MAX_NODES } from '../../../limits.ts';
import { tooManyNodes } from '../../../network/columns.ts';
import type { Lookup } from '../../../network/ids.ts';
import type { NodeId } from '../../../types.ts';

/** The nodes of a map as they are met, in columns that grow. */
export class NodeList implements Lookup {
  count = 0;
  /** NaN for a node with no position. */
  x: Float64Array;
  y: Float64Array;
  /** So many of the first nodes have whole numbers that run on from `first`. Only the ids of the rest are kept. */
  private numbered = 0;
  private first = 0;
  private readonly ids: NodeId[] = [];
  private readonly indexes = new Map<NodeId, number>();

  constructor(expected: number) {
    this.x = new Float64Array(expected + 1);
    this.y = new Float64Array(expected + 1);
  }

  /** For an id that no node has yet. */
  add(id: NodeId, x: number, y: number): number {
    const index = this.count++;
    if (index === MAX_NODES) throw tooManyNodes({});
    if (index === this.x.length) [this.x, this.y] = [grown(this.x), grown(this.y)];
    if (index === 0 && typeof id === 'number') this.first = id | 0;
    if (index === this.numbered && id === this.first + index) this.numbered++;
    else {
      this.ids.push(id);
      this.indexes.set(keyOf(id), index);
    }
    this.x[index] = x;
    this.y[index] = y;
    return index;
  }

  at(index: number): NodeId {
    return index < this.numbered ? this.first + index : this.ids[index - this.numbered];
  }

  indexOf(id: NodeId): number {
    const key = keyOf(id);
    if (this.numbered > 0 && Number.isInteger(key)) {
      const index = (key as number) - this.first;
      if (index >= 0 && index < this.numbered) return index;
    }
    return this.indexes.get(key) ?? -1;
  }

  /** `id`, or if a node has it already, such as `id (7)`. */
  freeId(id: NodeId, number: number): NodeId {
    let free = id;
    while (this.indexOf(free) >= 0) free = `${free} (${number})`;
    return free;
  }
}

/** Ids are compared as text, so a string that spells a number has that number's key. */
function keyOf(id: NodeId): NodeId {
  if (typeof id === 'number' || id.charCodeAt(0) > 0x39) return id;
  const number = Number(id);
  return String(number) === id ? number : id;
}
