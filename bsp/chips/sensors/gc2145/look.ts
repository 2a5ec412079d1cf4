// What the GC2145's picture controls and test patterns do.

import { GC2145, GC2145_SATURATION_ONE } from '../../../../drivers/sensors/gc2145/registers.js';
import * as colour from '../../../pixels/colour.js';
import type { Look } from '../../../pixels/encoder.js';
import type { RegisterFile } from '../../register-file.js';
import type { TestPattern } from '../patterns.js';

const { EFFECT, PATTERN_COLOUR } = GC2145;

const SOLID_COLOURS = [
  0x000000, 0xc0c0c0, 0x808080, 0x404040, 0xffffff, 0xff0000, 0x00ff00, 0x0000ff, 0xffff00,
  0x00ffff, 0xff00ff,
];

/** By the value of EFFECT.TINT: grey, red, green, blue, yellow and sepia. */
const TINTS = new Map([
  [1, { u: 0x80, v: 0x80 }],
  [4, { u: 0x80, v: 0xc0 }],
  [5, { u: 0x60, v: 0x60 }],
  [6, { u: 0xa0, v: 0x40 }],
  [7, { u: 0x30, v: 0x90 }],
  [8, { u: 0x40, v: 0xa0 }],
]);
const SOLARIZE = 9;

const WITHOUT_COLOUR = colour.chain(colour.RGB_TO_YUV, colour.saturation(0), colour.YUV_TO_RGB);

export function patternOf(registers: RegisterFile): TestPattern | undefined {
  if (!registers.isSet(GC2145.PATTERN.ENABLES)) return undefined;
  if (!registers.isSet(PATTERN_COLOUR.SOLID)) return { kind: 'bars' };

  return { kind: 'solid', colour: SOLID_COLOURS[registers.get(PATTERN_COLOUR.COLOUR)] ?? 0 };
}

function tintOf(registers: RegisterFile): colour.ColourMatrix {
  if (!registers.isSet(EFFECT.FIXED_CHROMA)) return colour.IDENTITY;

  const customTint = {
    u: 128 + registers.signed(GC2145.FIXED_CB),
    v: 128 + registers.signed(GC2145.FIXED_CR),
  };
  return colour.fixed(TINTS.get(registers.get(EFFECT.TINT)) ?? customTint);
}

/** `mosaic` is set for RAW output, which bypasses the effects. A broken mosaic comes out grey. */
export function lookOf(
  registers: RegisterFile,
  brightness: number,
  mosaic: 'whole' | 'broken' | undefined,
): Look {
  const light = colour.gains(
    brightness * registers.ratio(GC2145.RED_GAIN),
    brightness * registers.ratio(GC2145.GREEN_GAIN),
    brightness * registers.ratio(GC2145.BLUE_GAIN),
  );
  if (mosaic) return { light: mosaic === 'whole' ? light : colour.chain(light, WITHOUT_COLOUR) };

  const effects = colour.chain(
    colour.tone(
      registers.ratio(GC2145.CONTRAST),
      registers.get(GC2145.CONTRAST_CENTRE),
      registers.signed(GC2145.BRIGHTNESS),
    ),
    colour.saturation(
      registers.get(GC2145.CB_SATURATION) / GC2145_SATURATION_ONE,
      registers.get(GC2145.CR_SATURATION) / GC2145_SATURATION_ONE,
    ),
    tintOf(registers),
    registers.isSet(EFFECT.NEGATIVE) ? colour.NEGATIVE : colour.IDENTITY,
  );
  return { light, effects, solarize: registers.get(EFFECT.TINT) === SOLARIZE };
}
