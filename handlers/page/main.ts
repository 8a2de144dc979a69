// Each part of the page sets up its controls, and from then on follows the state in study/.
import { watchDownloads } from './answer/downloads.ts';
import { watchFault } from './answer/fault.ts';
import { watchFigures } from './answer/figures.ts';
import { watchSteps } from './answer/steps.ts';
import { watchWarnings } from './answer/warnings.ts';
import { watchWork } from './answer/work.ts';
import { byId } from './dom.ts';
import { watchEditor } from './input/editor.ts';
import { watchFiles } from './input/files.ts';
import { watchOptions } from './input/options.ts';
import { watchReading } from './input/reading.ts';
import { watchCard } from './map/card.ts';
import { watchLegend } from './map/legend.ts';
import { watchPointer } from './map/pointer.ts';
import { watchSearch } from './map/search.ts';
import { watchSheet } from './map/sheet.ts';
import { watchCurve } from './question/curve.ts';
import { watchGoal } from './question/goal.ts';
import { watchMarksList } from './question/marks-list.ts';
import { base } from './study/client.ts';

const input = [watchFiles, watchEditor, watchReading, watchOptions];
const question = [watchGoal, watchCurve, watchMarksList];
const map = [watchSheet, watchPointer, watchCard, watchSearch, watchLegend];
const answer = [watchWork, watchFault, watchWarnings, watchFigures, watchSteps, watchDownloads];
for (const watchPart of [...input, ...question, ...map, ...answer]) watchPart();
byId<HTMLAnchorElement>('api').href = `${base}openapi.json`;
