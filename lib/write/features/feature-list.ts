// The features of a collection as they are written. Held as strings, a large map's would take many times their bytes.
import { InputError } from '../../errors.ts';
import { MAX_GEOJSON_BYTES, sizeInWords } from '../../limits.ts';
import { printableJson } from '../text.ts';

/** Text of this length is turned to bytes. */
const PIECE_LENGTH = 2 ** 16;
/** A collection up to this size is given as a string. */
const STRING_BYTES = 2 ** 24;

export class FeatureList {
  count = 0;
  private readonly pieces: Buffer[] = [];
  private bytes = 0;
  private text = '';

  push(feature: string): void {
    this.text += `${this.count++ > 0 ? ',\n' : ''}${printableJson(feature)}`;
    if (this.text.length < PIECE_LENGTH) return;
    const piece = Buffer.from(this.text);
    this.pieces.push(piece);
    this.bytes += piece.length;
    this.text = '';
    if (this.bytes > MAX_GEOJSON_BYTES)
      throw new InputError(
        'too_large',
        `the GeoJSON would be over ${sizeInWords(MAX_GEOJSON_BYTES)}; use json, csv or buildings`,
      );
  }

  between(head: string, foot: string): string | Uint8Array {
    const whole = Buffer.concat([Buffer.from(head), ...this.pieces, Buffer.from(this.text + foot)]);
    return whole.length > STRING_BYTES ? whole : whole.toString();
  }
}
