// The controls that work alike on each of these chips.

import { clamp } from '../../../adapter/index.js';
import {
  CONTROL,
  type ControlGroup,
  TINTS,
  controlGroup,
  menuControl,
  menuEntry,
} from '../../camera/controls.js';
import type { RegisterWrite } from '../../camera/sensor-bus.js';
import { type Field, split } from '../../registers.js';
import type { OmniVisionSetup } from './mode.js';
import {
  type ExposureFields,
  MAX_GAIN,
  NEUTRAL_EXPOSURE_US,
  UNITY,
  gainCodeFor,
} from './registers.js';

/** An exposure must end this many lines before its frame does. */
const EXPOSURE_MARGIN = 2;

const MAINS_HZ = { off: 0, '50hz': 50, '60hz': 60 };

/** Red and blue gains, in the order of the menu. */
const WHITE_BALANCE = [
  [UNITY, UNITY],
  [0x5c, 0x5a],
  [0x60, 0x58],
  [0x4c, 0x84],
  [0x40, 0x96],
] as const;

export const COLOUR_EFFECTS: Readonly<
  Record<string, { tint?: readonly [u: number, v: number]; isNegative?: boolean }>
> = {
  none: {},
  negative: { isNegative: true },
  ...TINTS,
};

export const COLOUR_CONTROLS = {
  brightness: CONTROL.brightness,
  contrast: CONTROL.contrast,
  saturation: CONTROL.saturation,
  effect: menuControl('a colour effect', Object.keys(COLOUR_EFFECTS)),
};

export const TEST_PATTERN = menuControl('replaces the scene', ['off', 'bars']);

/** `targetOf` gives the middle of the stable range for a brightness in percent. */
export function exposureControls(
  fields: ExposureFields,
  targetOf: (percent: number) => number,
): ControlGroup<OmniVisionSetup> {
  return controlGroup(
    {
      auto_exposure: CONTROL.auto_exposure,
      exposure_target: CONTROL.exposure_target,
      exposure: CONTROL.exposure(NEUTRAL_EXPOSURE_US),
      gain: CONTROL.gain(100 * MAX_GAIN),
    },

    (bus, values, { lineUs, frameLines }: OmniVisionSetup) => {
      const target = targetOf(values.exposure_target);
      const margin = Math.round(0.07 * target);
      const lines = clamp(Math.round(values.exposure / lineUs), 1, frameLines - EXPOSURE_MARGIN);

      const manual: RegisterWrite[] = [
        ...split(fields.exposure, lines),
        [fields.gain, gainCodeFor(values.gain / 100)],
      ];
      const automatic: RegisterWrite[] = [
        [fields.stableHigh, target + margin],
        [fields.stableLow, target - margin],
      ];

      // The chip stops writing its own values first.
      return bus.writeAll([
        [fields.isAutoExposure, values.auto_exposure],
        [fields.isAutoGain, values.auto_exposure],
        ...(values.auto_exposure ? automatic : manual),
      ]);
    },
  );
}

/** `stepWrites` gives the chip the lines in one flicker of lamps on mains of that frequency. */
export function flickerControl(
  { avoidsFlicker }: ExposureFields,
  stepWrites: (lines: number, mainsHz: number) => RegisterWrite[],
): ControlGroup<OmniVisionSetup> {
  return controlGroup(
    {
      power_line_frequency: menuControl(
        'the flicker that auto_exposure avoids',
        Object.keys(MAINS_HZ),
        1,
      ),
    },

    (bus, values, { lineUs }: OmniVisionSetup) => {
      const hz = menuEntry(MAINS_HZ, values.power_line_frequency);
      if (hz === 0) return bus.write(avoidsFlicker, 0);

      // Lamps flicker at twice the frequency of the mains.
      const lines = clamp(Math.round(1e6 / (2 * hz) / lineUs), 1, 0xff);
      return bus.writeAll([...stepWrites(lines, hz), [avoidsFlicker, 1]]);
    },
  );
}

/** `modeWrite` makes the white balance automatic, or manual. */
export function whiteBalanceControl(
  [red, green, blue]: readonly [Field, Field, Field],
  modeWrite: (isAuto: boolean) => RegisterWrite,
): ControlGroup<OmniVisionSetup> {
  return controlGroup({ white_balance: CONTROL.white_balance }, (bus, { white_balance }) => {
    const [redGain, blueGain] = menuEntry(WHITE_BALANCE, white_balance);

    return bus.writeAll([
      modeWrite(white_balance === 0),
      [red, redGain],
      [green, UNITY],
      [blue, blueGain],
    ]);
  });
}
