import {
  CONTROL,
  type ControlGroup,
  controlGroup,
  fromPercent,
  menuEntry,
  rangeControl,
} from '../../camera/controls.js';
import type { RegisterWrite } from '../../camera/sensor-bus.js';
import { pack, split } from '../../registers.js';
import * as shared from '../omnivision/controls.js';
import type { OmniVisionSetup } from '../omnivision/mode.js';
import { UNITY } from '../omnivision/registers.js';
import { OV2640, OV2640_EXPOSURE, OV2640_NEUTRAL_TARGET, OV2640_SPLIT } from './registers.js';

const { ORIENTATION, EFFECTS } = OV2640;

const MIDDLE_GREY = 0x80;

const orientation = controlGroup(
  { mirror: CONTROL.mirror, flip: CONTROL.flip },
  (bus, { mirror, flip }) =>
    bus.writeAll([
      [ORIENTATION.MIRROR, mirror],
      [ORIENTATION.FLIP, flip],
      [ORIENTATION.NEXT_ROW, flip], // Keeps the order of the colour filter's rows
    ]),
);

/** The index steps by itself, so it is written only where there is a gap. */
function indirect(writes: readonly RegisterWrite[]): RegisterWrite[] {
  return writes.flatMap(([{ address }, value], position): RegisterWrite[] => {
    const data: RegisterWrite = [OV2640.EFFECT_DATA, value];
    const follows = writes[position - 1]?.[0].address === address - 1;

    return follows ? [data] : [[OV2640.EFFECT_INDEX, address - EFFECTS.address], data];
  });
}

// They are one group, as one register enables them all.
const colour = controlGroup(
  shared.COLOUR_CONTROLS,
  (bus, { brightness, contrast, saturation, effect }) => {
    const { tint, isNegative = false } = menuEntry(shared.COLOUR_EFFECTS, effect);

    const enables = pack(
      [EFFECTS.SATURATION, true],
      [EFFECTS.CONTRAST, true],
      [EFFECTS.FIXED_U, tint !== undefined],
      [EFFECTS.FIXED_V, tint !== undefined],
      [EFFECTS.NEGATIVE, isNegative],
    );

    return bus.writeAll(
      indirect([
        [EFFECTS, enables],
        [OV2640.U_SATURATION, fromPercent(saturation, UNITY)],
        [OV2640.V_SATURATION, fromPercent(saturation, UNITY)],
        [OV2640.FIXED_U, tint?.[0] ?? MIDDLE_GREY],
        [OV2640.FIXED_V, tint?.[1] ?? MIDDLE_GREY],

        // The chip subtracts the centre, and does not add it again.
        [OV2640.CONTRAST_CENTRE, MIDDLE_GREY],
        [OV2640.CONTRAST, fromPercent(contrast, OV2640.CONTRAST.reset)],
        [OV2640.BRIGHTNESS, MIDDLE_GREY + brightness],
        [OV2640.SIGNS, 0],
      ]),
    );
  },
);

export const OV2640_CONTROLS: readonly ControlGroup<OmniVisionSetup>[] = [
  orientation,
  shared.exposureControls(OV2640_EXPOSURE, (percent) =>
    fromPercent(percent, OV2640_NEUTRAL_TARGET),
  ),

  shared.flickerControl(OV2640_EXPOSURE, (lines, mainsHz) => [
    ...split(mainsHz === 50 ? OV2640_SPLIT.flicker50Hz : OV2640_SPLIT.flicker60Hz, lines),
    [OV2640.MAINS.IS_50HZ, Number(mainsHz === 50)],
  ]),

  shared.whiteBalanceControl([OV2640.RED_GAIN, OV2640.GREEN_GAIN, OV2640.BLUE_GAIN], (isAuto) => [
    OV2640.WHITE_BALANCE.MANUAL,
    Number(!isAuto),
  ]),
  colour,

  controlGroup({ test_pattern: shared.TEST_PATTERN }, (bus, { test_pattern }) =>
    bus.write(OV2640.MODE.BARS, test_pattern),
  ),

  controlGroup(
    { jpeg_scale: rangeControl('the quantiser: smaller is finer', 1, 63, 8) },
    (bus, { jpeg_scale }) => bus.write(OV2640.JPEG_SCALE, jpeg_scale),
  ),
];
