// Writes datums.tsv from an installed PROJ: each datum's names, and its shifts to WGS 84 in PROJ's order of choice.
// The build reads only that table. To renew it: node infra/build/datums/from-proj.ts /usr/share/proj/proj.db
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import start from 'sql.js';
import { datumKey, datumKeyOfSystem } from '../../../lib/geometry/projection/datums.ts';

const RADIANS_PER_SECOND = Math.PI / 648_000;

const database = new (await start()).Database(readFileSync(process.argv[2]));
const query = (sql: string): string[][] => database.exec(sql)[0].values.map((row) => row.map(String));
// With no grid beside its database, PROJ offers only the shifts that need none.
const folder = mkdtempSync(join(tmpdir(), 'proj-'));
symlinkSync(resolve(process.argv[2]), join(folder, 'proj.db'));

/** One step of a pipeline as seven parameters, with rotations in the sense of `+towgs84`. */
function helmertOfStep(step: string): number[] {
  const term = (name: string): number => Number(new RegExp(`\\+${name}=(\\S+)`).exec(step)?.[1] ?? 0);
  const sense = step.includes('coordinate_frame') ? -1 : 1;
  const [turns, pivot] = [['rx', 'ry', 'rz'].map((name) => sense * term(name)), ['px', 'py', 'pz'].map(term)];
  // A rotation and a scale about a pivot are the same about the Earth's centre, and a move.
  const moves = ['x', 'y', 'z'].map((name, axis) => {
    const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
    const turned = (turns[next] * pivot[last] - turns[last] * pivot[next]) * RADIANS_PER_SECOND;
    return term(name) - turned - term('s') * 1e-6 * pivot[axis];
  });
  return [...moves, ...turns, term('s')].map((each) => (step.includes('+inv') ? -each : each));
}

/** Helmert steps are so small that they add up. Nothing for a pipeline that shifts in another way. */
function helmertOf(pipeline: string): number[] | undefined {
  if (
    !pipeline.includes('+proj=') ||
    /geogoffset|\+pm=-?0\.00|grid|molodensky|affine|horner|deformation/.test(pipeline)
  )
    return undefined;
  const steps = pipeline
    .split('+step')
    .filter((step) => /helmert|molobadekas/.test(step))
    .map(helmertOfStep);
  const sums = Array.from({ length: 7 }, (_, i) => Number(steps.reduce((sum, step) => sum + step[i], 0).toFixed(6)));
  return sums.slice(3).some(Boolean) ? sums : sums.slice(0, 3);
}

/** Each as `helmert@area`. The most accurate come first and those at sea last, less any that an earlier one covers. */
function shiftsOf(system: string): string[] {
  const flags = '-t EPSG:4326 --spatial-test intersects --grid-check discard_missing --hide-ballpark -o PROJ,WKT2_2019';
  const env = { ...process.env, PROJ_DATA: folder, PROJ_NETWORK: 'OFF' };
  const listed = execFileSync('projinfo', ['-s', `EPSG:${system}`, ...flags.split(' ')], { env, encoding: 'utf8' });
  const shifts = listed
    .split(/^Operation No\. \d+:\s*/m)
    .slice(1)
    .flatMap((operation) => {
      const helmert = helmertOf(operation.split('WKT2:2019 string')[0]);
      const [south, west, north, east] =
        [...operation.matchAll(/BBOX\[(.*?)\]/g)].at(-1)?.[1].split(',').map(Number) ?? [];
      const accuracy = Number(/^.*?, ([\d.]+) m, /.exec(operation)?.[1] ?? 1000);
      const isOffshore = /^.*- offshore/.test(operation);
      return helmert && south !== undefined
        ? [{ helmert, area: [west, south, east, north], accuracy, isOffshore }]
        : [];
    });
  shifts.sort((a, b) => Number(a.isOffshore) - Number(b.isOffshore) || a.accuracy - b.accuracy);
  const covers = (a: number[], b: number[]): boolean =>
    a[0] < a[2] === b[0] < b[2] && a[0] <= b[0] && a[1] <= b[1] && a[2] >= b[2] && a[3] >= b[3];
  return shifts
    .filter(({ area }, i) => !shifts.slice(0, i).some((better) => covers(better.area, area)))
    .map(({ helmert, area }) => `${helmert}@${area}`);
}

const SYSTEMS = "SELECT * FROM geodetic_crs WHERE auth_name = 'EPSG' AND type LIKE 'geographic%'";
const DATUMS = "SELECT * FROM geodetic_datum WHERE auth_name = 'EPSG'";
const aliases = (table: string): string =>
  `JOIN alias_name a ON a.table_name = '${table}' AND a.auth_name = 'EPSG' AND a.code = t.code`;
/** Names with their datums' codes. Where two datums share a name, the first here has it. */
const names = [
  `SELECT name, datum_code FROM (${SYSTEMS}) ORDER BY deprecated`,
  `SELECT name, code FROM (${DATUMS}) ORDER BY deprecated`,
  `SELECT alt_name, t.code FROM (${DATUMS}) t ${aliases('geodetic_datum')} WHERE source = 'ESRI' ORDER BY deprecated`,
  `SELECT alt_name, datum_code FROM (${SYSTEMS}) t ${aliases('geodetic_crs')} WHERE source = 'ESRI' ORDER BY deprecated`,
  `SELECT alt_name, t.code FROM (${DATUMS}) t ${aliases('geodetic_datum')} ORDER BY deprecated`,
].flatMap((sql) => query(sql).map(([name, datum]) => [datumKey(name), datum]));
const projected = query(
  `SELECT p.name, datum_code FROM projected_crs p JOIN (${SYSTEMS}) t ON t.code = geodetic_crs_code WHERE p.auth_name = 'EPSG'`,
).map(([name, datum]) => [datumKeyOfSystem(name), datum]);
const owners = [...new Map([...names, ...projected].reverse() as [string, string][])].reverse();

const systems = query(`SELECT datum_code, code FROM (${SYSTEMS}) ORDER BY deprecated DESC, type DESC, code DESC`);
const rows = [...new Map(systems as [string, string][])].sort().flatMap(([datum, system]) => {
  const keys = owners.filter(([key, owner]) => key !== '' && owner === datum).map(([key]) => key);
  return keys.length > 0 ? [[datum, keys.join(' '), ...shiftsOf(system)].join('\t')] : [];
});
rmSync(folder, { recursive: true });
const versions = Object.fromEntries(query('SELECT key, value FROM metadata'));
const head = [
  `# Made by from-proj.ts with PROJ ${versions['PROJ.VERSION']}, from the EPSG Geodetic Parameter Dataset ${versions['EPSG.VERSION']}, owned by IOGP (https://epsg.org).`,
  "# A datum's code, the keys of its names, and each shift as helmert@west,south,east,north.",
];
writeFileSync(new URL('datums.tsv', import.meta.url), `${[...head, ...rows].join('\n')}\n`);
