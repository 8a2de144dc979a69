// Metres on the ground, from longitude and latitude on the WGS 84 ellipsoid.
const RADIUS = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669437999014;
const MEAN_RADIUS = 6_371_008.8;
const RADIANS = Math.PI / 180;

/** The ellipsoid's radius of curvature from east to west. */
const eastRadius = (sinLat: number): number => RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLat * sinLat);

/** The straight chord through the Earth, bent to its surface: right to a millimetre up to 20 km, and 0.2% at worst. */
export function groundMetres(lon1: number, lat1: number, lon2: number, lat2: number): number {
  const [sin1, sin2] = [Math.sin(lat1 * RADIANS), Math.sin(lat2 * RADIANS)];
  const [radius1, radius2] = [eastRadius(sin1), eastRadius(sin2)];
  const [fromAxis1, fromAxis2] = [radius1 * Math.cos(lat1 * RADIANS), radius2 * Math.cos(lat2 * RADIANS)];
  const along = (1 - ECCENTRICITY_SQUARED) * (radius2 * sin2 - radius1 * sin1);
  const around = 4 * fromAxis1 * fromAxis2 * Math.sin(((lon2 - lon1) * RADIANS) / 2) ** 2;
  const chord = Math.sqrt(along * along + (fromAxis2 - fromAxis1) ** 2 + around);
  return 2 * MEAN_RADIUS * Math.asin(Math.min(1, chord / (2 * MEAN_RADIUS)));
}

/**
 * A flat frame in metres, x to the east and y to the north: the plane that touches the Earth at a centre.
 * Lengths in it fall short by at most 0.001% at 28 km from the centre, and 0.1% at 280 km.
 */
export class Plane {
  private readonly lon: number;
  private readonly sin: number;
  private readonly cos: number;
  /** The centre's distance from the Earth's axis, and its height over the equator. */
  private readonly out: number;
  private readonly up: number;

  constructor(lon: number, lat: number) {
    this.lon = lon;
    this.sin = Math.sin(lat * RADIANS);
    this.cos = Math.cos(lat * RADIANS);
    this.out = eastRadius(this.sin) * this.cos;
    this.up = eastRadius(this.sin) * (1 - ECCENTRICITY_SQUARED) * this.sin;
  }

  /** Positions are interleaved, as x, y, x, y. */
  fromLonLat(lonLat: Float64Array): Float64Array {
    const xy = new Float64Array(lonLat.length);
    for (let i = 0; i < xy.length; i += 2) {
      const turn = (lonLat[i] - this.lon) * RADIANS;
      const sin = Math.sin(lonLat[i + 1] * RADIANS);
      const radius = eastRadius(sin);
      const fromAxis = radius * Math.sqrt(1 - sin * sin);
      const up = radius * (1 - ECCENTRICITY_SQUARED) * sin - this.up;
      xy[i] = fromAxis * Math.sin(turn);
      xy[i + 1] = this.cos * up - this.sin * (fromAxis * Math.cos(turn) - this.out);
    }
    return xy;
  }

  /** Drops each position from the plane to the ellipsoid, along the centre's vertical. */
  toLonLat(xy: Float64Array): Float64Array {
    const lonLat = new Float64Array(xy.length);
    const stretch = 1 / (1 - ECCENTRICITY_SQUARED);
    const a = this.cos ** 2 + stretch * this.sin ** 2;
    for (let i = 0; i < xy.length; i += 2) {
      const east = xy[i];
      const out = this.out - this.sin * xy[i + 1];
      const up = this.up + this.cos * xy[i + 1];
      const b = out * this.cos + stretch * up * this.sin;
      const c = out * out + east * east + stretch * up * up - RADIUS * RADIUS;
      const drop = c / (b + Math.sqrt(b * b - a * c));
      const landed = out - drop * this.cos;
      const lon = this.lon + Math.atan2(east, landed) / RADIANS;
      lonLat[i] = Math.abs(lon) > 180 && Math.abs(this.lon) <= 180 ? lon - 360 * Math.sign(lon) : lon;
      lonLat[i + 1] = Math.atan2(stretch * (up - drop * this.sin), Math.hypot(east, landed)) / RADIANS;
    }
    return lonLat;
  }
}
