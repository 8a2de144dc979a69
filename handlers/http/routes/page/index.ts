export { postCurve } from './curve.ts';
export { postFile, postPlan } from './plan.ts';
export { postSurvey } from './survey.ts';
