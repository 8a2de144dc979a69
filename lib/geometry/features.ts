import type { Place } from '../errors.ts';
import type { Layer } from './layer.ts';

/** Some of the features of one layer or two, such as all the lines. They are known by their indexes in this list. */
export class Features {
  readonly layers: readonly Layer[];
  /** By index: the feature's number, counted through the layers in order, as in a trace. */
  readonly numbers: Int32Array;
  readonly count: number;
  private readonly split: number;

  constructor(layers: readonly Layer[], numbers: Int32Array) {
    this.layers = layers;
    this.numbers = numbers;
    this.count = numbers.length;
    this.split = layers[0].count;
  }

  layerOf(index: number): number {
    return this.numbers[index] < this.split ? 0 : 1;
  }

  /** The feature's index in its own layer. */
  featureOf(index: number): number {
    const number = this.numbers[index];
    return number < this.split ? number : number - this.split;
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
    const columns = this.layers.map((layer) => layer.column(name));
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
