// The ids of a connected network. A building has its own, and a node on a line is named by its position.
import type { Position } from '../../../geometry/layer.ts';
import { Spots } from '../../../geometry/spots.ts';
import type { Lookup } from '../../../network/ids.ts';
import type { NodeId } from '../../../types.ts';

/** The position that an id such as `9.0012 51.0003` spells. */
export function positionIn(id: unknown): Position | undefined {
  const match = typeof id === 'string' ? /^(-?\d+(?:\.\d+)?) (-?\d+(?:\.\d+)?)$/.exec(id) : null;
  return match ? [Number(match[1]), Number(match[2])] : undefined;
}

/** Names are rounded to about a centimetre, and are spelt only when they are asked for. */
export class StreetNodes implements Lookup {
  readonly count: number;
  private readonly buildings: Lookup;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly scale: number;
  private readonly spots: Spots;
  private readonly names: (string | undefined)[];
  /** The nodes whose position another has too, as on a bridge and the road below it. */
  private readonly twins = new Map<NodeId, number>();

  /** The buildings are the first nodes. */
  constructor(buildings: Lookup, x: Float64Array, y: Float64Array, degrees: boolean) {
    this.count = x.length;
    this.buildings = buildings;
    this.x = x;
    this.y = y;
    this.scale = degrees ? 1e7 : 100;
    this.spots = new Spots(0.4 / this.scale, this.count - buildings.count);
    this.names = new Array(this.count - buildings.count);
    for (let node = 0; node < buildings.count; node++) {
      const position = positionIn(buildings.at(node));
      if (position) this.spots.add(position[0], position[1], node);
    }
    for (let node = buildings.count; node < this.count; node++) {
      const roundX = this.rounded(x[node]);
      const roundY = this.rounded(y[node]);
      if (this.spots.at(roundX, roundY) < 0) this.spots.add(roundX, roundY, node);
      else this.nameTwin(node);
    }
  }

  at(node: number): NodeId {
    const index = node - this.buildings.count;
    if (index < 0) return this.buildings.at(node);
    this.names[index] ??= `${this.spelt(this.x[node])} ${this.spelt(this.y[node])}`;
    return this.names[index];
  }

  indexOf(id: NodeId): number {
    const building = this.buildings.indexOf(id);
    if (building >= 0) return building;
    const position = positionIn(id);
    return position ? this.spots.at(position[0], position[1]) : (this.twins.get(id) ?? -1);
  }

  private nameTwin(node: number): void {
    const plain = this.at(node);
    let number = 2;
    while (this.indexOf(`${plain} (${number})`) >= 0) number++;
    this.names[node - this.buildings.count] = `${plain} (${number})`;
    this.twins.set(this.at(node), node);
  }

  private rounded(coordinate: number): number {
    return Math.round(coordinate * this.scale) / this.scale;
  }

  /** Never with an exponent, as a longitude beside Greenwich would have. */
  private spelt(coordinate: number): string {
    const rounded = this.rounded(coordinate);
    return rounded !== 0 && Math.abs(rounded) < 1e-6 ? rounded.toFixed(7) : String(rounded);
  }
}
