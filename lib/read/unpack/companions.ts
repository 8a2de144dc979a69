// The files that a GIS keeps beside a map file, and without which it would be misread.

const companions: Record<string, string[]> = {
  '.shp': ['.shx', '.dbf', '.prj', '.cpg'],
  '.gpkg': ['.gpkg-wal'],
};

/** The endings that take the place of the file's own to name its companions. They may be in either case on disk. */
export const companionEndings = (file: string): string[] =>
  companions[file.slice(file.lastIndexOf('.')).toLowerCase()] ?? [];
