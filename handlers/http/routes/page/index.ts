export { postCurve } from './curve.ts';
export { postFile } from './file.ts';
export { postPlan } from './plan.ts';
export { postSurvey } from './survey.ts';
