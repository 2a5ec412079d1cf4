// Settings with which the OV5640 streams, but in the wrong colours.

import type { Finding } from '../../../../adapter/monitor.js';
import { OV5640 } from '../../../../drivers/sensors/ov5640/registers.js';
import { hex } from '../../../../util/text.js';
import type { RegisterFile } from '../../register-file.js';
import { isRawSource, mosaicShift, wrongSource } from './format.js';

export function flawOf(registers: RegisterFile): Finding | undefined {
  const source = wrongSource(registers);

  if (source) {
    return {
      code: 'format-mismatch',
      cause: `the sensor's source (0x501f) is ${registers.get(OV5640.SOURCE)}, which does not suit its format (0x4300) of ${hex(registers.get(OV5640.FORMAT), 2)}`,
      fix: `Set 0x501f to ${source === 'rgb' ? 0 : 1}`,
    };
  }

  const [columns, rows] = mosaicShift(registers);
  if (isRawSource(registers) || !(columns || rows)) return undefined;

  return {
    code: 'bayer-order',
    cause: `the sensor's array and its ISP disagree about the ${columns ? 'mirror (0x3821)' : 'flip (0x3820)'}, so it takes each pixel for another colour`,
    fix: 'Set bits 1 and 2 of that register alike',
  };
}
