// Some files are whole only with others beside them. The readers take such a set as one archive.
import { zipSync } from 'fflate';

/** What the other files' names have in place of the ending. */
const SIDECARS: Record<string, string[]> = {
  '.shp': ['.dbf', '.prj', '.cpg', '.shx'],
  '.gpkg': ['.gpkg-wal'],
};

const endingOf = (name: string): string => /\.\w+$/.exec(name)?.[0].toLowerCase() ?? '';

export const maySpanFiles = (name: string): boolean => endingOf(name) in SIDECARS;

/** The file itself, or an archive of it and those of `names` that go with it. */
export function withSidecars(name: string, names: readonly string[], read: (name: string) => Uint8Array): Uint8Array {
  const ending = endingOf(name);
  const wanted = (SIDECARS[ending] ?? []).map((other) => name.slice(0, -ending.length).toLowerCase() + other);
  const sidecars = names.filter((other) => wanted.includes(other.toLowerCase()));
  if (sidecars.length === 0 && ending !== '.shp') return read(name);
  const files = [name, ...sidecars].map((file) => [file.replace(/^.*[/\\]/, ''), read(file)]);
  return zipSync(Object.fromEntries(files), { level: 0, mtime: new Date(2000, 0, 1) });
}
