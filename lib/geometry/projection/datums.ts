/** What the build keeps of the EPSG registry. */
export interface Registry {
  /** By code: a PROJ string with no datum shift, and the key of its datum. */
  systems: Record<string, [projection: string, datum: string]>;
  /** By a datum's key: its three or seven Helmert parameters to WGS 84, as `+towgs84` takes them. */
  shifts: Record<string, string>;
}

/** One spelling for `D_European_1950` and `European Datum 1950`, and for `NTF` and `NTF (Paris)`. */
export function datumKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/^(d|gcs)_|datum|ensemble|paris/g, '')
    .replace(/19(?=\d\d)|[^a-z\d+]/g, '');
}
