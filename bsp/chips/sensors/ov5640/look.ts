// What the OV5640's white balance, effects and test patterns do.

import type { Field } from '../../../../drivers/registers.js';
import { OV5640 } from '../../../../drivers/sensors/ov5640/registers.js';
import * as colour from '../../../pixels/colour.js';
import type { Look } from '../../../pixels/encoder.js';
import type { RegisterFile } from '../../register-file.js';
import { enabledSteps } from '../effects.js';
import type { TestPattern } from '../patterns.js';
import { isRawSource, mosaicShift, wrongSource } from './format.js';

const { PATTERN, EFFECTS, SIGNS } = OV5640;

/** By PATTERN.BAR_STYLE. */
const FADES = [undefined, 'down', 'across', 'up'] as const;

export function patternOf(registers: RegisterFile, frame: number): TestPattern | undefined {
  if (!registers.isSet(PATTERN.ENABLE)) return undefined;

  const kinds = [
    { kind: 'bars', fade: FADES[registers.get(PATTERN.BAR_STYLE)] },
    { kind: 'noise' },
    { kind: 'squares', inColour: !registers.isSet(PATTERN.BLACK_AND_WHITE) },
  ] as const;

  return {
    ...(kinds[registers.get(PATTERN.KIND)] ?? { kind: 'solid', colour: 0 }),
    blended: registers.isSet(PATTERN.BLEND),
    rollingBar: registers.isSet(PATTERN.ROLLING) ? frame : undefined,
  };
}

function effectsOf(registers: RegisterFile): colour.ColourMatrix {
  const cos = (sign: Field): number => registers.withSign(OV5640.HUE_COS, sign) / 128;
  const sin = (sign: Field): number => registers.withSign(OV5640.HUE_SIN, sign) / 128;
  const ifSet = (enable: Field, value: Field): number | undefined =>
    registers.isSet(enable) ? registers.get(value) : undefined;

  // Without manual saturation the two registers are limits, and in good light the upper one
  // applies.
  const vSaturation = registers.isSet(SIGNS.MANUAL_SATURATION) ? OV5640.V_VALUE : OV5640.U_VALUE;

  const steps: [Field, colour.ColourMatrix][] = [
    [
      EFFECTS.CONTRAST,
      colour.tone(
        registers.ratio(OV5640.CONTRAST),
        registers.withSign(OV5640.Y_VALUE, SIGNS.CENTRE),
        registers.withSign(OV5640.BRIGHTNESS, SIGNS.BRIGHTNESS),
      ),
    ],
    [
      EFFECTS.HUE,
      colour.mixChroma(
        cos(SIGNS.COS_IN_U),
        sin(SIGNS.SIN_IN_U),
        sin(SIGNS.SIN_IN_V),
        cos(SIGNS.COS_IN_V),
      ),
    ],
    [
      EFFECTS.SATURATION,
      colour.saturation(registers.ratio(OV5640.U_VALUE), registers.ratio(vSaturation)),
    ],
    [EFFECTS.GREY, colour.saturation(0)],
    [EFFECTS.NEGATIVE, colour.NEGATIVE],
  ];

  return colour.chain(
    enabledSteps(registers, steps),
    colour.fixed({
      y: ifSet(EFFECTS.FIXED_Y, OV5640.Y_VALUE),
      u: ifSet(EFFECTS.FIXED_U, OV5640.U_VALUE),
      v: ifSet(EFFECTS.FIXED_V, OV5640.V_VALUE),
    }),
  );
}

/** The scene is already balanced, so AWB finds gains of 1. */
function whiteBalanceOf(registers: RegisterFile): colour.ColourMatrix {
  if (!registers.isSet(OV5640.MANUAL_WHITE_BALANCE)) return colour.IDENTITY;

  const { RED_GAIN, GREEN_GAIN, BLUE_GAIN } = OV5640;
  return colour.gains(
    registers.ratio(RED_GAIN),
    registers.ratio(GREEN_GAIN),
    registers.ratio(BLUE_GAIN),
  );
}

/** A formatter that is given the wrong source takes G, B and R for Y, U and V, and the reverse. */
const SOURCE_ERRORS = {
  none: colour.IDENTITY,
  yuv: colour.chain(colour.RGB_TO_YUV, [
    colour.IDENTITY[2],
    colour.IDENTITY[0],
    colour.IDENTITY[1],
  ]),
  rgb: colour.chain(
    [colour.IDENTITY[1], colour.IDENTITY[2], colour.IDENTITY[0]],
    colour.YUV_TO_RGB,
  ),
};

function demosaicErrorOf(registers: RegisterFile): colour.ColourMatrix {
  const [columns, rows] = mosaicShift(registers);

  if (columns && rows) return colour.SWAP_RED_BLUE;
  if (columns || rows) return colour.SWAP_GREEN_MAGENTA;
  return colour.IDENTITY;
}

export function lookOf(registers: RegisterFile, brightness: number): Look {
  const clips = registers.isSet(OV5640.BT656.ENABLE) && !registers.isSet(OV5640.BT656.NO_CLIP);
  const limits = clips ? ([1, 254] as const) : undefined;
  const sourceError = SOURCE_ERRORS[wrongSource(registers) ?? 'none'];
  if (isRawSource(registers)) {
    return { light: colour.chain(colour.gains(brightness), sourceError), limits };
  }

  const hasEffects = registers.isSet(OV5640.ISP_1.EFFECTS);

  return {
    light: colour.chain(
      colour.gains(brightness),
      demosaicErrorOf(registers),
      whiteBalanceOf(registers),
      sourceError,
    ),
    solarize: hasEffects && registers.isSet(OV5640.ISP_3.SOLARIZE),
    effects: hasEffects ? effectsOf(registers) : undefined,
    jpeg: { scale: registers.get(OV5640.JPEG_SCALE) / 16 },
    limits,
  };
}
