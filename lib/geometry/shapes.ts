// The geometry of a layer's features, in flat arrays.
import { grown } from '../arrays.ts';

/** No geometry at all. */
export const NONE = 0;
export const POINT = 1;
export const LINE = 2;
export const POLYGON = 3;
/** Geometry that is empty, of an unknown type, or a mix of the kinds above. */
export const OTHER = 4;

/** A feature has parts, and a part has vertices. Each point, line or ring of a feature is one part. Heights are not kept. */
export interface Shapes {
  /** By feature: `NONE`, `POINT`, `LINE`, `POLYGON` or `OTHER`. Only the middle three have parts. */
  kind: Uint8Array;
  /** Feature `f` has the parts from `firstPart[f]` up to `firstPart[f + 1]`. */
  firstPart: Int32Array;
  /** Part `p` has the vertices from `firstVertex[p]` up to `firstVertex[p + 1]`. */
  firstVertex: Int32Array;
  /** By part: 1 for a polygon's inner ring. */
  isHole: Uint8Array;
  x: Float64Array;
  y: Float64Array;
}

/** A feature's points, lines or rings, each as its positions. */
export function partsOf({ firstPart, firstVertex, x, y }: Shapes, feature: number): number[][][] {
  return Array.from(firstVertex.subarray(firstPart[feature], firstPart[feature + 1]), (first, i) =>
    Array.from(x.subarray(first, firstVertex[firstPart[feature] + i + 1]), (each, v) => [each, y[first + v]]),
  );
}

/** Takes each part's vertices, then the end of the part, and after its parts the end of the feature. */
export class ShapeBuilder {
  features = 0;
  parts = 0;
  vertices = 0;
  private kind: Uint8Array;
  private firstPart: Int32Array;
  private firstVertex: Int32Array;
  private isHole: Uint8Array;
  private x: Float64Array;
  private y: Float64Array;

  /** The arrays grow as needed. Room that is never written to takes no memory, so a generous guess spares copies. */
  constructor(features = 256, vertices = 1024) {
    this.kind = new Uint8Array(features);
    this.firstPart = new Int32Array(features);
    this.firstVertex = new Int32Array(features);
    this.isHole = new Uint8Array(features);
    this.x = new Float64Array(vertices);
    this.y = new Float64Array(vertices);
  }

  addVertex(x: number, y: number): void {
    if (this.vertices === this.x.length) {
      this.x = grown(this.x);
      this.y = grown(this.y);
    }
    this.x[this.vertices] = x;
    this.y[this.vertices++] = y;
  }

  endPart(isHole: boolean): void {
    if (this.parts + 1 === this.firstVertex.length) {
      this.firstVertex = grown(this.firstVertex);
      this.isHole = grown(this.isHole);
    }
    this.isHole[this.parts++] = +isHole;
    this.firstVertex[this.parts] = this.vertices;
  }

  /** Forgets what was added since the last feature ended. */
  dropParts(): void {
    this.parts = this.firstPart[this.features];
    this.vertices = this.firstVertex[this.parts];
  }

  endFeature(kind: number): void {
    if (this.features + 1 === this.firstPart.length) {
      this.firstPart = grown(this.firstPart);
      this.kind = grown(this.kind);
    }
    if (kind === NONE || kind === OTHER) this.dropParts();
    this.kind[this.features++] = kind;
    this.firstPart[this.features] = this.parts;
  }

  finish(): Shapes {
    return {
      kind: this.kind.subarray(0, this.features),
      firstPart: this.firstPart.subarray(0, this.features + 1),
      firstVertex: this.firstVertex.subarray(0, this.parts + 1),
      isHole: this.isHole.subarray(0, this.parts),
      x: this.x.subarray(0, this.vertices),
      y: this.y.subarray(0, this.vertices),
    };
  }
}
