import { clamp } from '../../../adapter/index.js';
import {
  CONTROL,
  type ControlGroup,
  TINTS,
  controlGroup,
  fromPercent,
  menuControl,
  menuEntry,
  rangeControl,
} from '../../camera/controls.js';
import type { RegisterWrite, SensorBus } from '../../camera/sensor-bus.js';
import type { SensorSetup } from '../../camera/sensor-driver.js';
import { maskOf, pack } from '../../registers.js';
import { focusControl } from './focus.js';
import type { Ov5640Mode } from './mode.js';
import {
  OV5640,
  OV5640_NEUTRAL_EXPOSURE_US,
  OV5640_NEUTRAL_TARGET,
  OV5640_STROBE_MODE,
} from './registers.js';

export interface Ov5640Setup extends SensorSetup, Ov5640Mode {}

const { EFFECTS, SIGNS, HORIZONTAL, VERTICAL, GROUP_ACCESS, STROBE } = OV5640;

/** An exposure must end this many lines before its frame does. */
const EXPOSURE_MARGIN = 4;
const MAX_GAIN_PERCENT = 6300;
const DEFAULT_GAIN_CEILING = 0xf8;

/** Red, green and blue gains, in the order of the menu. */
const WHITE_BALANCE = [
  [0x400, 0x400, 0x400],
  [0x5e0, 0x410, 0x540],
  [0x650, 0x410, 0x4f0],
  [0x520, 0x410, 0x660],
  [0x420, 0x3f0, 0x710],
] as const;

const COLOUR_EFFECTS: Record<
  string,
  { tint?: readonly [u: number, v: number]; special?: 'negative' | 'solarize' }
> = {
  none: {},
  negative: { special: 'negative' },
  ...TINTS,
  solarize: { special: 'solarize' },
};

const PATTERNS = {
  off: 0x00,
  bars: 0x80,
  noise: 0x81,
  squares: 0x82,
  black: 0x83,
  rolling_bars: 0xc0,
};

const MAINS = { off: 0, '50hz': 50, '60hz': 60, auto: undefined };

const FLASH = {
  off: 0,
  once: maskOf(STROBE.REQUEST) | OV5640_STROBE_MODE.XENON,
  torch: maskOf(STROBE.REQUEST) | OV5640_STROBE_MODE.STEADY,
};

/** Group hold makes all the writes reach the same frame. */
async function writeAsGroup(bus: SensorBus, group: number, writes: RegisterWrite[]): Promise<void> {
  await bus.writeAll([
    [GROUP_ACCESS, group], // Start the group
    ...writes,
    [GROUP_ACCESS, 0x10 | group], // End it
    [GROUP_ACCESS, 0xa0 | group], // Launch it
  ]);
}

const orientation = controlGroup(
  { mirror: CONTROL.mirror, flip: CONTROL.flip },

  (bus, { mirror, flip }, { step, format }: Ov5640Setup) => {
    // The sensor is backside-illuminated, so a normal picture needs the mirror bits set.
    const horizontal = pack(
      [HORIZONTAL.BINNING, step === 2],
      [HORIZONTAL.SENSOR_MIRROR, !mirror],
      [HORIZONTAL.ISP_MIRROR, !mirror],
      [HORIZONTAL.JPEG, format.encoding.kind === 'jpeg'],
    );
    const vertical = pack(
      [VERTICAL.BINNING, step === 2],
      [VERTICAL.SENSOR_FLIP, flip === 1],
      [VERTICAL.ISP_FLIP, flip === 1],
    );

    return bus.writeBytes(VERTICAL, [VERTICAL.reset | vertical, horizontal]);
  },
);

const exposure = controlGroup(
  {
    auto_exposure: CONTROL.auto_exposure,
    exposure_target: CONTROL.exposure_target,
    exposure: CONTROL.exposure(OV5640_NEUTRAL_EXPOSURE_US),
    gain: CONTROL.gain(MAX_GAIN_PERCENT),
  },

  (bus, values, { lineUs, vts }: Ov5640Setup) => {
    if (!values.auto_exposure) {
      const lines = clamp(Math.round(values.exposure / lineUs), 1, vts - EXPOSURE_MARGIN);
      return writeAsGroup(bus, 0, [
        [OV5640.MANUAL, 0x03],
        [OV5640.EXPOSURE, lines << 4],
        [OV5640.GAIN, fromPercent(values.gain, OV5640.GAIN.reset)],
      ]);
    }

    const target = fromPercent(values.exposure_target, OV5640_NEUTRAL_TARGET.withGamma);
    const margin = Math.round(0.08 * target);

    // In the same group, so that it replaces manual values that are still waiting for their frame.
    return writeAsGroup(bus, 0, [
      [OV5640.STABLE_HIGH, target + margin],
      [OV5640.STABLE_LOW, target - margin],
      [OV5640.RESTART_HIGH, target + margin],
      [OV5640.RESTART_LOW, target - margin],
      [OV5640.FAST_HIGH, 2 * (target + margin)],
      [OV5640.FAST_LOW, (target - margin) >> 1],
      [OV5640.GAIN_CEILING, DEFAULT_GAIN_CEILING],
      [OV5640.MANUAL, 0x00],
    ]);
  },
);

