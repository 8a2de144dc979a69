// What the solver for loads is given, and what an edge costs at a load.

export interface LoadNetwork {
  /** By node. Whole numbers for the goals `value` and `target`; for `profit`, any amounts of money from 0 up. */
  value: Float64Array;
  /** By node. Whole numbers, as are all capacities, so comparing them is exact. */
  load: Float64Array;
  nodeCost: Float64Array;
  /** Edges have no direction, and may be parallel. One from a node to itself is not to be used. */
  from: Int32Array;
  to: Int32Array;
  /** The part of an edge's cost that does not depend on its load. */
  cost: Float64Array;
  /** The cost of each unit of load that the edge carries. */
  slope: Float64Array;
  /** `Infinity` if there is none. Where the edge takes a size, it is at most that of the largest. */
  capacity: Float64Array;
  /** Multiplies the rate of the edge's size. It is 0 where the edge takes none. */
  sizedLength: Float64Array;
  /** Earned by building the edge. For `profit` it may be negative, and it is no part of the budget. */
  edgeValue: Float64Array | undefined;
  /** Both columns rise strictly. They may be empty. */
  sizes: { capacity: Float64Array; rate: Float64Array };
  /** A virtual last node with no value, load or cost. Each of its edges is a source. */
  root: number;
  /** The root's edges that every plan holds, so that nothing else can feed their nodes. */
  fixedEdges: readonly number[];
  /** The nodes that every plan holds. */
  required: readonly number[];
}

export type Tariff = Pick<LoadNetwork, 'cost' | 'slope' | 'sizedLength' | 'sizes'>;

/** What edge `e` costs when it carries `load`, whatever its capacity. Past the largest size, that size's rate holds. */
export function costAt({ cost, slope, sizedLength, sizes }: Tariff, e: number, load: number): number {
  const linear = cost[e] + slope[e] * load;
  return sizedLength[e] === 0 ? linear : linear + sizedLength[e] * sizes.rate[sizeFor(sizes.capacity, load)];
}

/** The first size that carries `load`, or else the last. */
export function sizeFor(capacities: Float64Array, load: number): number {
  let size = 0;
  while (size < capacities.length - 1 && capacities[size] < load) size++;
  return size;
}
