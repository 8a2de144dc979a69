export type { Finding, Solver } from '../solver/goal.ts';
