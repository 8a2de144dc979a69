import { POLYGON, type Shapes } from '../../shapes.ts';

/**
 * Writes the centre of a feature's area to `xy` at `offset`; with no area, the mean of its vertices. Any projection
 * is as good as linear across a building, so its own coordinates will do.
 */
export function putCentroid(shapes: Shapes, feature: number, xy: Float64Array, offset: number): void {
  const { kind, firstPart, firstVertex, isHole, x, y } = shapes;
  const origin = firstVertex[firstPart[feature]];
  const count = firstVertex[firstPart[feature + 1]] - origin;
  // Sums are taken from the first vertex: products of whole coordinates would lose the building in their rounding.
  const x0 = x[origin];
  const y0 = y[origin];
  let area = 0;
  let momentX = 0;
  let momentY = 0;
  let sumX = 0;
  let sumY = 0;
  let spread = 0;
  for (let part = firstPart[feature]; part < firstPart[feature + 1]; part++) {
    const end = firstVertex[part + 1];
    let ringArea = 0;
    let ringX = 0;
    let ringY = 0;
    for (let v = firstVertex[part], before = end - 1; v < end; before = v++) {
      const ax = x[before] - x0;
      const ay = y[before] - y0;
      const bx = x[v] - x0;
      const by = y[v] - y0;
      const cross = ax * by - bx * ay;
      ringArea += cross;
      ringX += (ax + bx) * cross;
      ringY += (ay + by) * cross;
      sumX += bx;
      sumY += by;
      spread = Math.max(spread, bx * bx + by * by);
    }
    // Files wind their rings either way.
    const sign = ringArea < 0 === (isHole[part] === 1) ? 1 : -1;
    area += sign * ringArea;
    momentX += sign * ringX;
    momentY += sign * ringY;
  }
  const dx = momentX / (3 * area);
  const dy = momentY / (3 * area);
  // A ring that crosses itself can have next to no area, and a centre far outside it.
  const hasArea = kind[feature] === POLYGON && area > 1e-9 * spread && dx * dx + dy * dy <= spread;
  xy[offset] = x0 + (hasArea ? dx : sumX / count);
  xy[offset + 1] = y0 + (hasArea ? dy : sumY / count);
}
