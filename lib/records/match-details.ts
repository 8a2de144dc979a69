export type { Owners } from './details/choose-key.ts';
