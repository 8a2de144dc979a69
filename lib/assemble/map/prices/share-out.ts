/** The pieces that lines were cut into, in order along each line. Those of lines past `lines` get no share. */
export class LinePieces {
  /** By line. */
  readonly lengths: Float64Array;
  private readonly lineOfPiece: Int32Array;
  private readonly metres: Float64Array;

  constructor(lineOfPiece: Int32Array, metres: Float64Array, lines: number) {
    this.lineOfPiece = lineOfPiece;
    this.metres = metres;
    this.lengths = new Float64Array(lines);
    for (let piece = 0; piece < metres.length && lineOfPiece[piece] < lines; piece++)
      this.lengths[lineOfPiece[piece]] += metres[piece];
  }

  /** Shares each line's amount among its pieces by their lengths, so that the shares add up to it. By piece. */
  shareOut(amounts: Float64Array): Float64Array {
    const { lineOfPiece, metres, lengths } = this;
    const scale = scaleFor(amounts);
    const shares = new Float64Array(metres.length);
    const [walked, shared] = [new Float64Array(amounts.length), new Float64Array(amounts.length)];
    for (let piece = 0; piece < metres.length; piece++) {
      const line = lineOfPiece[piece];
      if (!(amounts[line] > 0)) continue;
      walked[line] += metres[piece];
      const units = Math.round((amounts[line] * scale * walked[line]) / lengths[line]) || 0;
      shares[piece] = (units - shared[line]) / scale;
      shared[line] = units;
    }
    return shares;
  }
}

/** Hundredths, or as many places as the amounts have, as far as their total leaves room. */
function scaleFor(amounts: Float64Array): number {
  const total = amounts.reduce((sum, amount) => sum + (amount || 0), 0);
  let scale = total < 1e12 ? 100 : 1;
  for (const amount of amounts)
    while (amount > 0 && Math.round(amount * scale) / scale !== amount && total * scale < 1e11) scale *= 10;
  return scale;
}
