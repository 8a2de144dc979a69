// Each part of the page sets up its controls, and from then on follows the state in study/.
import { watchComparison } from './answer/comparison.ts';
import { watchDownloads } from './answer/downloads.ts';
import { watchFigures } from './answer/figures.ts';
import { watchPipes } from './answer/pipes.ts';
import { watchSteps } from './answer/steps.ts';
import { byId, delay } from './dom.ts';
import { watchOptions } from './forms/options.ts';
import { watchRates } from './forms/rates.ts';
import { watchSizes } from './forms/sizes.ts';
import { watchTabs } from './forms/tabs.ts';
import { watchUnits } from './forms/units.ts';
import { watchEditor } from './input/editor.ts';
import { watchFileList } from './input/file-list.ts';
import { watchReading } from './input/reading.ts';
import { watchWaysIn } from './input/ways-in.ts';
import { watchCard } from './map/card.ts';
import { watchPointer } from './map/pointer.ts';
import { watchSearch } from './map/search.ts';
import { watchSheet } from './map/sheet.ts';
import { watchFault } from './notices/fault.ts';
import { watchNotice } from './notices/notice.ts';
import { watchWarnings } from './notices/warnings.ts';
import { watchWork } from './notices/work.ts';
import { watchCurve } from './question/curve.ts';
import { watchGoal } from './question/goal.ts';
import { watchMarksList } from './question/marks-list.ts';
import { watchScenarios } from './question/scenarios-list.ts';
import { watchSourcesList } from './question/sources-list.ts';
import { base } from './server/client.ts';
import { watchStudy } from './server/run.ts';
import { watchHeader } from './study/header.ts';
import { watchStorage } from './study/storage.ts';

const parts = [
  [watchStudy, watchHeader],
  [watchWaysIn, watchFileList, watchEditor, watchReading],
  [watchTabs, watchRates, watchSizes, watchUnits, watchOptions],
  [watchGoal, watchCurve, watchScenarios, watchSourcesList, watchMarksList],
  [watchSheet, watchPointer, watchCard, watchSearch],
  [watchWork, watchFault, watchNotice, watchWarnings],
  [watchFigures, watchPipes, watchSteps, watchComparison, watchDownloads],
];
for (const watchPart of parts.flat()) watchPart();
byId<HTMLAnchorElement>('api').href = `${base}openapi.json`;
// The welcome waits, so that it does not flash before a study that was kept.
Promise.race([watchStorage(), delay(1000)]).then(() => document.body.classList.add('ready'));
