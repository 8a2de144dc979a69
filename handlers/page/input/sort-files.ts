// Makes sense of what was dropped: which files belong together, and which holds the edges.
import { unzipSync, zipSync } from 'fflate';
import { type Source, sourceOf } from './source.ts';

const SHAPEFILE_PART = /\.(shp|shx|dbf|prj|cpg|qmd|qpj|qix|sbn|sbx|shp\.xml)$/i;
const EDGE_WORDS = /\b(from|to|source|target|parent|edges|links|streets?|roads?|routes?|lines?|pipes?)\b/i;
const NODE_WORDS = /\b(buildings?|address(es)?|homes?|houses?|nodes?|sites?|demand|lat(itude)?|id)\b/i;

/** The loose parts of each Shapefile become one archive. */
export async function sourcesOf(files: File[]): Promise<Source[]> {
  const archives = new Map<string, Record<string, Uint8Array>>();
  const sources: Source[] = [];
  for (const file of files) {
    const stem = file.name.replace(SHAPEFILE_PART, '');
    if (stem === file.name) sources.push(await sourceOf(file, file.name));
    else archives.set(stem, { ...archives.get(stem), [file.name]: new Uint8Array(await file.arrayBuffer()) });
  }
  for (const [stem, parts] of archives) sources.push(await sourceOf(new Blob([zipSync(parts).slice()]), `${stem}.shp`));
  return sources;
}

/** Above zero for what looks like edges or streets, and below for nodes or buildings. Geometry counts most. */
export function edgeLikeness({ name, text, content }: Source): number {
  if (/LineString/i.test(text)) return 3;
  if (/"(Multi)?(Point|Polygon)"|<(Point|Polygon)\b|\b(POINT|POLYGON)( Z)? ?\(/.test(text)) return -3;
  const shapes = shapeTypes(content);
  if (shapes.length > 0) return shapes.some((type) => type % 10 === 3) ? 3 : -3;
  if (/^\s*\{/.test(text)) return 2;
  const words = (text: string): string => text.replaceAll('_', ' ');
  const header = words(text.slice(0, 1000).split(/[\r\n]/, 1)[0]);
  if (/\b(from|to|source|target|parent|u|v)\b/i.test(header)) return 2;
  if (NODE_WORDS.test(words(name))) return EDGE_WORDS.test(words(name)) ? 0 : -1;
  if (EDGE_WORDS.test(words(name))) return 1;
  return NODE_WORDS.test(header) && !/cost|length/i.test(header) ? -1 : 0;
}

/** Of each Shapefile in an archive. Lines are of the types 3, 13 and 23. */
function shapeTypes(content: Uint8Array): number[] {
  if (String(content.subarray(0, 2)) !== '80,75') return [];
  try {
    const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean =>
      /\.shp$/i.test(name) && !name.startsWith('__MACOSX') && originalSize < 2 ** 26;
    return Object.values(unzipSync(content, { filter })).map((shapes) => shapes[32]);
  } catch {
    return [];
  }
}
