// The OV7670's traps: settings with which it streams, but not what was meant.

import { split } from '../../../../drivers/registers.js';
import * as reg from '../../../../drivers/sensors/ov7670/registers.js';
import type { RegisterFile } from '../../register-file.js';
import type { ChipFinding } from '../model.js';
import { NIGHT_MODE, asNote, unsoundSetting, wrongSetting } from '../omnivision/findings.js';
import { checkPacking } from '../omnivision/vga-family.js';
import { NO_ZOOM, geometryOf, linePixelsOf, presetOf } from './geometry.js';
import { formatOf } from './look.js';

const { OV7670, OV7670_SPLIT } = reg;
const { PCLK, DOWNSAMPLE, CLOCK, BRIGHTNESS } = OV7670;

/** A darkening by this much is often meant as a small negative number. */
const IMPLAUSIBLY_DARK = 0x60;

function checkStop(registers: RegisterFile): ChipFinding | undefined {
  const stop = registers.join(OV7670_SPLIT.columnStop);
  const line = linePixelsOf(registers);
  if (stop < line) return undefined;

  return wrongSetting(
    OV7670,
    `the window stops at column ${stop}, and a line has only ${line}. The model wraps it round, but a real chip may never end the line`,
    split(OV7670_SPLIT.columnStop, stop % line),
  );
}

function checkScaling(registers: RegisterFile): ChipFinding | undefined {
  const { width, scaledWidth, scaling } = geometryOf(registers);
  const { pclkDivider, columnStep, columnZoom } = scaling;
  const preset = presetOf(registers);

  if (columnZoom === NO_ZOOM && columnStep !== pclkDivider) {
    const effect = columnStep > pclkDivider ? 'squeezed to the left' : 'cropped';

    return unsoundSetting(
      `the scaler keeps 1 of ${columnStep} columns, and PCLK is divided by ${pclkDivider}, so the picture is ${effect}`,
      'Turn the downsampler and the divider of PCLK on together, with the same factor',
      [OV7670.SCALER.DOWNSAMPLE, DOWNSAMPLE.COLUMNS_LOG2, PCLK.DIVIDE, PCLK.DIVIDER_LOG2],
    );
  }

  const isWindowForVga = width === reg.OV7670_ARRAY.width / pclkDivider;
  if (scaling !== preset || columnZoom === NO_ZOOM || !isWindowForVga) return undefined;

  const [start, stop] = preset.window;
  return wrongSetting(
    OV7670,
    `the ${preset.name} preset makes ${Math.floor(scaledWidth) & ~1} columns, and the window lets ${width} out`,
    [...split(OV7670_SPLIT.columnStart, start), ...split(OV7670_SPLIT.columnStop, stop)],
  );
}

function checkColourFix(registers: RegisterFile): ChipFinding | undefined {
  if (
    registers.isSet(OV7670.MODE.RAW) ||
    registers.get(OV7670.COLOUR_FIX) === reg.OV7670_COLOUR_FIX
  ) {
    return undefined;
  }

  const cause =
    'the undocumented register 0xb0 is not 0x84. Its effect is not modelled, but real chips give wrong colours without it';
  return {
    ...wrongSetting(OV7670, cause, [[OV7670.COLOUR_FIX, reg.OV7670_COLOUR_FIX]]),
    severity: 'warning',
  };
}

export function flawOf(registers: RegisterFile): ChipFinding | undefined {
  return (
    checkPacking(OV7670, formatOf(registers), [OV7670.RGB.PACKING, reg.OV7670_PACKING.RGB565]) ??
    checkStop(registers) ??
    checkScaling(registers)
  );
}

export function remarksOf(registers: RegisterFile): ChipFinding[] {
  const isHalved = ![CLOCK.DOUBLER, CLOCK.NO_PRESCALER, OV7670.PLL.FACTOR].some((field) =>
    registers.isSet(field),
  );
  const darkening = registers.isSet(BRIGHTNESS.SUBTRACT) ? registers.get(BRIGHTNESS.AMOUNT) : 0;

  const notes = [
    isHalved &&
      wrongSetting(
        OV7670,
        'bit 7 of 0x11 is clear, which halves the frame rate that its divider suggests',
        [[CLOCK.DOUBLER, 1]],
      ),

    registers.get(OV7670.RGB.RANGE) < 2 &&
      wrongSetting(OV7670, 'the output is limited to the range from 0x10 to 0xf0', [
        [OV7670.RGB.RANGE, reg.OV7670_FULL_RANGE],
      ]),

    darkening >= IMPLAUSIBLY_DARK &&
      wrongSetting(
        OV7670,
        `the brightness is -${darkening}. If -${0x80 - darkening} was meant, 0x55 takes a sign and a magnitude, and not two's complement`,
        [[BRIGHTNESS.AMOUNT, 0x80 - darkening]],
      ),

    registers.isSet(OV7670.NIGHT.ON) && wrongSetting(OV7670, NIGHT_MODE, [[OV7670.NIGHT.ON, 0]]),
  ];

  return [checkColourFix(registers), ...notes.map((note) => note && asNote(note))].filter(
    (each) => !!each,
  );
}
