import {
  CONTROL,
  type ControlGroup,
  controlGroup,
  fromPercent,
  menuEntry,
} from '../../camera/controls.js';
import type { RegisterWrite } from '../../camera/sensor-bus.js';
import { pack } from '../../registers.js';
import * as shared from '../omnivision/controls.js';
import type { OmniVisionSetup } from '../omnivision/mode.js';
import {
  OV7670,
  OV7670_EXPOSURE,
  OV7670_NEUTRAL_MATRIX,
  OV7670_NEUTRAL_TARGET,
} from './registers.js';

const { ORIENTATION, BRIGHTNESS, OUTPUT } = OV7670;

const MATRIX = [
  OV7670.MATRIX_1,
  OV7670.MATRIX_2,
  OV7670.MATRIX_3,
  OV7670.MATRIX_4,
  OV7670.MATRIX_5,
  OV7670.MATRIX_6,
];

const orientation = controlGroup(
  { mirror: CONTROL.mirror, flip: CONTROL.flip },
  (bus, { mirror, flip }) =>
    bus.write(
      ORIENTATION,
      ORIENTATION.reset | pack([ORIENTATION.MIRROR, mirror], [ORIENTATION.FLIP, flip]),
    ),
);

const colour = controlGroup(
  shared.COLOUR_CONTROLS,
  (bus, { brightness, contrast, saturation, effect }) => {
    const { tint, isNegative = false } = menuEntry(shared.COLOUR_EFFECTS, effect);

    // There is no saturation register, so the chroma matrix is scaled.
    const matrix = MATRIX.map((field, index): RegisterWrite => [
      field,
      fromPercent(saturation, OV7670_NEUTRAL_MATRIX[index] ?? 0),
    ]);

    return bus.writeAll([
      [
        BRIGHTNESS,
        pack([BRIGHTNESS.AMOUNT, Math.abs(brightness)], [BRIGHTNESS.SUBTRACT, brightness < 0]),
      ],
      [OV7670.CONTRAST, fromPercent(contrast, OV7670.CONTRAST.reset)],
      ...matrix,
      [OV7670.FIXED_U, tint?.[0] ?? OV7670.FIXED_U.reset],
      [OV7670.FIXED_V, tint?.[1] ?? OV7670.FIXED_V.reset],
      [OUTPUT.FIXED_UV, Number(tint !== undefined)],
      [OUTPUT.NEGATIVE, Number(isNegative)],
    ]);
  },
);

export const OV7670_CONTROLS: readonly ControlGroup<OmniVisionSetup>[] = [
  orientation,
  shared.exposureControls(OV7670_EXPOSURE, (percent) =>
    fromPercent(percent, OV7670_NEUTRAL_TARGET),
  ),

  shared.flickerControl(OV7670_EXPOSURE, (lines, mainsHz) => [
    [mainsHz === 50 ? OV7670.FLICKER_50HZ : OV7670.FLICKER_60HZ, lines],
    [OV7670.NIGHT.IS_50HZ, Number(mainsHz === 50)],
  ]),

  shared.whiteBalanceControl([OV7670.RED_GAIN, OV7670.GREEN_GAIN, OV7670.BLUE_GAIN], (isAuto) => [
    OV7670.AUTO.WHITE_BALANCE,
    Number(isAuto),
  ]),
  colour,

  controlGroup({ test_pattern: shared.TEST_PATTERN }, (bus, { test_pattern }) =>
    bus.write(OV7670.ROW_ZOOM.PATTERN, test_pattern),
  ),
];
