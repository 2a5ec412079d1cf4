import type { Group } from './case.js';

/** In the order of the report. */
export const GROUPS: readonly Group[] = [];
