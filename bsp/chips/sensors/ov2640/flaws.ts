// The OV2640's traps: settings with which it streams, but not what was meant.

import type { Size } from '../../../../drivers/formats.js';
import { extract, split } from '../../../../drivers/registers.js';
import { OV2640, OV2640_SPLIT } from '../../../../drivers/sensors/ov2640/registers.js';
import { hex } from '../../../../util/text.js';
import type { RegisterFile } from '../../register-file.js';
import type { ChipFinding } from '../model.js';
import { NIGHT_MODE, asNote, unsoundSetting, wrongSetting } from '../omnivision/findings.js';
import { formatOf, hasRowsExchanged } from './format.js';
import {
  dspWindowOf,
  geometryOf,
  isBypassed,
  lineClocksOf,
  pclkDividerOf,
  readoutOf,
} from './geometry.js';

const { MODE, ORIENTATION, PRE_DIVIDER, PCLK, EFFECTS, BANK } = OV2640;

const UNKNOWN = 'What a real chip then sends is not known';

const sizeText = ({ width, height }: Size): string => `${width}x${height}`;

function checkFlip(registers: RegisterFile): ChipFinding | undefined {
  if (!hasRowsExchanged(registers) || formatOf(registers)?.encoding.kind === 'bayer') {
    return undefined;
  }

  const cause =
    'a flip takes bits 6 and 4 of 0x04 together, and only one is set, so each pixel is taken for another colour';
  return {
    ...wrongSetting(OV2640, cause, [[ORIENTATION.NEXT_ROW, registers.get(ORIENTATION.FLIP)]]),
    code: 'bayer-order',
  };
}

function checkInput(registers: RegisterFile): ChipFinding | undefined {
  const readout = readoutOf(registers);
  const input = {
    width: registers.join(OV2640_SPLIT.inputWidth),
    height: registers.join(OV2640_SPLIT.inputHeight),
  };
  if (sizeText(input) === sizeText(readout)) return undefined;

  const needs = [
    ...split(OV2640_SPLIT.inputWidth, readout.width),
    ...split(OV2640_SPLIT.inputHeight, readout.height),
  ];
  const cause = `the sensor reads out ${sizeText(readout)}, and the DSP expects ${sizeText(input)}. ${UNKNOWN}`;

  return {
    ...wrongSetting(
      OV2640,
      cause,
      needs.filter(([field, value]) => registers.get(field) !== value),
    ),
    fields: [MODE],
  };
}

function checkWindow(registers: RegisterFile): ChipFinding | undefined {
  const readout = readoutOf(registers);
  const window = dspWindowOf(registers);
  const output = geometryOf(registers, true);
  const { WINDOW_WIDTH, WINDOW_HEIGHT } = OV2640;

  if (window.x + window.width > readout.width || window.y + window.height > readout.height) {
    return unsoundSetting(
      `the DSP's window of ${sizeText(window)} at ${window.x},${window.y} does not fit the readout of ${sizeText(readout)}. ${UNKNOWN}`,
      'Write the window again whenever the readout changes',
      [MODE, WINDOW_WIDTH, WINDOW_HEIGHT, OV2640.WINDOW_BITS],
    );
  }

  const divides = registers.isSet(OV2640.STAGES.PRE_DIVIDER);
  const divided = {
    width: window.width >> (divides ? registers.get(PRE_DIVIDER.COLUMNS_LOG2) : 0),
    height: window.height >> (divides ? registers.get(PRE_DIVIDER.ROWS_LOG2) : 0),
  };
  if (output.width <= divided.width && output.height <= divided.height) return undefined;

  return unsoundSetting(
    `the scaler only shrinks, and is to make ${sizeText(output)} of ${sizeText(divided)}. ${UNKNOWN}`,
    'Make the output smaller, the window larger, or the pre-divider lower',
    [OV2640.OUTPUT_WIDTH, OV2640.OUTPUT_HEIGHT, WINDOW_WIDTH, WINDOW_HEIGHT, PRE_DIVIDER],
  );
}

/** A JPEG's length decides that for itself. */
function checkPclk(registers: RegisterFile): ChipFinding | undefined {
  const { width, height, window } = geometryOf(registers, true);
  const largest = Math.floor((lineClocksOf(registers) * window.height) / (height * width));
  if (
    registers.isSet(OV2640.FORMAT.JPEG) ||
    pclkDividerOf(registers, width) <= Math.max(1, largest)
  ) {
    return undefined;
  }

  const cause = `PCLK is too slow to send a row of ${width} pixels before the next is due. ${UNKNOWN}`;
  return wrongSetting(OV2640, cause, [[PCLK.DIVIDER, Math.max(1, largest)]]);
}

export function flawOf(registers: RegisterFile): ChipFinding | undefined {
  if (isBypassed(registers)) return undefined;
  return (
    checkFlip(registers) ?? checkInput(registers) ?? checkWindow(registers) ?? checkPclk(registers)
  );
}

export function remarksOf(registers: RegisterFile): ChipFinding[] {
  const readout = readoutOf(registers);
  const hasLostSaturation =
    registers.ratio(OV2640.U_SATURATION) !== 1 &&
    registers.isSet(EFFECTS) &&
    !registers.isSet(EFFECTS.SATURATION);

  const notes = [
    isBypassed(registers) &&
      wrongSetting(
        OV2640,
        'the DSP is bypassed, so the sensor sends raw Bayer, whatever its format and size are set to',
        [[OV2640.BYPASS.ON, 0]],
      ),

    registers.get(OV2640.PLL) !== readout.pll &&
      wrongSetting(
        OV2640,
        `the PLL is not set as is usual for a readout of ${sizeText(readout)}, which changes the frame rate`,
        [[OV2640.PLL, readout.pll]],
      ),

    hasLostSaturation &&
      unsoundSetting(
        'a saturation is set, but index 0 of the effects has since turned it off',
        'Write index 0 with the bits of all the effects that are to be on',
        [OV2640.EFFECT_DATA],
      ),

    registers.isSet(OV2640.ROW_BITS.NIGHT) &&
      wrongSetting(OV2640, NIGHT_MODE, [[OV2640.ROW_BITS.NIGHT, 0]]),
  ];
  return notes.filter((note) => !!note).map(asNote);
}

/** For an access to the DSP's bank. `byte` is unset for a read. */
export function checkBank(number: number, byte: number | undefined): ChipFinding | undefined {
  const isReset =
    byte !== undefined && number === MODE.address % 0x100 && extract(MODE.SOFT_RESET, byte) === 1;
  const isIdRead = byte === undefined && number === OV2640.CHIP_ID.address % 0x100;
  if (!isReset && !isIdRead) return undefined;

  return {
    code: 'wrong-page',
    cause: `register ${hex(number, 2)} was accessed in the DSP's bank, and the ${isReset ? 'soft reset' : 'chip ID'} is in the sensor's`,
    fix: 'Write 1 to 0xff first. Do not rely on a cached bank, which a reset changes',
    fields: [BANK.SENSOR],
    isAboutAccess: true,
  };
}
