// The OV7725's traps: settings with which it streams, but not what was meant.

import { split } from '../../../../drivers/registers.js';
import { OV7670, OV7670_COLOUR_FIX } from '../../../../drivers/sensors/ov7670/registers.js';
import * as reg from '../../../../drivers/sensors/ov7725/registers.js';
import type { RegisterFile } from '../../register-file.js';
import type { ChipFinding } from '../model.js';
import { NIGHT_MODE, asNote, unsoundSetting, wrongSetting } from '../omnivision/findings.js';
import { checkPacking } from '../omnivision/vga-family.js';
import { geometryOf, readoutOf } from './geometry.js';
import { formatOf } from './look.js';

const { OV7725, OV7725_SPLIT } = reg;

/** Tables start a few columns early or late. Further off than this, the start is another readout's. */
const MOST_COLUMNS_OFF = 48;

/** A picture that shows less of the field than this is taken to be a crop. */
const NEARLY_WHOLE = 0.9;

/** The two chips answer at the same address, and every table for the OV7670 makes one of these writes. */
function checkChip(registers: RegisterFile): ChipFinding | undefined {
  const hasColourFix = registers.read(OV7670.COLOUR_FIX.address) === OV7670_COLOUR_FIX;
  const hasWrappedWindow =
    registers.get(OV7725.COLUMN_START) < 0x1a && registers.get(OV7725.WINDOW_WIDTH) < 0x08;
  if (!hasColourFix && !hasWrappedWindow) return undefined;

  return unsoundSetting(
    'the writes suit the ov7670, which has the same I2C address, but other registers',
    'Use a table or a driver for the ov7725, and check the chip ID in 0x0a',
    [OV7725.WINDOW_WIDTH, OV7725.WINDOW_HEIGHT],
  );
}

function checkStart(registers: RegisterFile): ChipFinding | undefined {
  const { x, y, width } = readoutOf(registers);
  const start = registers.join(OV7725_SPLIT.columnStart);
  const end = start + registers.join(OV7725_SPLIT.windowWidth);
  if (start > x - MOST_COLUMNS_OFF && end < x + width + MOST_COLUMNS_OFF) return undefined;

  return wrongSetting(
    OV7725,
    `the window has columns ${start} to ${end}, and this readout has ${x} to ${x + width}. The model moves the window to fit, but a real chip shows blanking in the picture`,
    [
      ...split(OV7725_SPLIT.columnStart, x),
      ...split(OV7725_SPLIT.rowStart, y),
      ...split(OV7725_SPLIT.windowWidth, Math.min(end - start, width)),
    ].filter(([field, value]) => registers.get(field) !== value),
  );
}

export function flawOf(registers: RegisterFile): ChipFinding | undefined {
  return (
    checkChip(registers) ??
    checkPacking(OV7725, formatOf(registers), [OV7725.MODE.PACKING, reg.OV7725_PACKING.rgb565]) ??
    checkStart(registers)
  );
}

function checkCrop(registers: RegisterFile): ChipFinding | undefined {
  const readout = readoutOf(registers);
  const { x, y, width, height } = geometryOf(registers).window;
  const isCropped = width < NEARLY_WHOLE * readout.width && height < NEARLY_WHOLE * readout.height;
  if (!isCropped || x + y > 0) return undefined;

  return unsoundSetting(
    `the picture is the top left ${Math.round(width)}x${Math.round(height)} of ${readout.width}x${readout.height}, and not the whole field made smaller`,
    'For the whole field, leave the window at its full size, and turn the scaler on with 0x2f in 0x65',
    [OV7725.WINDOW_WIDTH, OV7725.OUTPUT_WIDTH, OV7725.SCALER],
  );
}

export function remarksOf(registers: RegisterFile): ChipFinding[] {
  const hasContrast =
    registers.isSet(OV7725.STAGES.EFFECTS) && registers.isSet(OV7725.EFFECTS.CONTRAST);

  const notes = [
    checkCrop(registers),

    hasContrast &&
      registers.get(OV7725.CONTRAST) === OV7725.CONTRAST.reset &&
      wrongSetting(OV7725, 'contrast is enabled at its reset value, which doubles it', [
        [OV7725.CONTRAST, reg.OV7725_NEUTRAL_CONTRAST],
      ]),

    registers.isSet(OV7725.NIGHT.ON) && wrongSetting(OV7725, NIGHT_MODE, [[OV7725.NIGHT.ON, 0]]),
  ];
  return notes.filter((note) => !!note).map(asNote);
}
