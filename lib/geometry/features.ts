import type { Place } from '../errors.ts';
import type { Warning } from '../warnings.ts';
import type { Layer } from './layer.ts';

/** Some of the features of several layers, such as all the lines. They are known by their indexes in this list. */
export class Features {
  readonly layers: readonly Layer[];
  /** By index: the feature's number, counted through the layers in order, as in a trace. */
  readonly numbers: Int32Array;
  readonly count: number;
  /** By layer: the number of its first feature. */
  private readonly firsts: number[] = [0];

  constructor(layers: readonly Layer[], numbers: Int32Array) {
    this.layers = layers;
    this.numbers = numbers;
    this.count = numbers.length;
    for (const [which, { count }] of layers.entries()) this.firsts.push(this.firsts[which] + count);
  }

  layerOf(index: number): number {
    let which = 0;
    while (this.numbers[index] >= this.firsts[which + 1]) which++;
    return which;
  }

  /** The feature's index in its own layer. */
  featureOf(index: number): number {
    return this.numbers[index] - this.firsts[this.layerOf(index)];
  }

  kindOf(index: number): number {
    return this.layers[this.layerOf(index)].shapes.kind[this.featureOf(index)];
  }

  names(): string[] {
    if (this.layers.length === 1) return this.layers[0].names(this.numbers);
    const names = this.layers.flatMap((layer, which) => {
      const features = new Int32Array(this.count);
      let size = 0;
      for (let index = 0; index < this.count; index++)
        if (this.layerOf(index) === which) features[size++] = this.featureOf(index);
      return layer.names(features.subarray(0, size));
    });
    return [...new Set(names)];
  }

  /** With no name, it reads nothing. */
  column(name: string | undefined): (index: number) => unknown {
    if (name === undefined) return () => undefined;
    return this.across(this.layers.map((layer) => layer.column(name)));
  }

  /** As `column`, but numbers that are stored as text are read by their decimal mark. */
  amountColumn(name: string, warnings: Warning[]): (index: number) => unknown {
    // A layer is read only once one of its features is asked for: another's column of this name may be no amount.
    const columns: ((feature: number) => unknown)[] = [];
    const lazily =
      (layer: Layer, which: number) =>
      (feature: number): unknown => {
        columns[which] ??= layer.amountColumn?.(name, warnings) ?? layer.column(name);
        return columns[which](feature);
      };
    return this.across(this.layers.map(lazily));
  }

  private across(columns: ((feature: number) => unknown)[]): (index: number) => unknown {
    if (columns.length === 1) return (index) => columns[0](this.numbers[index]);
    return (index) => columns[this.layerOf(index)](this.featureOf(index));
  }

  ownId(index: number): unknown {
    return this.layers[this.layerOf(index)].id(this.featureOf(index));
  }

  /** With no index, where the features stand. */
  place(index?: number, property?: string): Place {
    if (index === undefined || index >= this.count) return this.layers[this.count > 0 ? this.layerOf(0) : 0].place();
    return this.layers[this.layerOf(index)].place(this.featureOf(index), property);
  }
}
