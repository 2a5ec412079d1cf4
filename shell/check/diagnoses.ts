// What a diagnosis of the doctor's means for a case.

import type { Diagnostic } from '../../bsp/board-events.js';
import { FAULT_NAMES } from '../../bsp/faults/spec.js';
import type { Problem } from './outcome.js';

/** They do no harm by themselves. If one does spoil the picture, the case sees that. */
const UNUSUAL = [
  'missing-argument',
  'mutex-deleted',
  'shift-too-wide',
  'stop-without-frames',
  'unsupported-format',
  'wrong-page',
];

/** A case is the application, and may drop frames, use early ones and ask for too much. */
const OF_THE_CASE = [
  ...FAULT_NAMES,
  'buffers-starved',
  'out-of-memory',
  'restart-without-buffers',
  'restart-without-stop',
  'unsettled-frame',
];

const ABOUT_MEMORY =
  /^(cache-|dma-|mutex-held|uninitialised-|(index-)?out-of-bounds|use-after-|wrong-free|blocking-in-isr)/;

/** No fault of the hardware excuses a driver for one of these. */
export function isNeverExcused({ code }: Diagnostic): boolean {
  return ABOUT_MEMORY.test(code) || code === 'damaged-frame-delivered';
}

/** The doctor's warnings are for what would do harm on a board, so most of them fail a case too. */
export function verdictOn({ code, severity }: Diagnostic): Problem['verdict'] | undefined {
  if (severity === 'note' || OF_THE_CASE.includes(code)) return undefined;
  return UNUSUAL.includes(code) ? 'warn' : 'fail';
}
