// Gives each new file its place in the study. Whatever else the study holds stays.
import { InputError } from '../../../lib/errors.ts';
import type { File } from '../../../lib/options/inputs.ts';
import { type SavedStudy, STUDY_MEMBER } from '../../../lib/options/study.ts';
import { withSidecars } from '../../../lib/read/study/sidecars.ts';
import { type Archive, studyJsonIn, unpackStudy } from '../../../lib/read/study/unpack-study.ts';
import { amend, begin, commit, undo } from '../study/edit.ts';
import { type Files, filesInUse, nameOf, type Slot, slots, titleOf, withFiles } from '../study/files.ts';
import { checkShowable } from '../study/scenarios.ts';
import { state, update } from '../study/state.ts';
import { archiveIn } from './archive.ts';
import { type Kind, kindOf } from './kinds.ts';
import { isSample } from './samples.ts';

/** By name. */
export type NewFiles = Map<string, Uint8Array>;

type Arrival = Kind & { file: Uint8Array; name: string };

const SIDECAR = /\.(shx|dbf|prj|cpg|qmd|qpj|qix|sbn|sbx|shp\.xml|gpkg-wal|gpkg-shm)$/i;

/** With a slot, a lone file goes there, whatever it seems to hold. */
export function placeFiles(given: NewFiles, slot?: Slot): void {
  const opened = studyAmong(given);
  const arrivals = opened ? [] : arrivalsAmong(given);
  if (opened) begin(opened);
  else if (slot && arrivals.length === 1) keepStudy(arrivals, { ...filesInUse(), [slot]: arrivals[0].file });
  else if (state.study && !isAnotherStudy(arrivals)) keepStudy(arrivals, placed(arrivals, filesInUse()));
  else {
    const isReplacing = state.study && !isSample(state.study);
    beginWith(arrivals);
    const text = 'This is another kind of network, so it starts a new study.';
    if (isReplacing) update({ notice: { text, offer: { label: 'Back to the last one', take: undo } } });
  }
}

/** A packed study, or a plain one that came with its files. */
function studyAmong(given: NewFiles): SavedStudy | undefined {
  for (const [name, bytes] of given) {
    const isPlain = /\.jsonc?$/i.test(name) && studyJsonIn(bytes) !== undefined;
    const beside: Archive = {
      names: [...given.keys()].map((other) => (other === name ? STUDY_MEMBER : other)),
      read: (other) => given.get(other === STUDY_MEMBER ? name : other) as Uint8Array,
    };
    if (isPlain && given.size === 1)
      throw new InputError('invalid', `${name} is a study that names other files: choose it and them together`);
    const archive = isPlain ? beside : archiveIn(bytes);
    const study = archive && unpackStudy(archive, {}, []);
    if (study) return { ...study, options: checkShowable(study.options) };
  }
  return undefined;
}

/** The surest first, and of those the largest, since they have the first choice of a place. */
function arrivalsAmong(given: NewFiles): Arrival[] {
  const names = [...given.keys()];
  const arrivals = names
    .filter((name) => !SIDECAR.test(name))
    .map((name) => {
      const file = withSidecars(name, names, (other) => given.get(other) as Uint8Array);
      return { file, name, ...kindOf(file, name) };
    });
  if (arrivals.length === 0)
    throw new InputError('invalid', `${names[0]} is only a part of a map file: choose all its parts together`);
  return arrivals.sort((a, b) => +b.isSure - +a.isSure || b.file.length - a.file.length);
}

/** No option of a map suits a table of edges, or the other way round. Nor do a sample's suit the planner's own streets. */
function isAnotherStudy(arrivals: Arrival[]): boolean {
  const { input } = filesInUse();
  const next = arrivals.find(({ slot, isSure }) => slot === 'input' && isSure);
  if (!input || !next) return false;
  const last = kindOf(input, nameOf(input));
  const isOtherKind = !last.shape !== !next.shape || last.isInstance || next.isInstance;
  return isSample(state.study) || (isOtherKind && next.name !== nameOf(input));
}

function placed(arrivals: Arrival[], held: Files): Files {
  const files = { ...held };
  const taken = new Set<Slot>();
  const shapeOf = (file?: File): Kind['shape'] => (file === undefined ? undefined : kindOf(file, '').shape);
  for (const { file, name, slot: guess, shape, isSure } of arrivals) {
    const namesake = slots.find((slot) => held[slot] !== undefined && nameOf(held[slot]) === name);
    // A table with no coordinates, beside buildings that have them, says more about those buildings.
    const hasPlaces = shapeOf(files.nodes) !== undefined || shapeOf(files.input) === 'both';
    const isDetails = !shape && hasPlaces && (guess === 'nodes' || !isSure);
    const others: Slot[] = shape ? ['plants'] : ['input', 'nodes', 'details'];
    const slot = [namesake, isDetails ? 'details' : guess, ...others].find((slot) => slot && !taken.has(slot));
    if (!slot) throw new InputError('invalid', `found no place for ${name}: add it by itself, under Files`);
    if (slot === 'nodes' && shape && !namesake && files.nodes && !shapeOf(files.nodes)) files.details ??= files.nodes;
    files[slot] = file;
    taken.add(slot);
  }
  return files;
}

const namesOf = (arrivals: Arrival[]): [File, string][] => arrivals.map(({ file, name }) => [file, name]);

function beginWith(arrivals: Arrival[]): void {
  begin(withFiles(undefined, undefined, placed(arrivals, {}), namesOf(arrivals)));
}

function keepStudy(arrivals: Arrival[], files: Files): void {
  const held = filesInUse();
  commit({ study: withFiles(state.study, state.scenario, files, namesOf(arrivals)) });
  // A lone source that is one of the plants would put the others out of play.
  const { root } = state.options;
  if (files.plants && !held.plants && root !== undefined) amend({ root: undefined, sources: [root] });
  const said = arrivals.map(({ file, name }) => {
    const slot = slots.find((slot) => files[slot] === file) as Slot;
    const last = Object.values(files).includes(held[slot] as File) ? undefined : held[slot];
    return `${titleOf(slot)}: ${name}${last ? `, in place of ${nameOf(last)}` : ''}.`;
  });
  const isReplacing = Object.values(held).some((file) => !Object.values(files).includes(file));
  const offer = isReplacing ? { label: 'Start a new study instead', take: () => beginWith(arrivals) } : undefined;
  update({ notice: { text: said.join(' '), offer } });
}
