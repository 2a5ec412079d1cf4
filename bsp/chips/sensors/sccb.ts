// OmniVision's SCCB looks like I2C, but lacks two things that drivers take for granted.

import { hex } from '../../../util/text.js';
import type { ChipFinding } from './model.js';

export const REPEATED_START: ChipFinding = {
  code: 'i2c-repeated-start',
  cause:
    'the sensor was addressed after a repeated start, which SCCB does not have, so it does not answer',
  fix: 'Send the register number in a transfer of its own, and then read in another. With i2cget, use mode c',
  isAboutAccess: true,
};

export function explainBurst(register: number): ChipFinding {
  return {
    code: 'i2c-burst',
    cause: `a transfer has a second byte of data for register ${hex(register, 2)}, and on SCCB the register number does not count up`,
    fix: 'Make one transfer for each register',
    isAboutAccess: true,
  };
}
