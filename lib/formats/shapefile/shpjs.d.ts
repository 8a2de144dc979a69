declare module 'shpjs' {
  /** The geometry of each record, as GeoJSON. */
  export function parseShp(shp: Uint8Array): ({ type: string; coordinates: unknown; bbox?: number[] } | null)[];
}
