// Settings with which the OV5640 streams, but in the wrong colours.

import { nameOf } from '../../../../drivers/registers.js';
import { OV5640, OV5640_SOURCE } from '../../../../drivers/sensors/ov5640/registers.js';
import { hex } from '../../../../util/text.js';
import type { RegisterFile } from '../../register-file.js';
import type { ChipFinding } from '../model.js';
import { isRawSource, mosaicShift, wrongSource } from './format.js';

export function flawOf(registers: RegisterFile): ChipFinding | undefined {
  const source = wrongSource(registers);

  if (source) {
    const suitable = source === 'rgb' ? OV5640_SOURCE.YUV : OV5640_SOURCE.RGB;
    return {
      code: 'format-mismatch',
      cause: `the sensor's source (0x501f) is ${registers.get(OV5640.SOURCE)}, which does not suit its format (0x4300) of ${hex(registers.get(OV5640.FORMAT), 2)}`,
      fix: `Set SOURCE (0x501f) to ${suitable}, or correct FORMAT (0x4300)`,
      needs: [[OV5640.SOURCE, suitable]],
      fields: [OV5640.FORMAT],
    };
  }

  const [columns, rows] = mosaicShift(registers);
  if (isRawSource(registers) || !(columns || rows)) return undefined;

  const { HORIZONTAL, VERTICAL } = OV5640;
  const [array, isp] = columns
    ? [HORIZONTAL.SENSOR_MIRROR, HORIZONTAL.ISP_MIRROR]
    : [VERTICAL.SENSOR_FLIP, VERTICAL.ISP_FLIP];

  return {
    code: 'bayer-order',
    cause: `the sensor's array and its ISP disagree about the ${columns ? 'mirror (0x3821)' : 'flip (0x3820)'}, so it takes each pixel for another colour`,
    fix: `Set ${nameOf(OV5640, isp)} to ${registers.get(array)}, so that bits 1 and 2 are alike`,
    needs: [[isp, registers.get(array)]],
  };
}
