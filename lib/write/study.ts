// Packs a study: its JSON and its files in one archive. It runs in a browser too.
import { strToU8, type Zippable, zipSync } from 'fflate';
import { type File, filesIn, type InputName } from '../options/inputs.ts';
import { type Changes, type SavedStudy, STUDY_MEMBER, STUDY_VERSION } from '../options/study.ts';

const isZip = ([p, k]: Uint8Array): boolean => p === 0x50 && k === 0x4b;
const isGzip = ([first, second]: Uint8Array): boolean => first === 0x1f && second === 0x8b;

/** The same study always gives the same bytes. */
export function packStudy(study: SavedStudy): Uint8Array {
  const files: Zippable = {};
  for (const [name, bytes] of Object.entries(studyMembers(study)))
    files[name] = [bytes, { level: isZip(bytes) || isGzip(bytes) ? 0 : 6 }];
  return zipSync(files, { mtime: new Date(2000, 0, 1) });
}

/** The study's JSON and its files, by their names in the archive. Bytes are not copied. */
export function studyMembers({
  name,
  input,
  options,
  scenarios,
  vary,
  fileNames,
}: SavedStudy): Record<string, Uint8Array> {
  const members = new Map<File, string>();
  const taken = new Set([STUDY_MEMBER]);
  const memberOf = (file: File, role: string): string => {
    const member = members.get(file) ?? freeName(wantedName(file, fileNames.get(file) ?? role), taken);
    members.set(file, member);
    return member;
  };
  const named = (changes: Changes): Record<string, unknown> => ({
    ...changes,
    ...Object.fromEntries(filesIn(changes).map(([role, file]) => [role, memberOf(file, role)])),
  });
  const inputName = memberOf(input, 'input');
  const lists = Object.entries(vary).map(([option, values]) => [
    option,
    values.map((value) => named({ [option as InputName]: value })[option]),
  ]);
  const json = {
    study: STUDY_VERSION,
    name,
    input: inputName,
    options: named(options),
    scenarios: scenarios.length > 0 ? scenarios.map(({ name, changes }) => ({ name, ...named(changes) })) : undefined,
    vary: lists.length > 0 ? Object.fromEntries(lists) : undefined,
  };

  const files: [File, string][] = [[`${JSON.stringify(json, undefined, 2)}\n`, STUDY_MEMBER], ...members];
  return Object.fromEntries(files.map(([file, member]) => [member, typeof file === 'string' ? strToU8(file) : file]));
}

/** With no folder, and nothing that a file system refuses. A file that was gathered with its sidecars is an archive. */
function wantedName(file: File, given: string): string {
  const name = given.replace(/^.*[/\\]/, '').replace(/[\p{Cc}<>:"|?*]|^[.[_]+/gu, '-') || 'file';
  return typeof file !== 'string' && isZip(file) && /\.(shp|gpkg)$/i.test(name) ? `${name}.zip` : name;
}

function freeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = wanted.replace(/\.|$/, `-${copy}$&`);
  taken.add(name.toLowerCase());
  return name;
}
