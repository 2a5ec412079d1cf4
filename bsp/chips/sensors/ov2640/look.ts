// What the OV2640's white balance and effects do.

import type { BusFormat } from '../../../../drivers/formats.js';
import { OV2640 } from '../../../../drivers/sensors/ov2640/registers.js';
import * as colour from '../../../pixels/colour.js';
import type { Look } from '../../../pixels/encoder.js';
import type { RegisterFile } from '../../register-file.js';
import { enabledSteps } from '../effects.js';
import { hasRowsExchanged, jpegOptionsOf } from './format.js';

const { EFFECTS } = OV2640;

function effectsOf(registers: RegisterFile): colour.ColourMatrix {
  if (!registers.isSet(OV2640.STAGES.EFFECTS)) return colour.IDENTITY;

  const centre = registers.get(OV2640.CONTRAST_CENTRE);
  const offset = registers.withSign(OV2640.BRIGHTNESS, OV2640.SIGNS.BRIGHTNESS);

  return enabledSteps(registers, [
    [EFFECTS.CONTRAST, colour.tone(registers.ratio(OV2640.CONTRAST), centre, offset - centre)],
    [
      EFFECTS.SATURATION,
      colour.saturation(registers.ratio(OV2640.U_SATURATION), registers.ratio(OV2640.V_SATURATION)),
    ],
    [EFFECTS.NEGATIVE, colour.NEGATIVE],
    [EFFECTS.FIXED_U, colour.fixed({ u: registers.get(OV2640.FIXED_U) })],
    [EFFECTS.FIXED_V, colour.fixed({ v: registers.get(OV2640.FIXED_V) })],
  ]);
}

/** The scene is already balanced, so the automatic gains are 1. */
function whiteBalanceOf(registers: RegisterFile): colour.ColourMatrix {
  const isManual =
    registers.isSet(OV2640.WHITE_BALANCE.MANUAL) &&
    registers.isSet(OV2640.CORRECTIONS.WHITE_BALANCE);
  if (!isManual) return colour.IDENTITY;

  return colour.gains(
    registers.ratio(OV2640.RED_GAIN),
    registers.ratio(OV2640.GREEN_GAIN),
    registers.ratio(OV2640.BLUE_GAIN),
  );
}

export function lookOf(registers: RegisterFile, format: BusFormat, brightness: number): Look {
  if (format.encoding.kind === 'bayer') return { light: colour.gains(brightness) };

  const demosaicError = hasRowsExchanged(registers) ? colour.SWAP_GREEN_MAGENTA : colour.IDENTITY;

  return {
    light: colour.chain(colour.gains(brightness), demosaicError, whiteBalanceOf(registers)),
    effects: effectsOf(registers),
    jpeg: jpegOptionsOf(registers),
  };
}
