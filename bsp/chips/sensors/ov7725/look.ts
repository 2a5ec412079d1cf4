// The OV7725's formats, colour controls and test pattern.

import { type BusFormat, bayerFormat } from '../../../../drivers/formats.js';
import type { Field } from '../../../../drivers/registers.js';
import * as reg from '../../../../drivers/sensors/ov7725/registers.js';
import * as colour from '../../../pixels/colour.js';
import type { Look } from '../../../pixels/encoder.js';
import type { RegisterFile } from '../../register-file.js';
import { enabledSteps } from '../effects.js';
import { rgbFormat, yuvFormat } from '../omnivision/formats.js';
import * as family from '../omnivision/vga-family.js';
import type { TestPattern } from '../patterns.js';

const { OV7725, OV7725_FORMAT, OV7725_PACKING } = reg;
const { MODE, OUTPUT, EFFECTS, SIGNS } = OV7725;

const LIMITED_RANGE = [0x10, 0xf0] as const;

export function formatOf(registers: RegisterFile): BusFormat {
  const format = registers.get(MODE.FORMAT);
  const isSwapped = !registers.isSet(OUTPUT.LUMA_FIRST);

  if (format === OV7725_FORMAT.YUV) {
    return yuvFormat(isSwapped, registers.isSet(OV7725.DSP.V_FIRST));
  }

  if (format !== OV7725_FORMAT.RGB) {
    return bayerFormat(
      'BGGR',
      registers.get(OV7725.DSP_OUTPUT.KIND) === reg.OV7725_DSP_OUTPUT.RAW8 ? 8 : 10,
    );
  }

  switch (registers.get(MODE.PACKING)) {
    case OV7725_PACKING.rgb565:
      return rgbFormat(
        registers.isSet(OUTPUT.SWAP_RED_BLUE) ? 'BGR565_2X8' : 'RGB565_2X8',
        isSwapped,
      );
    case OV7725_PACKING.rgb555:
      return rgbFormat('RGB555_2X8_PADHI', isSwapped);
    case OV7725_PACKING.rgb444:
      return rgbFormat('RGB444_2X8_PADHI', isSwapped);
    default:
      return family.rgb422Format(yuvFormat(isSwapped, false));
  }
}

export function patternOf(registers: RegisterFile): TestPattern | undefined {
  return registers.isSet(OUTPUT.BARS) || registers.isSet(OV7725.DSP.BARS)
    ? { kind: 'bars' }
    : undefined;
}

function effectsOf(registers: RegisterFile): colour.ColourMatrix {
  if (!registers.isSet(OV7725.STAGES.EFFECTS)) return colour.IDENTITY;

  const cos = registers.get(OV7725.HUE_COS) / 128;
  const sin = (sign: Field): number => registers.withSign(OV7725.HUE_SIN, sign) / 128;
  const contrast = registers.get(OV7725.CONTRAST) / reg.OV7725_NEUTRAL_CONTRAST;

  return enabledSteps(registers, [
    [
      EFFECTS.CONTRAST,
      colour.tone(contrast, 128, registers.withSign(OV7725.BRIGHTNESS, SIGNS.BRIGHTNESS)),
    ],
    [EFFECTS.HUE, colour.mixChroma(cos, sin(SIGNS.SIN_IN_U), sin(SIGNS.SIN_IN_V), cos)],
    [
      EFFECTS.SATURATION,
      colour.saturation(registers.ratio(OV7725.U_SATURATION), registers.ratio(OV7725.V_SATURATION)),
    ],
    [EFFECTS.GREY, colour.saturation(0)],
    [EFFECTS.NEGATIVE, colour.NEGATIVE],
    [EFFECTS.FIXED_U, colour.fixed({ u: registers.get(OV7725.FIXED_U) })],
    [EFFECTS.FIXED_V, colour.fixed({ v: registers.get(OV7725.FIXED_V) })],
  ]);
}

/** `brightness` is unset for the test pattern, which no control changes. */
export function lookOf(
  registers: RegisterFile,
  format: BusFormat,
  brightness: number | undefined,
): Look {
  const range = registers.isSet(OV7725.SYNC.LIMIT_RANGE) ? LIMITED_RANGE : undefined;
  if (brightness === undefined) return family.lookFor(format, {}, range);

  // BGR565 is a format of its own. In the other packings the picture shows the exchange.
  const swapsColours =
    registers.isSet(OUTPUT.SWAP_RED_BLUE) && format.encoding.kind.startsWith('rgb');

  const light = colour.chain(
    colour.gains(brightness),
    family.whiteBalanceOf(registers, OV7725.GREEN_GAIN, OV7725.WHITE_BALANCE.UP_TO_4X),
    swapsColours ? colour.SWAP_RED_BLUE : colour.IDENTITY,
  );
  return family.lookFor(format, { light, effects: effectsOf(registers) }, range);
}
