import {
  CONTROL,
  type ControlGroup,
  controlGroup,
  fromPercent,
  menuEntry,
  rangeControl,
} from '../../camera/controls.js';
import { pack } from '../../registers.js';
import * as shared from '../omnivision/controls.js';
import type { OmniVisionSetup } from '../omnivision/mode.js';
import { UNITY } from '../omnivision/registers.js';
import {
  OV7725,
  OV7725_EXPOSURE,
  OV7725_NEUTRAL_CONTRAST,
  OV7725_NEUTRAL_TARGETS,
} from './registers.js';

const { OUTPUT, EFFECTS, SIGNS } = OV7725;

// The register has the byte order too, so only these bits of it are written.
const orientation = controlGroup(
  { mirror: CONTROL.mirror, flip: CONTROL.flip },
  (bus, { mirror, flip }) =>
    bus.writeAll([
      [OUTPUT.MIRROR, mirror],
      [OUTPUT.FLIP, flip],
    ]),
);

const colour = controlGroup(
  // The cosine has no sign.
  { ...shared.COLOUR_CONTROLS, hue: rangeControl('degrees', -90, 90, 0) },

  (bus, { brightness, contrast, saturation, hue, effect }) => {
    const { tint, isNegative = false } = menuEntry(shared.COLOUR_EFFECTS, effect);
    const radians = (hue * Math.PI) / 180;

    const enables = pack(
      [EFFECTS.HUE, true],
      [EFFECTS.SATURATION, true],
      [EFFECTS.CONTRAST, true],
      [EFFECTS.FIXED_U, tint !== undefined],
      [EFFECTS.FIXED_V, tint !== undefined],
      [EFFECTS.NEGATIVE, isNegative],
    );

    // A set bit makes its term negative.
    const signs = pack(
      [SIGNS.SIN_IN_U, hue >= 0],
      [SIGNS.SIN_IN_V, hue < 0],
      [SIGNS.BRIGHTNESS, brightness < 0],
    );

    return bus.writeAll([
      [OV7725.BRIGHTNESS, Math.abs(brightness)],
      [OV7725.CONTRAST, fromPercent(contrast, OV7725_NEUTRAL_CONTRAST)],
      [OV7725.U_SATURATION, fromPercent(saturation, UNITY)],
      [OV7725.V_SATURATION, fromPercent(saturation, UNITY)],
      [OV7725.HUE_COS, Math.round(128 * Math.cos(radians))],
      [OV7725.HUE_SIN, Math.round(128 * Math.abs(Math.sin(radians)))],
      [OV7725.FIXED_U, tint?.[0] ?? OV7725.FIXED_U.reset],
      [OV7725.FIXED_V, tint?.[1] ?? OV7725.FIXED_V.reset],
      [SIGNS, 0x04 | signs],
      [EFFECTS, enables],
    ]);
  },
);

function targetOf(percent: number): number {
  const { lowest, highest } = OV7725_NEUTRAL_TARGETS;
  return fromPercent(percent, percent < 100 ? lowest : highest);
}

export const OV7725_CONTROLS: readonly ControlGroup<OmniVisionSetup>[] = [
  orientation,
  shared.exposureControls(OV7725_EXPOSURE, targetOf),
  shared.flickerControl(OV7725_EXPOSURE, (lines) => [[OV7725.FLICKER_STEP, lines]]),
  shared.whiteBalanceControl([OV7725.RED_GAIN, OV7725.GREEN_GAIN, OV7725.BLUE_GAIN], (isAuto) => [
    OV7725.AUTO.WHITE_BALANCE,
    Number(isAuto),
  ]),
  colour,
  controlGroup({ test_pattern: shared.TEST_PATTERN }, (bus, { test_pattern }) =>
    bus.write(OV7725.DSP.BARS, test_pattern),
  ),
];
