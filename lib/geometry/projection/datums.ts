// Datums, and the shifts that take positions on them to WGS 84.

/** West, south, east and north, in degrees. West is the greater where it spans the date line. */
export type Area = [number, number, number, number];

export interface Shift {
  /** Three or seven Helmert parameters, as PROJ's `+towgs84` takes them. */
  helmert: number[];
  area: Area;
}

/** What the build keeps of the EPSG registry. */
export interface Registry {
  /** By code: a PROJ string with no datum shift, and the index of its datum, or -1. */
  systems: Record<string, [projection: string, datum: number]>;
  /** The index of a datum, by the `datumKey` of each name that it goes by. */
  datums: Record<string, number>;
  /** By datum: its shifts, the best first. */
  shifts: Shift[][];
}

/** One spelling for `D_European_1950` and `European Datum 1950`. */
export function datumKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/^(d|gcs)_|datum|ensemble/g, '')
    .replace(/19(?=\d\d)|[^a-z\d+]/g, '');
}

/** What a system's name says of its datum, as "MGI (Ferro)" in "MGI (Ferro) / Austria GK West Zone". */
export const datumKeyOfSystem = (name: string): string => datumKey(name.split(/ [/+] /)[0]);

/** As PROJ chooses: the best shift whose area holds the position. Outside every area, that of the nearest. */
export function shiftAt(shifts: readonly Shift[], lon: number, lat: number): Shift | undefined {
  const turn = (degrees: number): number => ((degrees % 360) + 360) % 360;
  const distances = shifts.map(({ area: [west, south, east, north] }) => {
    const isBetween = east - west >= 360 || turn(lon - west) <= turn(east - west);
    const across = isBetween ? 0 : Math.min(turn(lon - east), turn(west - lon));
    return Math.hypot(across, Math.max(0, south - lat, lat - north));
  });
  return shifts[Math.max(0, distances.indexOf(Math.min(...distances)))];
}