const banding = controlGroup(
  {
    power_line_frequency: menuControl(
      'the flicker that auto_exposure avoids',
      Object.keys(MAINS),
      3,
    ),
  },

  (bus, values, { lineUs, vts }: Ov5640Setup) => {
    const hz = Object.values(MAINS)[values.power_line_frequency];

    // Lamps flicker at twice the frequency of the mains.
    const linesPerBand = (mainsHz: number): number =>
      clamp(Math.round(1e6 / (2 * mainsHz) / lineUs), 1, 0x3ff);
    const bandsPerFrame = (mainsHz: number): number =>
      Math.min(Math.floor((vts - EXPOSURE_MARGIN) / linesPerBand(mainsHz)), 0x3f);

    return bus.writeAll([
      [OV5640.BAND_50HZ, linesPerBand(50)],
      [OV5640.BAND_60HZ, linesPerBand(60)],
      [OV5640.MOST_BANDS_50HZ, bandsPerFrame(50)],
      [OV5640.MOST_BANDS_60HZ, bandsPerFrame(60)],
      [OV5640.MAINS, pack([OV5640.MAINS.IS_50HZ, hz === 50])],
      [OV5640.MAINS_CHOICE, pack([OV5640.MAINS_CHOICE.MANUAL, hz !== undefined])],
      [OV5640.AEC.BANDING, hz === 0 ? 0 : 1],
    ]);
  },
);

const whiteBalance = controlGroup(
  { white_balance: CONTROL.white_balance },

  (bus, { white_balance }) => {
    const [red, green, blue] = menuEntry(WHITE_BALANCE, white_balance);
    return writeAsGroup(bus, 1, [
      [OV5640.MANUAL_WHITE_BALANCE, white_balance === 0 ? 0 : 1],
      [OV5640.RED_GAIN, red],
      [OV5640.GREEN_GAIN, green],
      [OV5640.BLUE_GAIN, blue],
    ]);
  },
);

const colour = controlGroup(
  {
    brightness: CONTROL.brightness,
    contrast: CONTROL.contrast,
    saturation: CONTROL.saturation,
    hue: CONTROL.hue,
    effect: menuControl('a colour effect', Object.keys(COLOUR_EFFECTS)),
  },

  (bus, { brightness, contrast, saturation, hue, effect }) => {
    const { tint, special } = menuEntry(COLOUR_EFFECTS, effect);
    const radians = (hue * Math.PI) / 180;
    const cos = Math.cos(radians);
    const sin = Math.sin(radians);
    const gain = fromPercent(saturation, OV5640.U_VALUE.reset);

    const enables = pack(
      [EFFECTS.HUE, true],
      [EFFECTS.SATURATION, true],
      [EFFECTS.CONTRAST, true],
      [EFFECTS.FIXED_U, tint !== undefined],
      [EFFECTS.FIXED_V, tint !== undefined],
      [EFFECTS.NEGATIVE, special === 'negative'],
    );

    // A set bit makes its term negative.
    const signs = pack(
      [SIGNS.SIN_IN_U, sin >= 0],
      [SIGNS.SIN_IN_V, sin < 0],
      [SIGNS.COS_IN_U, cos < 0],
      [SIGNS.COS_IN_V, cos < 0],
      [SIGNS.BRIGHTNESS, brightness < 0],
      [SIGNS.MANUAL_SATURATION, true],
    );

    return writeAsGroup(bus, 2, [
      [EFFECTS, enables],
      [OV5640.HUE_COS, Math.round(128 * Math.abs(cos))],
      [OV5640.HUE_SIN, Math.round(128 * Math.abs(sin))],
      [OV5640.U_VALUE, tint?.[0] ?? gain],
      [OV5640.V_VALUE, tint?.[1] ?? gain],
      [OV5640.Y_VALUE, 0x80],
      [OV5640.CONTRAST, fromPercent(contrast, OV5640.CONTRAST.reset)],
      [OV5640.BRIGHTNESS, Math.abs(brightness)],
      [SIGNS, signs],
      [OV5640.ISP_3, OV5640.ISP_3.reset | pack([OV5640.ISP_3.SOLARIZE, special === 'solarize'])],
    ]);
  },
);

const pattern = controlGroup(
  { test_pattern: menuControl('replaces the scene', Object.keys(PATTERNS)) },
  (bus, { test_pattern }) => bus.write(OV5640.PATTERN, menuEntry(PATTERNS, test_pattern)),
);

const jpeg = controlGroup(
  { jpeg_scale: rangeControl('the quantiser: smaller is finer', 1, 63, 4) },
  (bus, { jpeg_scale }) => bus.write(OV5640.JPEG_SCALE, jpeg_scale),
);

const flash = controlGroup(
  { flash: menuControl('once lights the third frame from now', Object.keys(FLASH)) },

  (bus, values) =>
    bus.writeAll([
      [OV5640.STROBE_PAD, pack([OV5640.STROBE_PAD.OUTPUT, values.flash !== 0])],
      [STROBE, 0], // The chip acts on a rising edge of REQUEST
      [STROBE, menuEntry(FLASH, values.flash)],
    ]),
);

export const OV5640_CONTROLS: readonly ControlGroup<Ov5640Setup>[] = [
  orientation,
  exposure,
  banding,
  whiteBalance,
  colour,
  pattern,
  jpeg,
  focusControl,
  flash,
];
